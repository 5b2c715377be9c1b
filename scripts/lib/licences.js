const fs = require('node:fs');
const path = require('node:path');
const { ROOT } = require('./programs');

const NOTICES = path.join(ROOT, 'scripts', 'licences');
/** Its npm package has no licence file. scripts/licences/ holds the notices of all that is in it. */
const TOOLCHAIN_PACKAGE = '@yowasp/clang';

function read(...segments) {
  return fs.readFileSync(path.join(...segments), 'utf8').trim();
}

/** From its licence files, or else from the end of its README, or else from its package.json. */
function licenceText(folder) {
  const names = fs.readdirSync(folder).sort();
  const files = names.filter((name) => /^(licen[cs]e|notice|copying)/i.test(name));
  if (files.length > 0) return files.map((name) => read(folder, name)).join('\n\n');
  const readme = names.find((name) => /^readme/i.test(name));
  const section = readme && /^(#+ *)?licen[cs]e\b[^]*copyright[^]*/im.exec(read(folder, readme));
  if (section) return section[0];
  const { license, author } = JSON.parse(read(folder, 'package.json'));
  if (!license || !author) throw new Error(`${folder} is bundled, but its licence was not found.`);
  return `By ${author.name ?? author}, under the ${license} licence. The package has no copy of its text.`;
}

function packageNotice(folder) {
  const { name, version, license } = JSON.parse(read(folder, 'package.json'));
  return `${name} ${version} (${license})\n\n${licenceText(folder)}`;
}

/**
 * Writes the notices of the toolchain, and of every package that one of the bundled files belongs to.
 * Gives the files of this project that it read, and the one that it wrote.
 */
function writeLicences(bundledFiles) {
  const packageFolders = bundledFiles
    .map((file) => /^(?!\(disabled\)).*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0])
    .filter((folder) => folder && !folder.endsWith(TOOLCHAIN_PACKAGE));
  const ownNotices = fs.readdirSync(NOTICES).map((name) => path.join(NOTICES, name));
  const notices = [
    'The Mountain includes the following third-party software.',
    ...ownNotices.map((file) => read(file)),
    ...[...new Set(packageFolders)].sort().map((folder) => packageNotice(path.resolve(ROOT, folder))),
  ];
  const output = path.join(ROOT, 'dist', 'THIRD-PARTY-LICENSES.txt');
  fs.writeFileSync(output, `${notices.join(`\n\n${'='.repeat(80)}\n\n`)}\n`);
  return { inputs: [__filename, NOTICES, ...ownNotices], output };
}

module.exports = { writeLicences };
