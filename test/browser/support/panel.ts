import assert from 'node:assert/strict';
import type { Browser, Page } from 'playwright-core';
import type { HostMessage, PanelMessage, PanelStatus } from '../../../src/protocol/messages';
import themes from '../../fixtures/panel/themes.json';
import { launchBrowser } from '../../support/browser';
import { servePanel } from './server';

export type Theme = keyof typeof themes;
export const THEMES = Object.keys(themes) as Theme[];
export const IDLE: PanelStatus = { evaluateOnSave: false, pinnedSeeds: [] };

/** The room that a laptop leaves beside the code. */
const LAPTOP = { width: 510, height: 680 };

export interface PanelOptions {
  theme?: Theme;
  width?: number;
  height?: number;
  /** Runs in the page before the panel does. */
  initScript?: string;
}

/** The three functions that VS Code gives a webview. Like its state, session storage outlives a reload. */
const HOST_BRIDGE = `
  window.sentMessages = [];
  window.acquireVsCodeApi = () => ({
    postMessage: (message) => window.sentMessages.push(structuredClone(message)),
    getState: () => JSON.parse(sessionStorage.getItem('state')) ?? undefined,
    setState: (state) => sessionStorage.setItem('state', JSON.stringify(state)),
  });`;

/** The built panel in a browser, with the test as its host. */
export class Panel {
  /** Uncaught exceptions, and what the console reported, such as a breach of the content security policy. */
  readonly errors: string[] = [];
  private theme: Theme = 'dark';

  private constructor(readonly page: Page) {
    page.setDefaultTimeout(30_000);
    page.on('pageerror', (error) => this.errors.push(error.stack ?? error.message));
    page.on('console', (message) => message.type() === 'error' && this.errors.push(message.text()));
  }

  static async open(browser: Browser, url: string, options: PanelOptions = {}) {
    const { theme = 'dark', width = LAPTOP.width, height = LAPTOP.height, initScript = '' } = options;
    const panel = new Panel(await browser.newPage({ viewport: { width, height } }));
    await panel.page.addInitScript(HOST_BRIDGE + initScript);
    await panel.page.goto(url);
    await panel.setTheme(theme);
    return panel;
  }

  /** Makes it a new panel again, which is much quicker than opening one. */
  async reset({ theme = 'dark', ...size }: PanelOptions = {}) {
    this.theme = theme;
    await this.page.mouse.move(0, 0);
    await this.page.setViewportSize({ ...LAPTOP, ...size });
    await this.page.evaluate('sessionStorage.clear()');
    await this.reload();
    return this;
  }

  /** Posts as the host does, and waits until the panel has drawn. */
  async post(...messages: HostMessage[]) {
    await this.page.evaluate((all) => all.forEach((message) => window.postMessage(message)), messages);
    await this.settle();
  }

  async settle() {
    await this.page.evaluate(async () => {
      for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
    });
  }

  /** What the panel has sent since it loaded, or only the messages of one type. */
  async sent(type?: PanelMessage['type']): Promise<any[]> {
    const messages: PanelMessage[] = await this.page.evaluate('window.sentMessages');
    return messages.filter((message) => !type || message.type === type);
  }

  async lastSent() {
    return (await this.sent()).at(-1);
  }

  button(name: string | RegExp) {
    return this.page.getByRole('button', { name, exact: true });
  }

  /** Clicks a button, and gives the last message that the panel has then sent. */
  async click(name: string | RegExp) {
    await this.button(name).click();
    await this.settle();
    return this.lastSent();
  }

  /** The text of a named part of the page, on one line. */
  async textOf(region: string) {
    return (await this.page.getByRole('region', { name: region, exact: true }).innerText()).replace(/\s+/g, ' ');
  }

  /** The texts of a table's cells, without its heading. */
  async rowsOf(table: string): Promise<string[][]> {
    const rows = this.page.getByRole('table', { name: table, exact: true }).locator('tbody tr:not([aria-hidden])');
    return rows.evaluateAll((all) => all.map((row) => [...row.children].map((cell) => cell.textContent.trim())));
  }

  /** As VS Code does it: variables on the root, and the kind of theme on the body. */
  async setTheme(theme: Theme) {
    this.theme = theme;
    await this.page.evaluate(
      ({ kind, variables }) => {
        const { style } = document.documentElement;
        for (const name of [...style]) style.removeProperty(name);
        for (const [name, value] of Object.entries(variables)) style.setProperty(`--vscode-${name}`, value);
        document.body.className = kind === 'vscode-high-contrast-light' ? `${kind} vscode-high-contrast` : kind;
        document.body.dataset.vscodeThemeKind = kind;
      },
      { kind: `vscode-${theme}`, variables: themes[theme] },
    );
    await this.settle();
  }

  /** The editor's setting, as VS Code passes it on. */
  async setFontSize(pixels: number) {
    await this.page.evaluate(
      (size) => document.documentElement.style.setProperty('--vscode-editor-font-size', `${size}px`),
      pixels,
    );
    await this.settle();
  }

  async resize(width: number, height: number) {
    await this.page.setViewportSize({ width, height });
    await this.settle();
  }

  /** As when the panel is hidden and shown again: only its saved state is left, and the host must post again. */
  async reload() {
    await this.page.reload();
    await this.setTheme(this.theme);
  }
}

let shared: Promise<[Browser, Awaited<ReturnType<typeof servePanel>>]> | undefined;

let spare: Panel | undefined;
/** An init script can't be taken back, so these are not used again. */
const scripted = new WeakSet<Panel>();

// One browser serves every file. The benchmark also loads this module, outside Mocha.
globalThis.after?.(async () => {
  const [browser, server] = (await shared) ?? [];
  await browser?.close();
  server?.close();
});

/** Call it inside `describe`. A test fails if one of its panels reported an error. */
export function usePanel(): (options?: PanelOptions) => Promise<Panel> {
  const panels: Panel[] = [];

  afterEach(async () => {
    const used = panels.splice(0);
    spare ??= used.find((panel) => !scripted.has(panel));
    await Promise.all(used.filter((panel) => panel !== spare).map((panel) => panel.page.close()));
    assert.deepEqual(
      used.flatMap((panel) => panel.errors.splice(0)),
      [],
    );
  });

  return async (options) => {
    const [browser, server] = await (shared ??= Promise.all([launchBrowser(), servePanel()]));
    const reused = options?.initScript ? undefined : spare;
    if (reused) spare = undefined;
    const panel = await (reused?.reset(options) ?? Panel.open(browser, server.url, options));
    if (options?.initScript) scripted.add(panel);
    panels.push(panel);
    return panel;
  };
}
