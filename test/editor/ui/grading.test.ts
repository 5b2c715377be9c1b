import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import type { Editor } from '../../support/editor';
import { ReplayScreen } from '../../support/replay';
import { eventually } from '../../support/workbench';
import { fixtureText, scoreIn, sees, withEditor } from './support';

const FILES = {
  'mountain.json': '{ "version": 1, "grading": { "competition": { "landscapes": 100 } } }',
  'mine.c': fixtureText('solvers/sweep.c'),
  'class/Éabha/work.c': fixtureText('solvers/climber.c'),
  'class/peeks.c': fixtureText('solvers/peeks.c'),
  'class/script.js': 'function findHighestPoint() { return { x: 114, y: 82 }; }',
  'class/strider.c': fixtureText('solvers/strider.c'),
  'export.csv': 'name,mark\nÉabha,\npeeks,\nZed,\n',
};

describe('Grading in the editor', () => {
  let editor: Editor;
  withEditor({ files: FILES, settings: { 'mountain.showLecturerCommands': true } }, (started) => (editor = started));
  const table = () => editor.webview.getByRole('table', { name: 'Students' });
  const click = (name: string) => editor.webview.getByRole('button', { name, exact: true }).click();
  const result = (name: string) => fs.readFileSync(path.join(editor.folder, 'class-results', name), 'utf8');
  const seesTab = (name: string) => editor.page.locator('.tab.active', { hasText: name }).waitFor();

  /** The editor's own dialog for files. It overwrites what is typed before it has listed its first folder. */
  async function choosePath(title: string, location: string, listed: string) {
    const dialog = editor.page.locator('.quick-input-widget', { hasText: title });
    const input = dialog.locator('.quick-input-box input');
    const row = (name: string) => dialog.locator('.monaco-list-row').getByText(name, { exact: true });
    await row('..').waitFor();
    await eventually(async () => {
      await input.fill(location);
      await row(listed).waitFor({ timeout: 3000 });
      assert.equal(await input.inputValue(), location);
    });
    await eventually(async () => {
      if (await dialog.isVisible()) await dialog.getByRole('button', { name: 'OK' }).click({ timeout: 3000 });
      await dialog.waitFor({ state: 'hidden', timeout: 5000 });
    });
  }

  it('shows a student the checklist, and lets them try the competition', async () => {
    await editor.openFile('mine.c');
    await editor.runCommand('Mountain: Show Marking Checklist');
    await sees(scoreIn(editor), /18 of 35/);
    await editor.screenshot('checklist');
    await editor.runCommand('Mountain: Try the Competition');
    await sees(scoreIn(editor), /362\.00.*Failures.* of 100/);
    await editor.webview.getByText('100 hidden landscapes, new each time').waitFor();
  });

  it('refuses to pin a hidden landscape', async () => {
    await editor.webview.getByRole('button', { name: /^Seed 3:/ }).click();
    await new ReplayScreen(editor.webview).drawn();
    await editor.webview.getByRole('button', { name: 'Pin seed 3', exact: true }).last().click();
    await sees(editor.webview.getByRole('alert'), /Seed 3 .* hidden landscapes, so you cannot pin it/);
  });

  it('grades a folder into a class table', async () => {
    await editor.runCommand('Mountain: Grade Submissions');
    await editor.pick('A folder…');
    await choosePath('Choose the folder of submissions', path.join(editor.folder, 'class', path.sep), 'Éabha');
    await editor.page.getByText('The folder for the results.').waitFor();
    await editor.page.keyboard.press('Enter');
    await editor.pick('Aliases');
    await sees(table(), /1 strider.*2 Éabha.*8,877\.51.*peeks.*Did not run.*script.*Script, not run/);
    assert.match(result('grades.csv'), /Éabha,,graded/);
    await editor.screenshot('class');
  });

  it('runs a script only when told to', async () => {
    await editor.notifications.getByRole('button', { name: 'Run Scripts Too' }).click();
    await sees(table(), /3 script/);
  });

  it("opens a student's code and the replay of their failure, and leads back to the table", async () => {
    await click('Éabha');
    await new ReplayScreen(editor.webview).flatMap.waitFor();
    await sees(editor.webview.locator('body'), /Éabha, seed \d+.*Stopped on a plateau/);
    await seesTab('work.c');
    await editor.screenshot('student');
    await click('Back');
    await click('peeks');
    await seesTab('peeks.c');
    await table().waitFor();
  });

  it('marks the open items as a queue, with the code beside it and a key for the points', async () => {
    const { keyboard } = editor.page;
    const current = editor.webview.locator('[aria-current=true]');
    await editor.webview.getByRole('button', { name: /^Mark \d+ open items$/ }).click();
    await sees(current, /Performance.*Its mean is 8,877\.51/);
    await seesTab('work.c');
    await keyboard.type('7,5');
    await keyboard.press('Enter');
    await sees(current, /Defining the view array/);
    await seesTab('peeks.c');
    await keyboard.type('12');
    await sees(current, /Scanning the view/);
    await keyboard.press('c');
    await keyboard.type('Use the view, 2 calls at least.');
    await keyboard.press('Escape');
    await editor.screenshot('marking');
    await eventually(() => {
      assert.match(result('grades.csv'), /^Éabha,.*,7\.5,27\.5,0,/m);
      assert.match(result('grades.csv'), /^peeks,.*,1,2,,,,,0,0,3,12,.*"Use the view, 2 calls at least\."/m);
      assert.match(result('feedback/peeks.html'), /Use the view[^]*3 of 35/);
    });
  });

  it('fills in a gradebook with the marks that are final', async () => {
    await editor.page.keyboard.press('Escape');
    await click('Fill In Gradebook…');
    await choosePath('Choose the gradebook', path.join(editor.folder, 'export.csv'), 'export.csv');
    await sees(editor.webview.getByRole('list', { name: 'Notes' }), /Filled in 1 mark.*still open: peeks.*: Zed/);
    assert.equal(result('gradebook.csv'), 'name,mark\nÉabha,27.5\npeeks,\nZed,\n');
    await editor.screenshot('gradebook');
  });

  it("opens a student's feedback page", async () => {
    await click('Feedback for Éabha');
    await seesTab('eabha.html');
    await eventually(async () => {
      const counts = await Promise.all(
        editor.page.frames().map((frame) => frame.getByText('Scanning the view').count()),
      );
      assert.ok(counts.includes(1));
    });
    await editor.screenshot('feedback');
    await editor.runCommand('View: Close Editor');
  });

  it('opens the grades and the leaderboard', async () => {
    await click('Grades');
    await seesTab('grades.csv');
    await click('Leaderboard');
    await seesTab('leaderboard.html');
    await eventually(async () => {
      const counts = await Promise.all(editor.page.frames().map((frame) => frame.locator('tbody .name').count()));
      assert.ok(counts.includes(4));
    });
    await editor.screenshot('leaderboard');
  });

  it('exports the autograder', async () => {
    const zip = path.join(editor.folder, 'autograder.zip');
    await editor.runCommand('Mountain: Export Gradescope Autograder');
    await choosePath('Export Gradescope Autograder', zip, 'class');
    await sees(editor.notifications, /autograder\.zip is ready to upload/);
    assert.ok(fs.readFileSync(zip).includes('run_autograder'));
  });
});
