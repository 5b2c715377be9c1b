// Tells whether the last build still holds, since npm often asks for the same one twice in a row.
const fs = require('node:fs');
const path = require('node:path');
const { ROOT } = require('./programs');

const STAMP = path.join(ROOT, '.cache', 'build-stamp.json');

function versionOf(file) {
  const stats = fs.statSync(path.resolve(ROOT, file), { throwIfNoEntry: false });
  return stats ? `${stats.size} ${stats.mtimeMs}` : 'missing';
}

/** Notes all that a build read and wrote. An input that was saved while it ran leaves no stamp. */
function writeStamp({ inputs, outputs }, startedAt) {
  const wasSavedSince = (file) => fs.statSync(path.resolve(ROOT, file), { throwIfNoEntry: false })?.mtimeMs > startedAt;
  if (inputs.some(wasSavedSince)) return;
  fs.mkdirSync(path.dirname(STAMP), { recursive: true });
  fs.writeFileSync(STAMP, JSON.stringify([...inputs, ...outputs].map((file) => [file, versionOf(file)])));
}

function isUpToDate() {
  try {
    return JSON.parse(fs.readFileSync(STAMP, 'utf8')).every(([file, version]) => versionOf(file) === version);
  } catch {
    return false;
  }
}

module.exports = { isUpToDate, writeStamp };
