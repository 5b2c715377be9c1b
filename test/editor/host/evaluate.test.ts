import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import * as vscode from 'vscode';
import type { Hunt } from '../../../src/analysis/results';
import { eventually } from '../../support/workbench';
import { beside, closeFiles, lensesOf, openFiles, replaceText, run, solverText, withSetting } from './support';

const CLIMBER = solverText('climber.c');
const STRIDER = solverText('strider.c');
const expected = JSON.parse(solverText('expected.json'));
const scoresOf = ({ runs }) => runs.map(({ score }) => score);

describe('Evaluate Solver', () => {
  afterEach(closeFiles);

  it("gives the course's scores, and opens the panel beside the code, which keeps the focus", async () => {
    const document = await openFiles({ 'climber.c': CLIMBER });
    assert.deepEqual(scoresOf(await run('evaluate')), expected['climber.c'].scores['linux-gcc']);
    await eventually(() =>
      assert.deepEqual(
        vscode.window.tabGroups.all.map(({ activeTab, isActive }) => [activeTab.label, isActive]),
        [
          ['climber.c', true],
          ['The Mountain', false],
        ],
      ),
    );
    assert.equal(vscode.window.activeTextEditor.document, document);
  });

  it('runs the unsaved text of the solver and of its header', async () => {
    const document = await openFiles({ 'solver.c': CLIMBER, 'start.h': '#error saved' });
    await replaceText(document, `#include "start.h"\n${STRIDER}`);
    await replaceText(await vscode.workspace.openTextDocument(beside(document, 'start.h')), '');
    assert.deepEqual(scoresOf(await run('evaluate', document.uri)), expected['strider.c'].scores['linux-gcc']);
  });

  it('runs a document that has never been saved', async () => {
    await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ content: CLIMBER }));
    assert.equal((await run('evaluate')).summary.mean, 8877.51);
  });

  it("finds the solver beside the course's gradient.c", async () => {
    const harness = 'void generate_view(float view[11][11], int y, int x) {}\nint main() {}\n';
    await openFiles({ 'gradient.c': harness, 'mine.c': CLIMBER });
    const { solver, summary } = await run('evaluate');
    assert.deepEqual([solver.file, summary.mean], ['mine.c', 8877.51]);
  });

  it('runs UTF-16 with CRLF from an awkward path, and does not call it outdated', async () => {
    const text = Buffer.from(`\ufeff/* é */\n${CLIMBER}`.replaceAll('\n', '\r\n'), 'utf16le');
    const { uri } = await openFiles({ 'Zoë & co $(1).c': text }, "l'été #1 100%");
    assert.equal((await run('evaluate')).summary.mean, 8877.51);
    assert.ok((await lensesOf(uri)).includes('19 8,877.51 · 59 of 100 found'));
  });

  it('follows the platform setting', () =>
    withSetting('platform', 'windows-mingw', async () => {
      await openFiles({ 'strider.c': STRIDER });
      assert.deepEqual(scoresOf(await run('evaluate')), expected['strider.c'].scores['windows-mingw']);
    }));

  it('follows mountain.json, saved or not, and runs nothing while it has a mistake', async () => {
    const document = await openFiles({ 'climber.c': CLIMBER, 'mountain.json': '{ "seeds": "26-27" }' });
    assert.deepEqual(scoresOf(await run('evaluate')), [17270, 19890]);
    const assignment = await vscode.workspace.openTextDocument(beside(document, 'mountain.json'));
    await replaceText(assignment, '{ "seeds": "0" }');
    assert.deepEqual(scoresOf(await run('evaluate', document.uri)), [25]);
    await replaceText(assignment, '{ "sedes": "0" }');
    assert.equal(await run('evaluate', document.uri), undefined);
  });

  it('replaces an evaluation that is running', async () => {
    const { uri } = await openFiles({ 'climber.c': CLIMBER });
    const reports = await Promise.all([run('evaluate', uri), run('evaluate', uri)]);
    assert.deepEqual(reports.map((report) => report?.summary.mean).sort(), [8877.51, undefined]);
  });

  it('evaluates on save only where that is switched on', async () => {
    const document = await openFiles({ 'solver.c': CLIMBER });
    await withSetting('evaluateOnSave', true, async () => {
      await replaceText(document, STRIDER);
      await document.save();
      await eventually(async () => assert.match((await lensesOf(document.uri)).join('\n'), /100 of 100 found$/m));
    });
    await replaceText(document, CLIMBER);
    await document.save();
    await run('runSeed', 0);
    assert.match((await lensesOf(document.uri)).join('\n'), /100 of 100 found \(outdated\)$/m);
  });
});

describe('The other runs', () => {
  afterEach(closeFiles);

  it('runs one seed, or a random one, and refuses what is no seed', async () => {
    await openFiles({ 'climber.c': CLIMBER });
    const [{ peak, calls, score }] = (await run('runSeed', 27)).runs;
    assert.deepEqual({ peak, calls, score }, { peak: { x: 114, y: 82 }, calls: 23, score: 19890 });
    assert.ok((await run('runSeed', -1)).runs[0].seed >= 0);
    assert.equal(await run('runSeed', 1.5), undefined);
  });

  it('hunts through as many seeds as the setting says', () =>
    withSetting('huntSeeds', 500, async () => {
      await openFiles({ 'climber.c': CLIMBER });
      const { summary, groups } = await run<Hunt>('hunt');
      assert.deepEqual([summary.seeds, groups[0].finding.code], [500, 'stuck-on-plateau']);
    }));

  it('cancels a hunt, also one that has not started its work yet', () =>
    withSetting('huntSeeds', 2_000_000, async () => {
      await openFiles({ 'sweep.c': solverText('sweep.c') });
      assert.equal((await Promise.all([run('hunt'), run('cancel')]))[0], undefined);
      const hunt = run('hunt');
      await eventually(() => assert.equal(vscode.window.tabGroups.all.at(-1).activeTab.label, 'The Mountain'));
      await run('cancel');
      assert.equal(await hunt, undefined);
    }));
});

describe('Getting started', () => {
  afterEach(closeFiles);

  it('opens the example outside the workspace, ready to evaluate', async () => {
    const uri = await run<vscode.Uri>('openExample');
    assert.equal(vscode.workspace.getWorkspaceFolder(uri), undefined);
    assert.equal((await run('evaluate')).summary.mean, 8877.51);
  });

  for (const [language, companion] of Object.entries({ c: 'gradient.h', typescript: 'gradient.d.ts' })) {
    it(`writes a ${language} skeleton that runs, has no answer in it, and replaces no file`, async () => {
      const mine = await openFiles({ 'gradient_sol.c': CLIMBER });
      const uri = await run<vscode.Uri>('newSolver', language);
      assert.equal(vscode.window.activeTextEditor.document.uri.fsPath, uri.fsPath);
      assert.ok(fs.existsSync(path.join(path.dirname(uri.fsPath), companion)));
      assert.equal(fs.readFileSync(mine.uri.fsPath, 'utf8'), CLIMBER);
      const { summary, runs } = await run('evaluate');
      assert.deepEqual([runs.length, summary.found], [100, 0]);
    });
  }

  it('has every command of its manifest', async () => {
    const extension = vscode.extensions.getExtension('the-mountain.the-mountain');
    await extension.activate();
    const registered = await vscode.commands.getCommands();
    const missing = extension.packageJSON.contributes.commands.filter(({ command }) => !registered.includes(command));
    assert.deepEqual(missing, []);
  });
});
