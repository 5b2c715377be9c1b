import assert from 'node:assert/strict';
import fs from 'node:fs';
import * as vscode from 'vscode';
import { eventually } from '../../support/workbench';
import {
  actionsAt,
  beside,
  closeFiles,
  codeOf,
  lensesOf,
  openFiles,
  problemsOf,
  replaceText,
  run,
  solverText,
  withSetting,
} from './support';

const CLIMBER = solverText('climber.c');
const { Error: ERROR, Information } = vscode.DiagnosticSeverity;
const outline = (uri: vscode.Uri) => problemsOf(uri).map((p) => [codeOf(p), p.range.start.line + 1, p.severity]);

describe('Problems', () => {
  afterEach(closeFiles);

  it('has a compile error at its line, once, in a pause or after an evaluation, until it is fixed', async () => {
    const document = await openFiles({ 'solver.c': solverText('strider.c').replace('#include', 'int a = b;\n$&') });
    await eventually(() => assert.deepEqual(outline(document.uri), [['compile-error', 2, ERROR]]));
    await run('evaluate');
    assert.deepEqual(outline(document.uri), [['compile-error', 2, ERROR]]);
    await replaceText(document, solverText('strider.c'));
    await eventually(() => assert.deepEqual(outline(document.uri), []));
  });

  it("keeps a run's findings beside a new compile error, also one that hides the solver function", async () => {
    const document = await openFiles({ 'climber.c': CLIMBER });
    await run('evaluate');
    await replaceText(document, CLIMBER.replace('find_highest_point() {', 'find_highest_point()'));
    const kinds = () => new Set(outline(document.uri).map(([code, , severity]) => `${code} ${severity}`));
    await eventually(() => assert.ok(kinds().has(`compile-error ${ERROR}`)));
    assert.ok(kinds().has(`stuck-on-plateau ${Information}`));
    await replaceText(document, CLIMBER);
    await eventually(() => assert.deepEqual(kinds(), new Set([`stuck-on-plateau ${ERROR}`])));
  });

  it("has a header's error in the header, also when a hunt comes upon it", async () => {
    const document = await openFiles({ 'solver.c': `#include "Mine.h"\n${CLIMBER}`, 'mine.h': '\n\nint a = b;\n' });
    await run('hunt');
    assert.deepEqual(outline(beside(document, 'mine.h')), [['compile-error', 3, ERROR]]);
  });

  it('has one entry for a cause, with actions that replay its seeds and explain it', async () => {
    const { uri } = await openFiles({ 'divides.c': solverText('divides.c') });
    const { example, seeds } = (await run('evaluate')).findings.find(({ code }) => code === 'divide-by-zero');
    const entries = problemsOf(uri).filter((problem) => codeOf(problem) === 'divide-by-zero');
    assert.deepEqual(
      entries.map(({ range }) => range.start.line + 1),
      [9],
    );
    const titles = await eventually(async () => {
      const actions = await actionsAt(uri, entries[0].range);
      assert.ok(actions.length > 0);
      return actions.map(({ title }) => title);
    });
    assert.deepEqual(titles.slice(0, 3), [
      `Replay seed ${example.seed} at call 1`,
      `Replay one of the ${seeds.length} seeds…`,
      'Explain divide-by-zero',
    ]);
  });

  it('moves a finding with its line and calls it outdated, until the edit is undone', async () => {
    const document = await openFiles({ 'climber.c': CLIMBER });
    await run('evaluate');
    const plateau = () => outline(document.uri).find(([code]) => code === 'stuck-on-plateau');
    assert.deepEqual(plateau(), ['stuck-on-plateau', 22, ERROR]);
    await replaceText(document, `\n\n${CLIMBER}`);
    await eventually(() => assert.deepEqual(plateau(), ['stuck-on-plateau', 24, Information]));
    assert.match(problemsOf(document.uri)[0].message, /^Outdated/);
    await replaceText(document, CLIMBER);
    await eventually(() => assert.deepEqual(plateau(), ['stuck-on-plateau', 22, ERROR]));
  });

  it('forgets the findings of a solver that is deleted', async () => {
    const { uri } = await openFiles({ 'climber.c': CLIMBER });
    await run('evaluate');
    assert.notDeepEqual(outline(uri), []);
    const edit = new vscode.WorkspaceEdit();
    edit.deleteFile(uri);
    await vscode.workspace.applyEdit(edit);
    await eventually(() => assert.deepEqual(outline(uri), []));
  });

  it('marks a mistake in mountain.json once, and offers the nearest word', async () => {
    const document = await openFiles({ 'mountain.json': '{\n  // A comment.\n  "profile": "alpin"\n}' });
    const [{ range }] = await eventually(() => {
      assert.equal(problemsOf(document.uri).length, 1);
      return problemsOf(document.uri);
    });
    assert.equal(document.getText(range), '"alpin"');
    const fix = (await actionsAt(document.uri, range)).find(({ title }) => title === 'Change to "alpine"');
    await vscode.workspace.applyEdit(fix.edit);
    await eventually(() => assert.deepEqual(vscode.languages.getDiagnostics(document.uri), []));
  });
});

