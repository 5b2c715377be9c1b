import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import type { Locator } from 'playwright-core';
import { Editor, type EditorOptions } from '../../support/editor';
import { eventually } from '../../support/workbench';

/** A test here is many steps, each with a limit of its own. */
const TEST_TIMEOUT_MS = 400_000;
/** What is to be seen may wait for the compiler's first start, on a busy machine. */
const SEE_TIMEOUT_MS = 45_000;

export function fixtureText(name: string) {
  return fs.readFileSync(path.join(__dirname, '../../fixtures', name), 'utf8');
}

/** The window that the last `describe` left in good order. */
let spare: Editor | undefined;
after(() => spare?.close());

async function editorFor(options: EditorOptions) {
  const reused = spare;
  spare = undefined;
  if (!reused || options.workspaceTrust) {
    await reused?.close();
    return Editor.start(options);
  }
  await reused.reset(options).catch(async (error) => {
    await reused.close();
    throw error;
  });
  return reused;
}

/**
 * An editor with these files and settings, for a whole `describe`. Each test goes on from the one before, so a failure
 * skips the rest. It leaves a screenshot. A start takes seconds, so all files share one window, unless they ask for
 * `workspaceTrust`.
 */
export function withEditor(options: EditorOptions, started: (editor: Editor) => void) {
  let editor: Editor;
  let hasFailed = false;
  before(async function () {
    this.timeout(TEST_TIMEOUT_MS);
    started((editor = await editorFor(options)));
  });
  beforeEach(function () {
    if (hasFailed) this.skip();
    this.currentTest.timeout(TEST_TIMEOUT_MS);
  });
  afterEach(async function () {
    if (this.currentTest.state !== 'failed') return;
    hasFailed = true;
    await editor.screenshot(this.currentTest.title.replace(/\W+/g, '-'));
  });
  after(async () => {
    if (!editor) return;
    if (hasFailed || (await editor.statusBar.getByText('Restricted Mode').isVisible())) await editor.close();
    else spare = editor;
  });
}

export function sees(locator: Locator, pattern: RegExp) {
  const text = async () => (await locator.allInnerTexts()).join(' ').replace(/\s+/g, ' ');
  return eventually(async () => assert.match(await text(), pattern), SEE_TIMEOUT_MS);
}

export function scoreIn(editor: Editor) {
  return editor.webview.getByRole('region', { name: 'Score' });
}

export function codeOf(editor: Editor) {
  return editor.page.locator('.editor-group-container').first().locator('.monaco-editor').first();
}

/** The lines that the replay marks in the code, each as its number and its note, such as "22 ◀ call 3". */
export function markedLines(editor: Editor) {
  return codeOf(editor).evaluate((code) => {
    const numbers = [...code.querySelectorAll('.line-numbers')];
    return [...code.querySelectorAll('.view-line span[class*="TextEditorDecorationType"]')]
      .flatMap((span) => {
        const note = getComputedStyle(span, '::after').content;
        const { top } = span.closest('.view-line').getBoundingClientRect();
        const number = numbers.find((other) => Math.abs(other.getBoundingClientRect().top - top) < 2);
        return note.includes('◀') ? `${number.textContent} ${JSON.parse(note)}` : [];
      })
      .sort();
  });
}

/** Opens the light bulb of a row in Problems, and chooses from its menu. */
export async function quickFix(editor: Editor, row: Locator, action: RegExp) {
  await eventually(async () => {
    await row.click();
    await row.locator('.codicon-light-bulb:not(.disabled)').click({ timeout: 3000 });
  });
  const item = editor.page.getByRole('menuitem', { name: action });
  // A menu ignores a click that comes as it opens.
  await eventually(async () => {
    await item.click({ timeout: 3000 });
    await item.waitFor({ state: 'hidden', timeout: 1000 });
  });
}
