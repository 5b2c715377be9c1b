// The programs that the tests need and npm does not bring.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { findOnPath, run, runNode } = require('./programs');

const DEBIAN_POSTGRES = '/usr/lib/postgresql';

/** How Playwright starts a browser that is on this machine, if there is one. */
function installedBrowser() {
  const executablePath =
    process.env.MOUNTAIN_CHROMIUM ||
    findOnPath('chromium-headless-shell', 'chromium', 'google-chrome', 'google-chrome-stable', 'chromium-browser');
  if (executablePath) return { executablePath };
  // On these systems a browser is not on PATH, but Playwright knows where they keep it.
  if (process.platform === 'win32') return { channel: 'msedge' };
  if (fs.existsSync('/Applications/Google Chrome.app')) return { channel: 'chrome' };
  const downloaded = require('playwright-core').chromium.executablePath();
  return fs.existsSync(downloaded) ? { executablePath: downloaded } : undefined;
}

function downloadBrowser() {
  const cli = path.join(path.dirname(require.resolve('playwright-core')), 'cli.js');
  runNode([cli, 'install', '--no-shell', 'chromium'], { stdio: 'inherit' });
}

/** The folder with PostgreSQL's server programs. Debian keeps it off PATH. */
function postgresFolder() {
  const versions = fs.existsSync(DEBIAN_POSTGRES) ? fs.readdirSync(DEBIAN_POSTGRES).sort((a, b) => b - a) : [];
  const inDebian = versions.map((version) => path.join(DEBIAN_POSTGRES, version, 'bin', 'initdb'));
  const initdb = findOnPath('initdb') ?? inDebian.find((file) => fs.existsSync(file));
  return initdb && path.dirname(fs.realpathSync(initdb));
}

const onPath = (name, ...debian) => ({ name, debian, isHere: () => findOnPath(name) });

/** Without an optional one, its tests are skipped. */
const PROGRAMS = {
  browser: {
    name: 'Chromium or Chrome',
    debian: ['chromium-headless-shell', 'fonts-dejavu-core'],
    isHere: installedBrowser,
    download: downloadBrowser,
  },
  gcc: { name: 'gcc or clang', debian: ['gcc', 'libc6-dev'], isHere: () => findOnPath('gcc', 'clang') },
  gdb: { ...onPath('gdb', 'gdb'), isOptional: process.platform !== 'linux' },
  git: onPath('git', 'git'),
  postgres: { name: 'PostgreSQL', debian: ['postgresql'], isHere: postgresFolder },
  ...(process.platform !== 'win32' && {
    unzip: onPath('unzip', 'unzip'),
    ps: onPath('ps', 'procps'),
    // These three build the terminal of VS Code for the browser.
    python: onPath('python3', 'python3'),
    make: onPath('make', 'make'),
    gxx: onPath('g++', 'g++'),
  }),
};

/** What runs apt-get with no question asked, where this user may do so. */
function aptCommand() {
  if (!findOnPath('apt-get')) return undefined;
  if (process.getuid() === 0) return ['apt-get'];
  const sudo = ['sudo', '--non-interactive', 'DEBIAN_FRONTEND=noninteractive', 'apt-get'];
  return spawnSync(sudo[0], [...sudo.slice(1), '--version']).status === 0 ? sudo : undefined;
}

/** Only those that the system offers: one unknown name would keep apt-get from installing the others. */
function installFromDebian(packages) {
  const [program, ...args] = aptCommand() ?? [];
  if (!program) return;
  console.error(`Installing ${packages.join(', ')} with apt-get…`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  run(program, [...args, 'update'], { env });
  const offered = packages.filter((name) => spawnSync('apt-cache', ['show', name]).status === 0);
  run(program, [...args, 'install', '--yes', '--no-install-recommends', ...offered], { env });
}

/** Installs those of the named programs that are missing, or says what to install. */
function ensurePrograms(keys) {
  const missing = () => [...new Set(keys)].flatMap((key) => PROGRAMS[key] ?? []).filter(({ isHere }) => !isHere());
  const packagesOf = (programs) => programs.flatMap(({ debian }) => debian);
  const attempt = (install) => {
    try {
      install();
    } catch (error) {
      console.error(error.message);
    }
  };
  if (missing().length > 0) attempt(() => installFromDebian(packagesOf(missing())));
  for (const { download } of missing()) if (download) attempt(download);
  const needed = missing().filter(({ isOptional }) => !isOptional);
  if (needed.length === 0) return;
  throw new Error(
    `The tests need these programs on PATH, and could not install them: ${needed.map(({ name }) => name).join(', ')}.\n` +
      `On Debian or Ubuntu, run: sudo apt-get install ${packagesOf(needed).join(' ')}`,
  );
}

module.exports = { ensurePrograms, installedBrowser, postgresFolder };
