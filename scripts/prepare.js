const fs = require('node:fs');
const path = require('node:path');
const { name } = require('../package.json');
const { ROOT, runScript } = require('./lib/programs');
const { installAndBuild } = require('./lib/setUp');

/**
 * For `npm install --global GIT-URL`, npm prepares a temporary clone with a second `npm install`, which inherits
 * --global. That one installs no dependencies, and turns the package's new folder into a link to the clone, which
 * is about to be deleted. This puts the folder back, for npm to unpack into.
 */
function undoLinkToTemporaryClone() {
  const { npm_config_global: isGlobal, npm_config_global_prefix: prefix } = process.env;
  if (isGlobal !== 'true' || !prefix || !path.basename(ROOT).startsWith('git-clone')) return;
  const folder = path.join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', name);
  if (!fs.existsSync(folder) || fs.realpathSync(folder) !== fs.realpathSync(ROOT)) return;
  fs.unlinkSync(folder);
  fs.mkdirSync(folder);
}

// npm runs this after `npm install` in a clone, before `npm pack`, and when it installs the package from git.
runScript(async () => {
  installAndBuild();
  undoLinkToTemporaryClone();
});
