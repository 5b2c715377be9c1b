const fs = require('node:fs');
const path = require('node:path');
const { ROOT } = require('./programs');

const MAX_VSIX_BYTES = 35_000_000;

/** Packages what was last built. .vscodeignore says what goes in. */
async function packageExtension(file) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  await require('@vscode/vsce').createVSIX({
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

module.exports = { packageExtension };
