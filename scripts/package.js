const path = require('node:path');
const { name, version } = require('../package.json');
const { ROOT, runScript } = require('./lib/programs');
const { installAndBuild } = require('./lib/setUp');
const { packageExtension } = require('./lib/vsix');

runScript(async () => {
  installAndBuild();
  await packageExtension(path.join(ROOT, `${name}-${version}.vsix`));
});
