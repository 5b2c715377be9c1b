const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

const ROOT = path.join(__dirname, '..', '..');
const INSTALL_FLAGS = ['--ignore-scripts', '--no-audit', '--no-fund', '--prefer-offline'];

/** The first of these programs that is on PATH. */
function findOnPath(...names) {
  const folders = (process.env.PATH ?? '').split(path.delimiter).filter(Boolean);
  const endings = process.platform === 'win32' ? ['.exe', '.cmd'] : [''];
  return names
    .flatMap((name) => folders.flatMap((folder) => endings.map((ending) => path.join(folder, name + ending))))
    .find((file) => fs.existsSync(file) && fs.statSync(file).isFile());
}

/** Runs a program to its end and returns its standard output. Throws, with all that it printed, if it fails. */
function run(program, args, options = {}) {
  const result = spawnSync(program, args, { cwd: ROOT, encoding: 'utf8', maxBuffer: 2 ** 28, ...options });
  if (result.status === 0) return result.stdout;
  const printed = `${result.stdout ?? ''}${result.stderr ?? ''}${result.error?.message ?? ''}`;
  throw new Error(`This command failed: ${[program, ...args].join(' ')}\n${printed}`);
}

function runNode(args, options) {
  return run(process.execPath, args, options);
}

/** On Windows npm is a batch file, which only a shell can start, so its script is run instead. */
function runNpm(args, options) {
  const script = [
    process.env.npm_execpath,
    path.join(path.dirname(process.execPath), 'node_modules', 'npm', 'bin', 'npm-cli.js'),
  ].find((file) => file?.endsWith('npm-cli.js') && fs.existsSync(file));
  return script ? runNode([script, ...args], options) : run('npm', args, options);
}

/** Runs a script's main function, and reports its failure without a stack. */
function runScript(main) {
  main().catch((error) => {
    console.error(error.message);
    process.exit(1);
  });
}

module.exports = { INSTALL_FLAGS, ROOT, findOnPath, run, runNode, runNpm, runScript };
