import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { FrameLocator, Locator, Page } from 'playwright-core';
import { ROOT } from '../../scripts/lib/programs';

const THEMES = {
  light: { name: 'Light Modern', className: 'vs' },
  dark: { name: 'Dark Modern', className: 'vs-dark' },
  'high-contrast': { name: 'Dark High Contrast', className: 'hc-black' },
  'high-contrast-light': { name: 'Light High Contrast', className: 'hc-light' },
};

/** Repeats a check until it stops throwing, since the editor shows most things a moment after they are asked for. */
export async function eventually<T>(check: () => T | Promise<T>, timeoutMs: number = 60_000): Promise<T> {
  const deadline = Date.now() + timeoutMs;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(100);
    }
  }
}

/** Does in VS Code's window what a person does, with keys and clicks. */
export class Workbench {
  constructor(readonly page: Page) {}

  /** The page inside the webview that is on show. */
  get webview(): FrameLocator {
    return this.page.locator('iframe.webview.ready:visible').contentFrame().frameLocator('#active-frame');
  }

  get statusBar(): Locator {
    return this.page.locator('.part.statusbar');
  }

  get notifications(): Locator {
    return this.page.locator('.notifications-toasts .notification-list-item');
  }

  /** Opens a file of the workspace in the first editor group, and puts the focus in it. */
  async openFile(name: string): Promise<void> {
    await this.page.keyboard.press('ControlOrMeta+1');
    await this.searchAndPick(name, path.basename(name));
    await this.page
      .locator(`.editor-group-container.active .tab.active[data-resource-name]`, { hasText: path.basename(name) })
      .waitFor();
    await this.page.locator('.editor-group-container.active .monaco-editor.focused').waitFor();
  }

  /** Replaces all the text of the editor that has the focus, without saving it. */
  async replaceText(text: string): Promise<void> {
    await this.page.keyboard.press('ControlOrMeta+A');
    // Pasted, since typed text would be indented and have its brackets closed.
    await this.page.evaluate((pasted) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', pasted);
      document.activeElement?.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
    }, text);
    await this.dirtyTab.waitFor();
  }

  async save(): Promise<void> {
    await this.page.keyboard.press('ControlOrMeta+S');
    await this.dirtyTab.waitFor({ state: 'detached' });
  }

  /** By its whole title in the palette, such as "Mountain: Evaluate Solver". */
  async runCommand(title: string): Promise<void> {
    await this.searchAndPick(`>${title}`, title);
  }

  /** Types into the open input box, and confirms. */
  async answer(text: string): Promise<void> {
    await this.quickInput.fill(text);
    await this.quickInput.press('Enter');
  }

  /** Chooses from the open list. */
  async pick(label: string): Promise<void> {
    await this.quickRow(label).click();
  }

  /** Opens Problems. Its rows: a file's, then those of its problems. */
  async problems(): Promise<Locator> {
    await this.runCommand('Problems: Focus on Problems View');
    await this.page.locator('.markers-panel').waitFor();
    return this.page.locator('.markers-panel .monaco-list-row');
  }

  /** Opens the Testing view. Its rows in sight, whose aria-labels read like "Seed 27 (Failed)". */
  async tests(): Promise<Locator> {
    await this.runCommand('Testing: Focus on Test Explorer View');
    await this.page.locator('.test-explorer').waitFor();
    return this.page.locator('.test-explorer .monaco-list-row');
  }

  async setTheme(theme: keyof typeof THEMES): Promise<void> {
    await this.runCommand('Preferences: Color Theme');
    await this.quickRow('Dark Modern').waitFor();
    await this.quickInput.fill(THEMES[theme].name);
    await this.pick(THEMES[theme].name);
    await this.page.locator(`.monaco-workbench.${THEMES[theme].className}`).waitFor();
  }

  async grantTrust(): Promise<void> {
    await this.runCommand('Workspaces: Manage Workspace Trust');
    await this.page
      .locator('.workspace-trust-editor .monaco-button', { hasText: /^Trust/ })
      .first()
      .click();
    await this.page.locator('.workspace-trust-editor.trusted').waitFor();
    // Newer versions show this editor as a modal.
    const modalClose = this.page.locator('.monaco-modal-editor-block .codicon-close');
    if (await modalClose.count()) await modalClose.first().click();
    else await this.runCommand('View: Close Editor');
    await this.page.locator('.workspace-trust-editor').waitFor({ state: 'hidden' });
  }

  async reload(): Promise<void> {
    await Promise.all([this.page.waitForEvent('load'), this.runCommand('Developer: Reload Window')]);
    await this.ready();
  }

  /** Writes .cache/screenshots/NAME.png, and returns its path. */
  async screenshot(name: string): Promise<string> {
    const file = path.join(ROOT, '.cache', 'screenshots', `${name}.png`);
    await this.page.screenshot({ path: file });
    return file;
  }

  protected async ready(): Promise<void> {
    await this.page.locator('.monaco-workbench .part.statusbar').waitFor();
    await this.page.waitForFunction(() => performance.getEntriesByName('code/didLoadExtensions').length > 0);
  }

  private get dirtyTab(): Locator {
    return this.page.locator('.editor-group-container.active .tab.active.dirty');
  }

  private get quickInput(): Locator {
    return this.page.locator('.quick-input-box input');
  }

  private quickRow(label: string): Locator {
    const name = this.page.locator('.label-name').getByText(label, { exact: true });
    return this.page.locator('.quick-input-list .monaco-list-row:visible', { has: name }).first();
  }

  /** The list is made as the palette opens, so it is opened again until what is wanted has come into being. */
  private async searchAndPick(query: string, label: string): Promise<void> {
    let timeout = 0;
    await eventually(async () => {
      timeout += 1500;
      if (await this.quickInput.isVisible()) await this.page.keyboard.press('Escape');
      await this.page.keyboard.press('F1');
      await this.quickInput.fill(query, { timeout });
      await this.quickRow(label).waitFor({ timeout });
    });
    await this.pick(label);
  }
}
