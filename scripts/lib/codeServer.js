const { spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const path = require('node:path');
const { pathToFileURL } = require('node:url');
const { cachedFolder, installPackages } = require('./cache');
const { chosenVersion } = require('./editorVersions');
const { installNode, nodeIn } = require('./nodeRelease');
const { INSTALL_FLAGS, run, runNpm } = require('./programs');

const CODE_SERVER_RUNS_HERE = process.platform !== 'win32';

/** Each code-server needs one major version of Node, which may not be the running one. */
async function nodeFor(version) {
  const major = parseInt(version.node);
  if (major === parseInt(process.versions.node)) return process.execPath;
  return nodeIn(
    path.join(
      await cachedFolder(`node-${major}`, (draft) => installNode(version.node, path.join(draft, 'node'))),
      'node',
    ),
  );
}

function withNodeFirst(node) {
  return { ...process.env, PATH: path.dirname(node) + path.delimiter + process.env.PATH };
}

/** code-server's own install script downloads from outside npm, so its steps are done here without that. */
function install(folder, version, node) {
  console.error(`Installing VS Code ${version.desktop} for the browser (code-server). This takes a minute, once…`);
  installPackages(folder, { dependencies: { 'code-server': version.codeServer }, overrides: version.overrides });
  const vscode = path.join(folder, 'node_modules', 'code-server', 'lib', 'vscode');
  const flags = [...INSTALL_FLAGS, '--omit=dev'];
  runNpm(['install', ...flags, ...version.extraPackages], { cwd: vscode });
  runNpm(['install', ...flags], { cwd: path.join(vscode, 'extensions') });
  fs.symlinkSync('node_modules', path.join(vscode, 'node_modules.asar'));
  for (const addon of version.addons) buildAddon(addon, vscode, node);
}

/** The editor works without its addons, but has no output channels or terminal. */
function buildAddon(name, vscode, node) {
  const prefix = path.dirname(path.dirname(fs.realpathSync(node)));
  // Optimising them takes longer than all their use in the tests.
  const env = { ...withNodeFirst(node), CXXFLAGS: '-O0', JOBS: 'max' };
  if (fs.existsSync(path.join(prefix, 'include', 'node'))) env.npm_config_nodedir = prefix;
  try {
    runNpm(['explore', name, '--', 'node-gyp', 'rebuild'], { cwd: vscode, env });
  } catch {
    console.error(`Could not build ${name}, which needs python3, make and g++. Going on without it.`);
  }
}

/** VS Code for the browser, with all that it stores kept in one profile folder. */
class CodeServer {
  static async inProfile(profile) {
    const version = chosenVersion();
    const node = await nodeFor(version);
    const folder = await cachedFolder(`code-server-${version.codeServer}`, (draft) => install(draft, version, node));
    return new CodeServer(node, folder, profile);
  }

  /** The folder of the one extension that was installed in a profile. */
  static extensionIn(profile) {
    const extensions = path.join(profile, 'extensions');
    return path.join(
      extensions,
      fs.readdirSync(extensions, { withFileTypes: true }).find((entry) => entry.isDirectory()).name,
    );
  }

  constructor(node, folder, profile) {
    this.node = node;
    this.userData = path.join(profile, 'user-data');
    this.extensions = path.join(profile, 'extensions');
    this.args = [
      path.join(folder, 'node_modules', 'code-server', 'out', 'node', 'entry.js'),
      ...['--user-data-dir', this.userData, '--extensions-dir', this.extensions],
      ...['--config', path.join(profile, 'config.yaml')],
    ];
    this.env = { ...withNodeFirst(node), EXTENSIONS_GALLERY: '{}' };
    for (const kind of ['CONFIG', 'DATA', 'CACHE', 'STATE']) {
      this.env[`XDG_${kind}_HOME`] = path.join(profile, kind.toLowerCase());
    }
    // These would override the address and password, or hand the work to the editor whose terminal this is.
    const inherited = ['PORT', 'CODE_SERVER_HOST', 'HASHED_PASSWORD', 'VSCODE_IPC_HOOK_CLI', 'CODE_SERVER_PARENT_PID'];
    for (const name of inherited) delete this.env[name];
  }

  writeSettings(settings) {
    const quiet = {
      'workbench.startupEditor': 'none',
      'workbench.secondarySideBar.defaultVisibility': 'hidden',
      'chat.disableAIFeatures': true,
      'git.enabled': false,
      'typescript.disableAutomaticTypeAcquisition': true,
      'remote.autoForwardPorts': false,
      'security.workspace.trust.startupPrompt': 'never',
    };
    fs.mkdirSync(path.join(this.userData, 'User'), { recursive: true });
    const file = path.join(this.userData, 'User', 'settings.json');
    fs.writeFileSync(file, JSON.stringify({ ...quiet, ...settings }, null, 2));
  }

  installExtension(vsix) {
    run(this.node, [...this.args, '--install-extension', vsix], { env: this.env });
  }

  /** Makes a built working copy, or what another profile has installed, this profile's extension. */
  linkExtension(folder) {
    const link = path.join(this.extensions, 'linked-extension');
    fs.rmSync(this.extensions, { recursive: true, force: true });
    fs.mkdirSync(this.extensions, { recursive: true });
    fs.symlinkSync(folder, link);
  }

  /**
   * Listens on 127.0.0.1. Only tests leave the password out.
   * @param {{ password?: string, trust?: boolean, env?: Record<string, string> }} options
   */
  async start({ password, trust = false, env = {} }) {
    // The browser keeps part of the profile, by address, so a second start takes the same port.
    const port = this.origin?.port ?? 0;
    const flags = [
      ...['--bind-addr', `127.0.0.1:${port}`, '--auth', password ? 'password' : 'none'],
      ...['--disable-telemetry', '--disable-update-check', '--disable-proxy', '--disable-getting-started-override'],
      ...(trust ? [] : ['--disable-workspace-trust']),
    ];
    // In a process group of its own, so that its extension hosts and terminals can be ended with it.
    const child = spawn(this.node, [...this.args, ...flags], {
      env: { ...this.env, ...env, PASSWORD: password },
      detached: true,
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    this.kill = () => killGroup(child.pid);
    this.ended = once(child, 'exit');
    process.once('exit', this.kill);
    for (const signal of ENDING_SIGNALS) process.once(signal, exitOnSignal);
    this.origin = new URL(await listeningAddress(child));
  }

  /** The page that opens a folder. Each of `files` goes to the window under its key, such as `openFile`. */
  addressOf(folder, files = {}) {
    const query = new URLSearchParams({ folder });
    const payload = Object.entries(files).map(([key, file]) => [
      key,
      `vscode-remote://${this.origin.host}${pathToFileURL(file).pathname}`,
    ]);
    if (payload.length > 0) query.set('payload', JSON.stringify(payload));
    return `${this.origin}?${query}`;
  }

  async stop() {
    if (!this.kill) return;
    process.off('exit', this.kill);
    for (const signal of ENDING_SIGNALS) process.off(signal, exitOnSignal);
    this.kill();
    this.kill = undefined;
    await this.ended;
  }
}

/** Left to themselves these end Node without its exit event, and the server would stay behind. */
const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];

function exitOnSignal(_name, number) {
  process.exit(128 + number);
}

function killGroup(pid) {
  try {
    process.kill(-pid, 'SIGKILL');
  } catch (error) {
    if (error.code !== 'ESRCH') throw error;
  }
}

function listeningAddress(child) {
  return new Promise((resolve, reject) => {
    let log = '';
    const read = (chunk) => {
      log = (log + chunk).slice(-10_000);
      const address = /listening on (http:\/\/127\.0\.0\.1:\d+)\//.exec(log)?.[1];
      if (address) resolve(address);
    };
    child.stdout.on('data', read);
    child.stderr.on('data', read);
    child.once('close', () => reject(new Error(`code-server ended before it was ready:\n${log}`)));
  });
}

module.exports = { CODE_SERVER_RUNS_HERE, CodeServer };
