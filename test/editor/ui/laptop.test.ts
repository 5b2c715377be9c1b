import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { axeViolations, isWhollyVisible } from '../../browser/support/checks';
import type { Editor } from '../../support/editor';
import { ReplayScreen } from '../../support/replay';
import { eventually } from '../../support/workbench';
import { codeOf, fixtureText, scoreIn, sees, withEditor } from './support';

const PRACTICE = fs.readFileSync(path.join(__dirname, '../../../media/walkthrough/practice.c'), 'utf8');
const [CLIMBER, STRIDER] = [fixtureText('solvers/climber.c'), fixtureText('solvers/strider.c')];
const EVALUATE_KEY = 'ControlOrMeta+Alt+Enter';

describe('A new student with a laptop and an empty folder', () => {
  let editor: Editor;
  let replay: ReplayScreen;
  const settings = { 'mountain.huntSeeds': 5_000_000 };
  withEditor({ viewport: { width: 1366, height: 768 }, settings }, (started) => {
    editor = started;
    replay = new ReplayScreen(editor.webview);
  });
  const inPanel = (selector: string) => editor.webview.locator(`.layer:not([inert]) ${selector}`).first();
  const step = async (title: string, button: string) => {
    const open = editor.page.locator('.getting-started-step', { hasText: title });
    if (!(await open.getAttribute('class')).includes('expanded')) await open.click();
    await open.getByRole('button', { name: button, exact: true }).click();
  };

  /** The palette's commands, once it has caught up with `expected`. */
  const paletteWith = (expected: string) =>
    eventually(async () => {
      await editor.page.keyboard.press('F1');
      const titles: string[] = [];
      // The list draws only the rows that fit, so it is read a few letters at a time.
      for (const letter of 'CDEGHRSU') {
        await editor.page.locator('.quick-input-box input').fill(`>Mountain: ${letter}`);
        titles.push(...(await editor.page.locator('.quick-input-list .label-name').allInnerTexts()));
      }
      await editor.page.keyboard.press('Escape');
      assert.ok(titles.includes(`Mountain: ${expected}`), expected);
      return titles.join('\n');
    });

  async function seesItAllAtOnce() {
    await eventually(async () => {
      for (const part of ['canvas[data-call]', '.finding-message', '.finding-hint', '.view-numbers table']) {
        assert.ok(await isWhollyVisible(inPanel(part)), part);
      }
      assert.equal((await replay.viewNumbers()).flat().length, 121);
    });
  }

  it('is offered only what needs no solver', async () => {
    assert.doesNotMatch(await paletteWith('Get Started'), /Hunt|Cancel|Compare|Unpin|Replay|Debug Seed/);
  });

  it('follows the walkthrough to the reason for a failure, which is on the first screen', async () => {
    await editor.runCommand('Mountain: Get Started');
    await step('Open a solver with a bug', 'Open Practice Solver');
    await sees(codeOf(editor).locator('.codelens-decoration'), /Evaluate/);
    await editor.screenshot('laptop-walkthrough');
    await step('Evaluate it', 'Evaluate Solver');
    await sees(scoreIn(editor), /lower is better.*\b0 of 100/);
    await sees(inPanel('.finding'), /Swapped x and y/);
    assert.ok(await isWhollyVisible(inPanel('.finding-hint')));
    assert.ok(await codeOf(editor).getByText('find_highest_point').first().isVisible());
    assert.deepEqual(await axeViolations(editor.webview.locator('body')), []);
  });

  it('fixes the bug, presses the key, and sees which seeds that fixed', async () => {
    await codeOf(editor).locator('.view-lines').click();
    await editor.replaceText(PRACTICE.replace('x = at.y', 'x = at.x').replace('y = at.x', 'y = at.y'));
    await editor.page.keyboard.press(EVALUATE_KEY);
    await sees(editor.webview.getByRole('region', { name: 'Changes' }), /\b59 fixed 0 broken/);
    await editor.save();
    await editor.screenshot('laptop-evaluation');
    assert.doesNotMatch(await paletteWith('Compare with Previous Run'), /Cancel|Unpin|Grade|Design|as PNG/);
  });

  it('opens a replay by keyboard alone, and sees the map, the reason and the view together', async () => {
    await editor.page.keyboard.press('ControlOrMeta+2');
    await eventually(async () => {
      await editor.page.keyboard.press('Tab');
      assert.match(await editor.webview.locator(':focus').innerText({ timeout: 500 }), /^Replay seed/);
    });
    await editor.page.keyboard.press('Enter');
    await replay.drawn();
    const call = await replay.call();
    await editor.page.keyboard.press('ArrowLeft');
    await replay.drawn(call - 1);
    await editor.page.keyboard.press('Escape');
    await editor.webview.getByRole('button', { name: /^Seed 27:/ }).click();
    await replay.drawn(22);
    assert.ok((await editor.webview.locator('body').evaluate(() => innerWidth)) < 520);
    assert.ok(Number(await replay.flatMap.getAttribute('data-scale')) >= 5);
    await seesItAllAtOnce();
    assert.deepEqual(await axeViolations(editor.webview.locator('body')), []);
    await editor.screenshot('laptop-replay');
  });

  it('still sees them with the terminal open', async () => {
    await editor.runCommand('View: Toggle Terminal');
    await eventually(async () => assert.ok((await editor.webview.locator('body').evaluate(() => innerHeight)) < 460));
    await seesItAllAtOnce();
    await editor.screenshot('laptop-terminal');
    await editor.runCommand('View: Toggle Panel Visibility');
  });

  it('searches the panel with Ctrl+F', async () => {
    await replay.click('Back');
    await sees(inPanel('[aria-label="Par scores"]'), /Brute force/);
    await editor.page.keyboard.press('ControlOrMeta+F');
    await editor.page.locator('.simple-find-part.visible input:focus').waitFor();
    await editor.page.keyboard.type('Brute force');
    const selection = () => editor.webview.locator('body').evaluate(() => String(getSelection()));
    // VS Code also searches by itself a moment after the typing, which may undo our search.
    await eventually(async () => {
      await editor.page.keyboard.press('Enter');
      await eventually(async () => assert.equal(await selection(), 'Brute force'), 2000);
    });
    await editor.page.keyboard.press('Escape');
  });

  it('sees the progress of a hunt in one place only, and cancels it', async () => {
    await editor.runCommand('Mountain: Hunt for Failures');
    await sees(inPanel('.busy-count'), /\d,\d{3} of 5,000,000/);
    assert.doesNotMatch(await editor.statusBar.innerText(), /Hunting/);
    await editor.page.getByRole('tab', { name: /^Welcome|^Walkthrough/ }).click();
    await sees(editor.statusBar, /Hunting for failures: [\d,]+ of 5,000,000/);
    assert.equal(await editor.notifications.filter({ hasText: 'Hunting' }).count(), 0);
    await editor.statusBar.getByText(/Hunting/).click();
    await sees(editor.statusBar, /8,877\.51/);
  });

  it("has a folder's only solver evaluated while it is closed, whatever its name", async () => {
    await editor.reset({ files: { 'week 1/mine.c': CLIMBER, 'notes.c': 'int main(void) {}' } });
    await editor.runCommand('Mountain: Evaluate Solver');
    await sees(scoreIn(editor), /8,877\.51/);
    await sees(inPanel('.page-title'), /^mine\.c week 1/);
  });

  it('renames the solver, and keeps its panel and its pin', async () => {
    await editor.webview.getByRole('button', { name: 'Pin seed 2', exact: true }).click();
    await editor.webview.getByRole('table', { name: 'Pinned seeds' }).waitFor();
    await editor.openFile('week 1/mine.c');
    await editor.page.locator('.explorer-folders-view').getByText('mine.c').click();
    await editor.page.keyboard.press('F2');
    await editor.page.locator('.explorer-folders-view input').fill('best.c');
    await editor.page.keyboard.press('Enter');
    await sees(inPanel('.page-title'), /^best\.c week 1/);
    await codeOf(editor).locator('.view-lines').click();
    await editor.replaceText(STRIDER);
    await editor.webview.getByRole('button', { name: 'Evaluate', exact: true }).click();
    await sees(editor.webview.getByRole('region', { name: 'Changes' }), /\b41 fixed/);
    await sees(editor.webview.getByRole('table', { name: 'Pinned seeds' }), /\b2 Found/);
  });

  it("is asked which is meant when the panel's Evaluate would run a namesake of the open file", async () => {
    editor.writeFile('week 2/best.c', CLIMBER);
    await editor.page.locator('.explorer-folders-view').getByText('week 2').click();
    await codeOf(editor).locator('.view-lines').click();
    await editor.page.locator('.explorer-folders-view [aria-label*="week 2/best.c"]').first().click();
    await sees(codeOf(editor), /no plan/);
    await editor.webview.getByRole('button', { name: 'Evaluate', exact: true }).click();
    await sees(editor.page.locator('.quick-input-list'), /week 2\/best\.c.*Open in the editor.*week 1\/best\.c/);
    await editor.pick('week 2/best.c');
    await sees(inPanel('.page-title'), /^best\.c week 2/);
  });

  it('gets larger text in the panel with a larger font in the editor', async () => {
    const size = () => inPanel('.finding-message').evaluate((text) => getComputedStyle(text).fontSize);
    await eventually(async () => assert.equal(await size(), '14px'));
    editor.writeFile('.vscode/settings.json', '{ "editor.fontSize": 20 }');
    await eventually(async () => assert.equal(await size(), '20px'));
  });
});
