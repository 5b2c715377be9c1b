import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { COLORS } from '../../../src/picture/colors';
import type { Editor } from '../../support/editor';
import { ReplayScreen, Shot } from '../../support/replay';
import { eventually } from '../../support/workbench';
import { fixtureText, scoreIn, sees, withEditor } from './support';

const HILLS = '{ "version": 1, "terrain": [{ "step": "hills" }], "size": 64, "seeds": "1-10" }';

describe('A lecturer who designs an assignment', () => {
  let editor: Editor;
  let replay: ReplayScreen;
  withEditor({ files: { 'sweep.c': fixtureText('solvers/sweep.c') } }, (started) => {
    editor = started;
    replay = new ReplayScreen(editor.webview);
  });
  const preview = () => editor.webview.getByRole('img', { name: /^Landscape of seed 1\b/ });
  const previewSays = (pattern: RegExp) =>
    eventually(async () => assert.match(await preview().getAttribute('aria-label'), pattern));

  it('starts mountain.json from a profile, and sees the preview change as it is edited', async () => {
    await editor.runCommand('Mountain: Design Assignment');
    await editor.pick('course');
    await previewSays(/183.*186|186.*183/);
    const before = await preview().screenshot();

    await editor.openFile('mountain.json');
    await editor.replaceText(HILLS);
    await previewSays(/64.*64/);
    assert.notDeepEqual(await preview().screenshot(), before);
    await sees(editor.webview.getByRole('table', { name: 'Par scores' }), /Hill climbing/i);
    await editor.screenshot('design');
  });

  it('is shown a mistake at its line, with the nearest valid word', async () => {
    await editor.replaceText(HILLS.replace('"terrain": [{ "step": "hills"', '\n"terrain": [{ "step": "hils"'));
    await sees(editor.webview.getByRole('list', { name: 'Problems in the file' }), /Line 2:.*"hills"/);
    await editor.page.locator('.monaco-editor .squiggly-error').first().waitFor();
    await editor.replaceText(HILLS);
    await editor.webview.getByRole('list', { name: 'Problems in the file' }).waitFor({ state: 'detached' });
  });

  it('sees each mistake once in Problems', async () => {
    const rows = (await editor.problems()).filter({ hasText: /\[Ln / });
    await editor.openFile('mountain.json');
    for (const [text, message] of [
      ['{ "version": 1 "size": 64 }', /comma/],
      ['{ "version": 1, "profile": "alpin" }', /"alpine"/],
    ] as const) {
      await editor.replaceText(text);
      await eventually(async () => {
        assert.equal(await rows.count(), 1);
        assert.match(await rows.innerText(), message);
      });
    }
    await editor.page.keyboard.press('ControlOrMeta+J');
    await editor.openFile('mountain.json');
  });

  it('is offered the settings of the schema, and finds the preview again after a reload', async () => {
    await editor.replaceText('{ "version": 1, "viewS');
    await eventually(async () => {
      await editor.page.keyboard.press('Control+Space');
      await editor.page.locator('.suggest-widget').getByText('viewSize').first().waitFor({ timeout: 3000 });
    });
    await editor.page.keyboard.press('Escape');
    await editor.replaceText(HILLS);
    await editor.save();
    await editor.reload();
    await previewSays(/64.*64/);
  });

  it("evaluates the new window's only solver while it is closed, and opens a replay in 3D", async () => {
    await editor.runCommand('Mountain: Evaluate Solver');
    await sees(scoreIn(editor), /\bof 10\b/);
    await editor.webview.getByRole('button', { name: /^Seed 3:/ }).click();
    await replay.click('Go to the end');
    await replay.show3d();
    await eventually(async () => assert.ok((await replay.shot()).count(COLORS.path) > 0));
    await editor.screenshot('3d');
  });

  it('exports the replay as a PNG of the chosen width', async () => {
    const file = path.join(editor.folder, 'sweep-seed-3.png');
    await editor.runCommand('Mountain: Export Replay as PNG');
    await editor.answer('800');
    await eventually(async () => assert.equal(await editor.page.locator('.quick-input-box input').inputValue(), file));
    await editor.page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
    await sees(editor.notifications, /Saved sweep-seed-3\.png/);
    const picture = new Shot(fs.readFileSync(file));
    assert.equal(picture.width, 800);
    assert.ok(picture.count(COLORS.path) > 0);
  });

  it('is told that the score is outdated while the assignment is another', async () => {
    const notice = editor.webview.getByText('Outdated: the settings have changed.').last();
    await editor.openFile('mountain.json');
    await editor.replaceText(HILLS.replace('64', '65'));
    await notice.waitFor();
    await sees(editor.statusBar, /of 10 found \(outdated\)/);
    await editor.screenshot('outdated-settings');
    await editor.replaceText(HILLS);
    await notice.waitFor({ state: 'detached' });
    await editor.openFile('sweep.c');
  });

  it('sees one table of all terrains, and opens a row', async () => {
    await editor.runCommand('Mountain: Evaluate on All Terrains');
    await sees(editor.webview.getByRole('table', { name: 'Terrains' }), /course.*hills.*alpine.*island/i);
    await editor.screenshot('terrains');
    await editor.webview.getByRole('button', { name: 'Evaluate on alpine' }).click();
    await editor.webview.getByText(/^alpine profile/).waitFor();
    await editor.webview.getByRole('button', { name: 'Back to all terrains' }).click();
    await editor.webview.getByRole('table', { name: 'Terrains' }).waitFor();
  });
});