describe('A score', () => {
  afterEach(closeFiles);
  const isOutdated = (uri: vscode.Uri, expected: boolean) =>
    eventually(async () => {
      assert.equal((await lensesOf(uri)).includes('18 8,877.51 · 59 of 100 found (outdated)'), expected);
      assert.equal(problemsOf(uri)[0].message.startsWith('Outdated, because the settings have changed'), expected);
    });

  it('is outdated while mountain.json asks for something else or has a mistake, but not for a comment', async () => {
    const document = await openFiles({ 'climber.c': CLIMBER, 'mountain.json': '{}' });
    await run('evaluate');
    const assignment = await vscode.workspace.openTextDocument(beside(document, 'mountain.json'));
    for (const text of ['{ "profile": "hills" }', '{ "seeds": "0-9" }', '{ "sedes": 1 }']) {
      await replaceText(assignment, text);
      await isOutdated(document.uri, true);
      await replaceText(assignment, '{ /* As before. */ "seeds": "0-99" }');
      await isOutdated(document.uri, false);
    }
  });

  it('is outdated while a setting, or a mountain.json from another program, asks for other landscapes', async () => {
    const document = await openFiles({ 'climber.c': CLIMBER });
    await run('evaluate');
    await withSetting('platform', 'windows-mingw', () => isOutdated(document.uri, true));
    await isOutdated(document.uri, false);
    const file = beside(document, 'mountain.json').fsPath;
    fs.writeFileSync(file, '{ "profile": "hills" }');
    await isOutdated(document.uri, true);
    fs.rmSync(file);
    await isOutdated(document.uri, false);
  });
});

describe('Lenses', () => {
  afterEach(closeFiles);

  it('stand over the solver function, and after an evaluation over each line that makes calls', async () => {
    const { uri } = await openFiles({ 'climber.c': CLIMBER });
    assert.deepEqual(await lensesOf(uri), ['18 $(play) Evaluate', '18 Run Seed…']);
    const { runs } = await run('evaluate');
    const views = runs.reduce((sum, { calls }) => sum + calls - 1, 0) / runs.length;
    assert.deepEqual((await lensesOf(uri)).slice(2), [
      '18 8,877.51 · 59 of 100 found',
      `22 ${Number(views.toFixed(1))} calls per seed`,
      '24 1 call per seed',
    ]);
  });

  it('leave other C code alone', async () => {
    const { uri } = await openFiles({ 'other.c': 'int main(void) { /* find_highest_point() {} */ }' });
    assert.deepEqual(await lensesOf(uri), []);
  });
});

describe('Compare with Previous Run', () => {
  afterEach(closeFiles);

  it('opens a diff from the earlier code to the file', async () => {
    const document = await openFiles({ 'solver.c': CLIMBER });
    await run('evaluate');
    await replaceText(document, solverText('strider.c'));
    await run('evaluate');
    await run('compareWithPrevious');
    const { original, modified } = await eventually(() => {
      const { input } = vscode.window.tabGroups.activeTabGroup.activeTab;
      assert.ok(input instanceof vscode.TabInputTextDiff);
      return input;
    });
    assert.equal((await vscode.workspace.openTextDocument(original)).getText(), CLIMBER);
    assert.equal(modified.fsPath, document.uri.fsPath);
  });
});
