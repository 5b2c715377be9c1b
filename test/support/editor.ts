import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { Browser, Page } from 'playwright-core';
import { CodeServer } from '../../scripts/lib/codeServer';
import { ROOT } from '../../scripts/lib/programs';
import { launchBrowser, newWorkbenchPage } from './browser';
import { installedExtension } from './packaged';
import { eventually, Workbench } from './workbench';

export interface EditorOptions {
  /** The workspace's files, by name. */
  files?: Record<string, string | Uint8Array>;
  settings?: Record<string, unknown>;
  /** Turns workspace trust on, so that the workspace starts untrusted, until `grantTrust()`. */
  workspaceTrust?: boolean;
  viewport?: { width: number; height: number };
}

const STEP_TIMEOUT_MS = 60_000;
/** A student's laptop. */
const VIEWPORT = { width: 1366, height: 768 };
const SETTINGS = {
  'files.autoSave': 'off',
  'files.enableTrash': false,
  // What moves by itself costs time, and makes screenshots differ.
  'editor.cursorBlinking': 'solid',
  'workbench.reduceMotion': 'on',
  // A tooltip under the resting pointer can cover the next button, and stays until the pointer moves.
  'workbench.hover.delay': 600_000,
  'workbench.colorTheme': 'Default Light Modern',
  // Opening a TypeScript solver would otherwise load a whole project.
  'typescript.tsserver.useSyntaxServer': 'always',
};

/**
 * A real VS Code, in a browser, with the extension installed in a fresh profile and a temporary workspace open. As on a
 * new student's laptop, it has no compiler and no debugger on PATH.
 */
export class Editor extends Workbench {
  static async start(options: EditorOptions = {}): Promise<Editor> {
    const home = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'mountain-editor-')));
    const server = await CodeServer.inProfile(path.join(home, 'profile'));
    server.writeSettings({ ...SETTINGS, ...options.settings });
    server.linkExtension(process.env.MOUNTAIN_UNPACKAGED ? ROOT : await installedExtension());
    fs.symlinkSync(path.join(ROOT, 'test', 'editor', 'resetExtension'), path.join(server.extensions, 'reset'));

    const browser = await launchBrowser();
    const page = await newWorkbenchPage(browser, options.viewport ?? VIEWPORT);
    page.setDefaultTimeout(STEP_TIMEOUT_MS);
    const editor = new Editor(page, browser, server, home, options);
    try {
      fs.mkdirSync(editor.folder);
      for (const [name, content] of Object.entries(options.files ?? {})) editor.writeFile(name, content);
      await editor.open();
      return editor;
    } catch (error) {
      await editor.close();
      throw error;
    }
  }

  private constructor(
    page: Page,
    private readonly browser: Browser,
    private readonly server: CodeServer,
    private readonly home: string,
    private options: EditorOptions,
  ) {
    super(page);
  }

  /** The workspace. */
  get folder(): string {
    return path.join(this.home, 'workspace');
  }

  /** Holds the settings, the logs and, under User/globalStorage, what the extension stores. */
  get userData(): string {
    return this.server.userData;
  }

  /** Writes to the workspace on disk, behind the editor's back. */
  writeFile(name: string, content: string | Uint8Array): void {
    const file = path.join(this.folder, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, content);
  }

  /** Gives this window other files and settings, with nothing open and no history. The compiler stays warm. */
  async reset(options: Pick<EditorOptions, 'files' | 'settings' | 'viewport'>): Promise<void> {
    const stored = JSON.parse(fs.readFileSync(path.join(this.userData, 'User', 'settings.json'), 'utf8'));
    const wanted = { ...SETTINGS, ...options.settings };
    const own = Object.keys(stored).filter((name) => name.startsWith('mountain.'));
    const changes = [...own, ...Object.keys({ ...this.options.settings, ...wanted })]
      .filter((name) => stored[name] !== wanted[name])
      .map((name) => [name, wanted[name] ?? null]);
    const folders = [this.folder, path.join(this.userData, 'User', 'globalStorage', 'the-mountain.the-mountain')];
    const request = path.join(this.home, 'reset.json');
    fs.writeFileSync(request, JSON.stringify({ settings: Object.fromEntries(changes), folders }));
    await this.page.keyboard.press('Control+Alt+Shift+F9');
    await eventually(() => assert.ok(!fs.existsSync(request), 'The window was not reset.'));
    this.options = { ...this.options, settings: options.settings };
    await this.page.setViewportSize(options.viewport ?? VIEWPORT);
    for (const [name, content] of Object.entries(options.files ?? {})) this.writeFile(name, content);
  }

  /** Ends the editor and all its processes, and starts it again with the same profile and workspace. */
  async restart(): Promise<void> {
    await this.page.goto('about:blank');
    await this.server.stop();
    await this.open();
  }

  async close(): Promise<void> {
    await this.browser.close();
    await this.server.stop();
    fs.rmSync(this.home, { recursive: true, force: true, maxRetries: 5 });
  }

  private async open(): Promise<void> {
    // With VSCODE_CLI, VS Code does not get the usual PATH back from a login shell.
    const env = { PATH: path.join(this.home, 'no programs'), VSCODE_CLI: '1' };
    await this.server.start({ trust: this.options.workspaceTrust, env });
    await this.page.goto(this.server.addressOf(this.folder));
    await this.ready();
  }
}
