const { createHash } = require('node:crypto');
const fs = require('node:fs');
const path = require('node:path');
const { cachedFolder } = require('./cache');
const { INSTALL_FLAGS, ROOT, runNpm } = require('./programs');

const MAX_VSIX_BYTES = 35_000_000;
const VSCE = path.join(ROOT, 'scripts', 'vsce');

/** The folder of the vsce package, in the version that scripts/vsce/ locks. */
async function installedVsce() {
  const lock = fs.readFileSync(path.join(VSCE, 'package-lock.json'));
  const name = `vsce-${createHash('sha256').update(lock).digest('hex').slice(0, 8)}`;
  const folder = await cachedFolder(name, (draft) => {
    fs.cpSync(VSCE, draft, { recursive: true });
    runNpm(['ci', ...INSTALL_FLAGS], { cwd: draft });
  });
  return path.join(folder, 'node_modules', '@vscode', 'vsce');
}

/** Packages what was last built. .vscodeignore says what goes in. */
async function packageExtension(file) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  await require(await installedVsce()).createVSIX({
    cwd: ROOT,
    packagePath: file,
    // All of them are bundled.
    dependencies: false,
    // The project has no public address, so the README's links and pictures would be dead in the Extensions view.
    allowMissingRepository: true,
    readmePath: 'media/extension-page.md',
  });
  const { size } = fs.statSync(file);
  if (size > MAX_VSIX_BYTES) throw new Error(`${file} has ${size} bytes. The limit is ${MAX_VSIX_BYTES}.`);
  return file;
}

module.exports = { installedVsce, packageExtension };
