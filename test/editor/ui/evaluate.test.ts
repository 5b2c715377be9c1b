import assert from 'node:assert/strict';
import { COLORS } from '../../../src/picture/colors';
import type { Editor } from '../../support/editor';
import { ReplayScreen } from '../../support/replay';
import { eventually } from '../../support/workbench';
import { codeOf, fixtureText, markedLines, quickFix, scoreIn, sees, withEditor } from './support';

const CLIMBER = fixtureText('solvers/climber.c');
const LOOKS_THROUGH_A_HELPER = `#include "gradient.h"
static void look(float view[VIEW_SIZE][VIEW_SIZE], int x) {
    generate_view(view, 50, x);
}
static int share(int parts) { return 100 / parts; }
path_point find_highest_point() {
    float view[VIEW_SIZE][VIEW_SIZE];
    int left = 3;
    for (int x = 10; x < 40; x += 10, left--)
        look(view, x);
    path_point at = {share(left), 0};
    return at;
}
`;

describe('A student who evaluates a solver', () => {
  let editor: Editor;
  let replay: ReplayScreen;
  withEditor({ files: { 'climber.c': CLIMBER, 'helper.c': LOOKS_THROUGH_A_HELPER } }, (started) => {
    editor = started;
    replay = new ReplayScreen(editor.webview);
  });
  const heading = () => editor.webview.getByRole('heading', { level: 1 });

  it("sees the course's score, and keeps the focus in the code", async () => {
    await editor.openFile('climber.c');
    await editor.runCommand('Mountain: Evaluate Solver');
    await sees(scoreIn(editor), /Mean score.*8,877\.51.*59 of 100/);
    await sees(editor.statusBar, /8,877\.51 · 59 of 100 found/);
    assert.match(await codeOf(editor).getAttribute('class'), /\bfocused\b/);
    await sees(codeOf(editor).locator('.codelens-decoration'), /Evaluate.*Run Seed….*8,877\.51.*calls per seed/);
    await editor.webview.getByRole('table', { name: 'Par scores' }).waitFor();
    await editor.screenshot('evaluation');
  });

  it('clicks seed 27, steps through its replay, and sees each call drawn and its line marked', async () => {
    await editor.webview.getByRole('button', { name: /^Seed 27:/ }).click();
    await replay.drawn();
    await sees(heading(), /^Seed 27$/);
    await replay.drawn(22);
    await replay.click('Whole map');
    await replay.seek(1);
    await sees(replay.currentCall, /row 0, column 0/);
    assert.deepEqual((await replay.viewNumbers())[0], Array(11).fill('-1'));
    await replay.click('Next call');
    await replay.drawn(2);
    await sees(replay.currentCall, /row 5, column 5/);
    await eventually(async () => assert.deepEqual(await markedLines(editor), ['22 ◀ call 2']));
    assert.equal(await replay.shows(COLORS.path, { x: 52, y: 53 }), false);

    await replay.click('Go to the end');
    await replay.drawn(23);
    assert.ok(await replay.shows(COLORS.path, { x: 52, y: 53 }), 'the path');
    assert.ok(await replay.shows(COLORS.white, { x: 114, y: 82 }), 'the peak');
    await eventually(async () => assert.ok((await markedLines(editor)).includes('24 ◀ call 23')));
    await editor.webview.getByRole('article', { name: 'Error: Stopped on a plateau' }).waitFor();
    await editor.screenshot('replay');
  });

  it('finds the replay at the same call after the panel was hidden, and after a reload', async () => {
    await replay.seek(7);
    await editor.runCommand('File: New Untitled Text File');
    await editor.page.locator('iframe.webview:visible').waitFor({ state: 'hidden' });
    await eventually(async () => assert.deepEqual(await markedLines(editor), []));
    await editor.runCommand('View: Close Editor');
    await replay.drawn(7);

    await editor.reload();
    await sees(heading(), /^Seed 27$/);
    await replay.drawn(7);
    await replay.click('Back');
    await sees(scoreIn(editor), /8,877\.51/);
  });

  it("jumps from a line's count of calls to each of its calls", async () => {
    // VS Code drops a click on a lens that it is still restoring after a reload, or drawing again.
    const jumpsTo = (call: number, lens: string | RegExp) =>
      eventually(async () => {
        await codeOf(editor).getByText(lens).click();
        await editor.webview.locator(`canvas[data-call="${call}"]`).waitFor({ timeout: 15_000 });
      });
    await jumpsTo(1, /^[\d.]+ calls per seed$/);
    await jumpsTo(2, /^[\d.]+ calls per seed$/);
    await jumpsTo(25, '1 call per seed');
    await sees(replay.currentCall, /^Declar/);
  });

  it('reaches any failed seed from Problems', async () => {
    const row = (await editor.problems()).filter({ hasText: 'stuck-on-plateau' });
    await sees(row, /plateau/);
    await quickFix(editor, row, /^Replay one of the \d+ seeds/);
    await editor.answer('27');
    await sees(heading(), /^Seed 27$/);
    await replay.drawn(22);
    await eventually(async () => assert.deepEqual(await markedLines(editor), ['22 ◀ call 22']));
    await editor.screenshot('problems');
  });

  it('sees the seeds in the Testing view, reruns those that failed, and replays one', async () => {
    const rows = await editor.tests();
    const row = (name: string, state: string) =>
      rows.and(editor.page.locator(`[aria-label^="${name}"][aria-label*="(${state})"]`));
    await row('climber.c', 'Failed').locator('.monaco-tl-twistie').click();
    await row('Seed 0:', 'Passed').waitFor();
    await sees(editor.page.locator('.result-summary'), /59\/100/);
    await editor.runCommand('Test: Rerun Failed Tests');
    await sees(editor.page.locator('.result-summary'), /\b0\/41/);

    await row('Seed 5:', 'Failed').hover();
    await row('Seed 5:', 'Failed').getByRole('button', { name: 'Replay Seed' }).click();
    await sees(heading(), /^Seed 5$/);
    await editor.screenshot('testing');
  });

  it('is told that the findings are outdated once the code changes', async () => {
    await editor.openFile('climber.c');
    await editor.replaceText(`// One line more.\n${CLIMBER}`);
    await sees(editor.statusBar, /8,877\.51 · 59 of 100 found \(outdated\)/);
    await editor.webview.getByText('Outdated: the code has changed.').last().waitFor();
    await sees(await editor.problems(), /Outdated, because the code has changed.*\[Ln 23,/);
  });

  it('goes from a fault in Problems to the replay at its call, with the line and its caller marked', async () => {
    await editor.openFile('helper.c');
    await editor.page
      .locator('.editor-actions')
      .getByRole('button', { name: /Evaluate Solver/ })
      .first()
      .click();
    await sees(scoreIn(editor), /\b0 of 100/);
    const row = (await editor.problems()).filter({ hasText: 'divide-by-zero' });
    await quickFix(editor, row, /^Replay seed \d+ at call 3$/);
    await replay.drawn(3);
    await eventually(async () => {
      assert.deepEqual(await markedLines(editor), ['10 ◀ calls look', '3 ◀ call 3', '5 ◀ Divided by zero']);
    });
    await editor.screenshot('fault');
  });

  it("follows a finding's code to its entry in the docs", async () => {
    await editor.page.locator('.markers-panel').locator('a', { hasText: 'divide-by-zero' }).click();
    await editor.page.getByRole('tab', { name: /findings\.md/ }).waitFor();
    await eventually(async () => {
      const entries = editor.page.frames().map((frame) => frame.locator('#divide-by-zero'));
      const tops = await Promise.all(
        entries.map((entry) => entry.evaluateAll((all) => all.map((one) => one.getBoundingClientRect().top))),
      );
      assert.ok(
        tops.flat().some((top) => Math.abs(top) < 100),
        `its heading is at ${tops}`,
      );
    });
  });

  it("sees a failed seed's finding and stack in the Testing view", async () => {
    const rows = await editor.tests();
    for (const name of ['climber.c', 'helper.c']) {
      await rows.filter({ hasText: name }).locator('.monaco-tl-twistie').click();
    }
    await rows.filter({ hasText: 'Seed 2: Divided by zero' }).click();
    await sees(editor.page.locator('.test-output-peek-message-container'), /divides.*seed 2\b.*Replay seed 2/);
    await editor.screenshot('test-message');
    // Each caller is shown as its lines of code.
    await sees(editor.page.locator('.multiCallStackWidget'), /share\(left\)/);
  });

  it('sees no more of a score once its solver is deleted', async () => {
    await editor.openFile('helper.c');
    await editor.runCommand('Mountain: Evaluate Solver');
    await sees(editor.statusBar, /\b0 of 100 found/);
    await editor.runCommand('File: Reveal Active File in Explorer View');
    await editor.page.keyboard.press('Shift+Delete');
    await editor.page.getByRole('dialog').getByRole('button', { name: 'Delete' }).click();
    await eventually(async () => assert.doesNotMatch(await editor.statusBar.innerText(), /\b0 of 100 found|Evaluate/));
  });
});
