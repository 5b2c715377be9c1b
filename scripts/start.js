const { spawn, spawnSync } = require('node:child_process');
const { randomBytes } = require('node:crypto');
const fs = require('node:fs');
const path = require('node:path');
const { CodeServer } = require('./lib/codeServer');
const { downloadDesktop, installedCode, prefersDesktop } = require('./lib/desktop');
const { ROOT, findOnPath, runScript } = require('./lib/programs');
const { installAndBuild } = require('./lib/setUp');

const EXAMPLE = 'gradient_sol.c';
/** A copy of examples/, so that trying things out changes no tracked file. It keeps its edits. */
const PLAYGROUND = path.join(ROOT, '.cache', 'playground');

function evaluateExample() {
  const solver = path.join('examples', EXAMPLE);
  console.log(`$ mountain eval ${solver}\n`);
  const { status } = spawnSync(process.execPath, ['dist/cli.js', 'eval', solver], { cwd: ROOT, stdio: 'inherit' });
  // Status 1 says that some seeds failed, which is what the example is there to show.
  if (status !== 0 && status !== 1) throw new Error('The example could not be evaluated.');
}

function launch(program, args) {
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  spawn(program, args, { detached: true, stdio: 'ignore', env })
    .on('error', (error) => console.error(`Could not start ${program}: ${error.message}`))
    .unref();
}

async function openOnDesktop() {
  const code = installedCode() ?? (await downloadDesktop());
  console.log('\nOpening the example in VS Code. Run "Mountain: Evaluate Solver" there.');
  launch(code, [`--extensionDevelopmentPath=${ROOT}`, PLAYGROUND, path.join(PLAYGROUND, EXAMPLE)]);
}

async function openInBrowser() {
  const profile = path.join(ROOT, '.cache', 'browser-profile');
  const server = await CodeServer.inProfile(profile);
  if (!fs.existsSync(profile)) server.writeSettings({});
  server.linkExtension(ROOT);
  const password = randomBytes(12).toString('hex');
  await server.start({ password, trust: true });
  const address = server.addressOf(PLAYGROUND, { openFile: path.join(PLAYGROUND, EXAMPLE) });
  console.log(`\nVS Code is running for your browser. Run "Mountain: Evaluate Solver" there. Ctrl+C here ends it.\n`);
  console.log(`  Address:  ${address}\n  Password: ${password}\n`);
  const opener = process.platform === 'darwin' ? 'open' : findOnPath('xdg-open');
  if (opener) launch(opener, [address]);
}

runScript(async () => {
  installAndBuild();
  evaluateExample();
  if (!process.stdin.isTTY || !process.stdout.isTTY) {
    return console.log('\nThere is no terminal here, so VS Code is not opened.');
  }
  fs.cpSync(path.join(ROOT, 'examples'), PLAYGROUND, { recursive: true, force: false });
  await (prefersDesktop() ? openOnDesktop() : openInBrowser());
});
