const fs = require('node:fs');
const path = require('node:path');
const { INSTALL_FLAGS, ROOT, runNode, runNpm } = require('./programs');

function installedVersion(folder) {
  const manifest = path.join(ROOT, folder, 'package.json');
  return fs.existsSync(manifest) ? JSON.parse(fs.readFileSync(manifest, 'utf8')).version : undefined;
}

function dependenciesAreCurrent() {
  const { packages } = require('../../package-lock.json');
  return Object.entries(packages).every(
    ([folder, { version, optional }]) => folder === '' || optional || installedVersion(folder) === version,
  );
}

/** Brings a clone up to date, even a fresh one: nothing here or in programs.js needs a package. */
function installAndBuild(...buildFlags) {
  if (!dependenciesAreCurrent()) {
    console.error('Installing dependencies…');
    // The npm that started this script passes its own options on.
    const undone = ['--include=dev', '--no-global', '--no-dry-run'];
    runNpm(['ci', ...undone, ...INSTALL_FLAGS]);
  }
  runNode(['esbuild.js', ...buildFlags], { stdio: 'inherit' });
}

module.exports = { installAndBuild };
