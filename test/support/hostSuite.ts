import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { runTests } from '@vscode/test-electron';
import esbuild from 'esbuild';
import { CodeServer } from '../../scripts/lib/codeServer';
import { downloadDesktop, prefersDesktop } from '../../scripts/lib/desktop';
import { ROOT, runScript } from '../../scripts/lib/programs';
import { launchBrowser, newWorkbenchPage } from './browser';

// Runs the Mocha suite that lives inside VS Code's extension host, with an empty temporary workspace open.
// Its one argument is JSON: the test files, and Mocha's options.

const BUNDLES = path.join(ROOT, '.cache', 'host-tests');
/** What code-server logs on every start, whatever the extension does. */
const WORKBENCH_NOISE = /Release\/watchdog|\/testResults'|Creating a socket|connection token/;
const MAX_MINUTES = 15;
/** Nobody looks at this window, so it draws as little as it can. */
const SETTINGS = {
  'files.autoSave': 'off',
  'editor.cursorBlinking': 'solid',
  'editor.minimap.enabled': false,
  'editor.stickyScroll.enabled': false,
  'breadcrumbs.enabled': false,
  'workbench.reduceMotion': 'on',
  // Else the panel would move to the first group between two tests, and be hidden by the next file.
  'workbench.editor.closeEmptyGroups': false,
  'typescript.tsserver.useSyntaxServer': 'always',
};

/** Bundled code still finds the fixtures beside its source. */
const keepDirname: esbuild.Plugin = {
  name: 'keep-dirname',
  setup(build) {
    build.onLoad({ filter: /\.ts$/ }, (file) => ({
      contents: fs
        .readFileSync(file.path, 'utf8')
        .replaceAll('__dirname', () => JSON.stringify(path.dirname(file.path))),
      loader: 'ts',
    }));
  },
};

/** Returns the module whose `run` VS Code calls. */
async function bundle(files: string[], mochaOptions: object): Promise<string> {
  const options: esbuild.BuildOptions = {
    bundle: true,
    platform: 'node',
    packages: 'external',
    plugins: [keepDirname],
  };
  const suite = path.join(BUNDLES, 'suite.js');
  const main = path.join(BUNDLES, 'main.js');
  const imports = files.map((file) => `import ${JSON.stringify(file)};`).join('\n');
  await esbuild.build({ ...options, stdin: { contents: imports, resolveDir: ROOT }, outfile: suite });
  await esbuild.build({
    ...options,
    entryPoints: [path.join(__dirname, 'hostMain.ts')],
    define: { SUITE: JSON.stringify(suite), MOCHA_OPTIONS: JSON.stringify(mochaOptions) },
    outfile: main,
  });
  return main;
}

async function runOnDesktop(main: string, workspace: string, profile: string): Promise<void> {
  // Set in VS Code's own terminals, where it would start the download as plain Node.
  delete process.env.ELECTRON_RUN_AS_NODE;
  fs.mkdirSync(path.join(profile, 'User'), { recursive: true });
  fs.writeFileSync(path.join(profile, 'User', 'settings.json'), JSON.stringify(SETTINGS));
  await runTests({
    vscodeExecutablePath: await downloadDesktop(),
    extensionDevelopmentPath: ROOT,
    extensionTestsPath: main,
    launchArgs: [workspace, '--disable-extensions', `--user-data-dir=${profile}`],
  });
}

async function runInBrowser(main: string, workspace: string, profile: string): Promise<void> {
  const server = await CodeServer.inProfile(profile);
  server.writeSettings(SETTINGS);
  const browser = await launchBrowser();
  try {
    // Newer versions ignore the test path in the address without this option.
    await server.start({ env: { VSCODE_OPTIONS: 'enable-smoke-test-driver' } });
    const page = await newWorkbenchPage(browser, { width: 1000, height: 500 });
    let finish: (status: number) => void;
    const status = new Promise<number>((resolve, reject) => {
      finish = resolve;
      const late = new Error(`The tests in the extension host did not end within ${MAX_MINUTES} minutes.`);
      setTimeout(reject, MAX_MINUTES * 60_000, late).unref();
    });
    await page.exposeFunction('codeAutomationExit', (code: number) => finish(code));
    await page.exposeFunction('codeAutomationLog', (_type: string, args: unknown[]) => {
      if (!WORKBENCH_NOISE.test(String(args[0]))) console.log(...args);
    });
    await page.goto(server.addressOf(workspace, { extensionDevelopmentPath: ROOT, extensionTestsPath: main }));
    if ((await status) !== 0) throw new Error('The tests in the extension host failed.');
  } finally {
    await browser.close();
    await server.stop();
  }
}

runScript(async () => {
  const { files, mochaOptions } = JSON.parse(process.argv[2]);
  const main = await bundle(files, mochaOptions);
  const home = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'mountain-')));
  const workspace = path.join(home, 'workspace');
  fs.mkdirSync(workspace);
  try {
    await (prefersDesktop() ? runOnDesktop : runInBrowser)(main, workspace, path.join(home, 'profile'));
  } finally {
    fs.rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  }
});
