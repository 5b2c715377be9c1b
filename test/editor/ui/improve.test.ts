import assert from 'node:assert/strict';
import fs from 'node:fs';
import { COLORS } from '../../../src/picture/colors';
import { formatDecimal } from '../../../src/numberText';
import type { Editor } from '../../support/editor';
import { ReplayScreen } from '../../support/replay';
import { eventually } from '../../support/workbench';
import { fixtureText, scoreIn, sees, withEditor } from './support';

const [CLIMBER, RESTARTS, STRIDER] = ['climber', 'restarts', 'strider'].map((name) => fixtureText(`solvers/${name}.c`));
const expected = JSON.parse(fixtureText('solvers/expected.json'));

/** By the course's own scores, in which a failure costs at least 10,000. */
function seedsFailedOnlyBy(failing: string, passing: string) {
  const fails = (name: string, seed: number) => expected[name].scores['linux-gcc'][seed] >= 10_000;
  return [...Array(100).keys()].filter((seed) => fails(failing, seed) && !fails(passing, seed));
}

function meanOf(name: string) {
  const total = expected[name].scores['linux-gcc'].reduce((sum, score) => sum + score);
  return new RegExp(`\\b${formatDecimal(total / 100)}\\b`);
}

describe('A student who improves a solver', () => {
  let editor: Editor;
  let replay: ReplayScreen;
  withEditor({ files: { 'gradient_sol.c': CLIMBER }, settings: { 'mountain.huntSeeds': 3000 } }, (started) => {
    editor = started;
    replay = new ReplayScreen(editor.webview);
  });
  const changes = () => editor.webview.getByRole('region', { name: 'Changes' });
  const onSave = (checked?: boolean) => editor.webview.getByRole('switch', { name: 'Evaluate on save', checked });
  const fixedByRestarts = seedsFailedOnlyBy('climber.c', 'restarts.c');

  async function saveAs(text: string) {
    await editor.openFile('gradient_sol.c');
    await editor.replaceText(text);
    await editor.save();
  }

  it('edits, saves, and sees which seeds were fixed', async () => {
    await editor.openFile('gradient_sol.c');
    // A click is lost if the editor redraws its lenses just then.
    await eventually(async () => {
      await editor.page.locator('.codelens-decoration').getByText('Evaluate').click();
      await editor.page.getByRole('tab', { name: /^The Mountain/ }).waitFor({ timeout: 10_000 });
    });
    await sees(scoreIn(editor), meanOf('climber.c'));
    await onSave().click();
    await onSave(true).waitFor();

    await saveAs(RESTARTS);
    await sees(scoreIn(editor), meanOf('restarts.c'));
    await sees(changes(), new RegExp(`\\b${fixedByRestarts.length} fixed 0 broken`));
    await changes()
      .getByRole('button', { name: /fixed$/ })
      .click();
    await editor.screenshot('changes');
  });

  it('sees both paths of a seed on one map', async () => {
    await changes()
      .getByRole('button', { name: `Compare seed ${fixedByRestarts[0]}: both paths` })
      .click();
    await replay.click('Go to the end');
    await replay.drawn(expected['restarts.c'].scores['linux-gcc'][fixedByRestarts[0]]);
    await editor.page.keyboard.press('0');
    const shot = await replay.shot();
    assert.ok(shot.count(COLORS.path) > 0 && shot.count(COLORS.earlier) > 0);
  });

  it('keeps an open replay on its seed through a save, also one that does not compile', async () => {
    await saveAs(`${CLIMBER}oops`);
    await sees(editor.webview.getByRole('alert'), /this replay is of the older code\. Line 27/);
    await saveAs(CLIMBER);
    await editor.webview.getByRole('article', { name: 'Error: Stopped on a plateau' }).waitFor();
    await sees(editor.webview.getByRole('heading', { level: 1 }), new RegExp(`^Seed ${fixedByRestarts[0]}$`));
    assert.equal(await editor.webview.getByRole('alert').count(), 0);
  });

  it('sees which seeds were broken, and the diff that broke them', async () => {
    await replay.click('Back');
    await sees(changes(), new RegExp(`\\b0 fixed ${fixedByRestarts.length} broken`));
    await changes().getByRole('button', { name: 'Show diff' }).click();
    await sees(
      editor.page.locator('.monaco-diff-editor .view-lines'),
      /random restarts.*no plan|no plan.*random restarts/,
    );
    await editor.screenshot('diff');
    await editor.runCommand('View: Close Editor');
  });

  it('hunts for failures, and pins a seed from the hunt', async () => {
    await editor.runCommand('Mountain: Hunt for Failures');
    await sees(editor.webview.getByRole('region', { name: 'Causes' }), /Stopped on a plateau/);
    await editor.webview.getByText(/3,000/).first().waitFor();
    await editor.screenshot('hunt');
    await editor.webview
      .getByRole('button', { name: /^Pin seed/ })
      .first()
      .click();
    await editor.runCommand('Mountain: Show Results');
    await sees(editor.webview.getByRole('table', { name: 'Pinned seeds' }), /plateau|peak/i);
    await sees(scoreIn(editor), meanOf('climber.c'));
  });

  it('finds the history and the pin after a restart, and nothing new in the folder', async () => {
    await onSave().click();
    await onSave(false).waitFor();
    await editor.runCommand('View: Close All Editors');
    await editor.restart();
    await editor.openFile('gradient_sol.c');
    await sees(editor.statusBar, meanOf('climber.c'));
    await editor.replaceText(STRIDER);
    await editor.runCommand('Mountain: Evaluate Solver');
    await sees(changes(), /than the previous run \(8,877\.51\).*\b41 fixed/);
    await changes().getByRole('button', { name: 'Best' }).click();
    await sees(changes(), new RegExp(`\\b${seedsFailedOnlyBy('restarts.c', 'strider.c').length} fixed`));
    await editor.webview.getByRole('table', { name: 'Pinned seeds' }).waitFor();
    assert.deepEqual(fs.readdirSync(editor.folder), ['gradient_sol.c']);
  });

  it("evaluates on save through the Testing view's continuous run", async () => {
    await editor.tests();
    await editor.page.getByRole('button', { name: 'Start Continuous Run' }).first().click();
    await onSave(true).waitFor();
    await saveAs(RESTARTS);
    await sees(scoreIn(editor), meanOf('restarts.c'));
    await onSave().click();
    await editor.page.getByRole('button', { name: 'Start Continuous Run' }).first().waitFor();
  });
});
