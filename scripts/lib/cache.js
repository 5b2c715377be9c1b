const fs = require('node:fs');
const path = require('node:path');
const { setTimeout: sleep } = require('node:timers/promises');
const { INSTALL_FLAGS, ROOT, runNpm } = require('./programs');

const CACHE = path.resolve(process.env.MOUNTAIN_CACHE || path.join(ROOT, '.cache'));

/**
 * The cache folder called `name`, which `fill` makes the first time. It is filled under another name and then
 * renamed, so nobody sees half of it. A second process that wants it meanwhile waits for the first.
 */
async function cachedFolder(name, fill, cache = CACHE) {
  const folder = path.join(cache, name);
  if (fs.existsSync(folder)) return folder;
  fs.mkdirSync(cache, { recursive: true });
  for (;;) {
    const filler = fillersOf(name, cache)[0];
    if (fs.existsSync(folder)) return folder;
    if (filler === undefined) break;
    await sleep(500);
  }
  const draft = `${folder}.draft-${process.pid}`;
  fs.mkdirSync(draft, { recursive: true });
  try {
    await fill(draft);
    fs.renameSync(draft, folder);
  } catch (error) {
    // Two processes that start in the same instant both fill a draft, and the slower one can't rename its own.
    if (!fs.existsSync(folder)) throw error;
  } finally {
    fs.rmSync(draft, { recursive: true, force: true });
  }
  return folder;
}

/** The other processes that are filling this folder now. Removes the drafts of those that died. */
function fillersOf(name, cache) {
  const prefix = `${name}.draft-`;
  const pids = fs
    .readdirSync(cache)
    .flatMap((entry) => (entry.startsWith(prefix) ? [Number(entry.slice(prefix.length))] : []));
  const alive = pids.filter((pid) => pid !== process.pid && isRunning(pid));
  for (const pid of pids) {
    if (!alive.includes(pid)) fs.rmSync(path.join(cache, prefix + pid), { recursive: true, force: true });
  }
  return alive;
}

function isRunning(pid) {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** Installs packages into a folder of their own, apart from the project's, without running their scripts. */
function installPackages(folder, manifest) {
  fs.writeFileSync(path.join(folder, 'package.json'), JSON.stringify({ private: true, ...manifest }));
  runNpm(['install', ...INSTALL_FLAGS], { cwd: folder });
}

module.exports = { CACHE, cachedFolder, installPackages };
