import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { parse } from 'jsonc-parser';
import { CACHE } from '../../scripts/lib/cache';
import { findOnPath, run, runNode, runNpm } from '../../scripts/lib/programs';
import { installedVsce } from '../../scripts/lib/vsix';
import { killProcessTree } from '../../src/solver/processes';
import { launchBrowser, newWorkbenchPage } from '../support/browser';
import { eventually, Workbench } from '../support/workbench';
import {
  assertInstallsInProject,
  assertServesCompetition,
  freshClone,
  newFolder,
  plainEnv,
  SET_UP_TIMEOUT_MS,
} from './support';

describe('a fresh clone', function () {
  this.timeout(SET_UP_TIMEOUT_MS);
  let clone: string;
  let firstStart: string;

  before(() => {
    clone = freshClone('my clone é');
    firstStart = runNpm(['start'], { cwd: clone, env: plainEnv });
  });

  it("installs, builds, prints the example's evaluation and ends, on `npm start` with no terminal", () => {
    assert.match(firstStart, /8,877\.51/);
    assert.match(firstStart, /59 of 100/);
    assert.equal(run('git', ['status', '--porcelain'], { cwd: clone }), '');
  });

  it('builds with source maps for F5, and again after each save', async () => {
    const read = (name: string) => parse(fs.readFileSync(path.join(clone, '.vscode', name), 'utf8'));
    const [{ preLaunchTask, args }] = read('launch.json').configurations;
    const task = read('tasks.json').tasks.find(({ label }: any) => label === preLaunchTask);
    assert.equal(task.command, 'node');
    const watcher = spawn(process.execPath, task.args, { cwd: clone, env: plainEnv, detached: true });
    let printed = '';
    watcher.stdout.on('data', (chunk) => (printed += chunk));
    const hasPrinted = (pattern: string) => eventually(() => assert.match(printed, new RegExp(pattern, 'm')));
    try {
      await hasPrinted(task.problemMatcher.background.endsPattern);
      const file = path.join(clone, 'src', 'extension.ts');
      const text = fs.readFileSync(file, 'utf8');
      fs.writeFileSync(file, `${text}const = 1;`);
      await hasPrinted(task.problemMatcher.pattern.regexp);
      fs.writeFileSync(file, `${text}export const SAVED_AGAIN = 1;`);
      await eventually(() =>
        assert.ok(fs.readFileSync(path.join(clone, 'dist', 'extension.js')).includes('SAVED_AGAIN')),
      );
      await hasPrinted(`${task.problemMatcher.background.endsPattern}.*\\s*(?![^])`);
    } finally {
      killProcessTree(watcher.pid!);
    }
    const { sources } = JSON.parse(fs.readFileSync(path.join(clone, 'dist', 'extension.js.map'), 'utf8'));
    assert.ok(sources.includes('../src/extension.ts'));
    for (const arg of args) assert.ok(fs.existsSync(arg.replace(/.*\$\{workspaceFolder\}/, () => clone)), arg);
  });

  it('leaves those source maps out of the .vsix', async () => {
    const names = runNode([path.join(await installedVsce(), 'vsce'), 'ls', '--no-dependencies'], { cwd: clone });
    assert.match(names, /^dist\/extension\.js$/m);
    assert.doesNotMatch(names, /\.map$/m);
  });

  it('gives a command and a site that work elsewhere, on `npm pack`', async () => {
    runNpm(['pack'], { cwd: clone, env: plainEnv });
    const tarball = fs.readdirSync(clone).find((name) => name.endsWith('.tgz'))!;
    await assertServesCompetition(assertInstallsInProject('from pack', path.join(clone, tarball)));
  });

  describe('`npm start` on a terminal', () => {
    let programs: string;
    const argumentsOf = (name: string) =>
      eventually(() =>
        fs
          .readFileSync(path.join(programs, `${name}.args`), 'utf8')
          .trim()
          .split('\n'),
      );

    before(function () {
      // The terminal comes from util-linux's `script`.
      if (process.platform !== 'linux' || !findOnPath('script')) this.skip();
      programs = newFolder('programs');
      for (const name of ['code', 'xdg-open']) {
        const recorder = `#!/bin/sh\nprintf '%s\\n' "$@" > "$0.draft" && mv "$0.draft" "$0.args"\n`;
        fs.writeFileSync(path.join(programs, name), recorder, { mode: 0o755 });
      }
    });

    function startOnTerminal(display: string) {
      const PATH = programs + path.delimiter + process.env.PATH;
      const env = {
        ...plainEnv,
        PATH,
        DISPLAY: display,
        WAYLAND_DISPLAY: '',
        MOUNTAIN_EDITOR: '',
        MOUNTAIN_CACHE: CACHE,
      };
      const child = spawn('script', ['--quiet', '--return', '--command', 'npm start', '/dev/null'], {
        cwd: clone,
        env,
      });
      const terminal = { text: '', ended: once(child, 'close'), interrupt: () => child.stdin.write('\x03') };
      child.stdout.on('data', (chunk) => (terminal.text += chunk));
      return terminal;
    }

    it('hands the extension and the example to the `code` on PATH', async () => {
      const terminal = startOnTerminal(':0');
      assert.deepEqual(await terminal.ended, [0, null], terminal.text);
      const [extension, , example] = await argumentsOf('code');
      assert.equal(extension, `--extensionDevelopmentPath=${clone}`);
      assert.match(fs.readFileSync(example, 'utf8'), /find_highest_point/);
    });

    it('else serves VS Code behind a password, with the example ready to evaluate, until Ctrl+C', async () => {
      const terminal = startOnTerminal('');
      const browser = await launchBrowser();
      let address: string;
      try {
        const password = await eventually(() => {
          assert.match(terminal.text, /Password: \w+\s/);
          return /Password: (\w+)/.exec(terminal.text)![1];
        }, 10 * 60_000);
        [address] = await argumentsOf('xdg-open');
        const page = await newWorkbenchPage(browser, { width: 1366, height: 768 });
        page.setDefaultTimeout(120_000);
        await page.goto(address);
        await page.locator('input[type=password]').fill(password);
        await page.keyboard.press('Enter');
        await page.locator('.tab.active', { hasText: 'gradient_sol.c' }).waitFor();
        const workbench = new Workbench(page);
        await workbench.runCommand('Mountain: Evaluate Solver');
        await workbench.webview.getByText('8,877.51').first().waitFor();
        await workbench.screenshot('npm-start');
      } finally {
        await browser.close();
        terminal.interrupt();
        await terminal.ended;
      }
      await eventually(() => assert.rejects(fetch(address)));
    });
  });
});
