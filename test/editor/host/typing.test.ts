import assert from 'node:assert/strict';
import fs from 'node:fs';
import * as vscode from 'vscode';
import { eventually } from '../../support/workbench';
import {
  beside,
  closeFiles,
  lensesOf,
  openFiles,
  problemsOf,
  replaceText,
  run,
  solverText,
  withSetting,
} from './support';

const [CLIMBER, STRIDER] = [solverText('climber.c'), solverText('strider.c')];

const hasScore = (uri: vscode.Uri, score: RegExp) =>
  eventually(async () => {
    await vscode.workspace.openTextDocument(uri);
    assert.match((await lensesOf(uri)).join('\n'), score);
  });

describe('Hovering', () => {
  afterEach(closeFiles);

  it('tells the order of the arguments of the two functions, and nothing of other words', async () => {
    const document = await openFiles({ 'climber.c': CLIMBER });
    const hoverAt = async (word: string) => {
      const position = document.positionAt(CLIMBER.indexOf(word) + 1);
      const hovers = await vscode.commands.executeCommand<any[]>('vscode.executeHoverProvider', document.uri, position);
      return hovers.flatMap(({ contents }) => contents.map(({ value }) => value)).join();
    };
    assert.match(await hoverAt('generate_view'), /int y, int x[^]*row \(y\) comes first/);
    assert.match(await hoverAt('declare_peak'), /int x, int y[^]*column \(x\) comes first/);
    assert.equal(await hoverAt('step_up'), '');
  });
});

describe('A solver that is moved', () => {
  afterEach(closeFiles);

  async function rename(from: vscode.Uri, to: vscode.Uri) {
    const edit = new vscode.WorkspaceEdit();
    edit.renameFile(from, to);
    await vscode.workspace.applyEdit(edit);
  }

  it('keeps its score, findings and history through a new name, a new folder and a move in a terminal', async () => {
    const document = await openFiles({ 'first.c': STRIDER });
    await run('evaluate');
    await replaceText(document, CLIMBER);
    await document.save();
    await run('evaluate');
    const [renamed, inFolder, outside] = ['a/second.c', 'b/second.c', 'third.c'].map((name) => beside(document, name));
    const moves = [
      { to: renamed, move: () => rename(document.uri, renamed) },
      { to: inFolder, move: () => rename(beside(document, 'a'), beside(document, 'b')) },
      { to: outside, move: () => fs.renameSync(inFolder.fsPath, outside.fsPath) },
    ];
    for (const { to, move } of moves) {
      await move();
      await hasScore(to, /8,877\.51 · 59 of 100 found$/m);
      await eventually(() => assert.equal(problemsOf(to).length, 1));
    }
    assert.deepEqual(problemsOf(document.uri), []);

    await run('compareWithPrevious', outside);
    const { original } = await eventually(() => {
      const inputs = vscode.window.tabGroups.all.map(({ activeTab }) => activeTab?.input);
      const diff = inputs.find((input) => input instanceof vscode.TabInputTextDiff);
      assert.ok(diff);
      return diff;
    });
    assert.equal((await vscode.workspace.openTextDocument(original)).getText(), STRIDER);
  });
});

describe('Save All', () => {
  afterEach(closeFiles);

  it('evaluates each changed solver, and each solver that includes a changed header', () =>
    withSetting('evaluateOnSave', true, async () => {
      const one = await openFiles({ 'one.c': CLIMBER, 'two.c': CLIMBER, 'mine.h': '' });
      const [two, header] = await Promise.all(
        ['two.c', 'mine.h'].map((name) => vscode.workspace.openTextDocument(beside(one, name))),
      );
      for (const document of [one, two]) {
        // Save All saves only what has a tab.
        await vscode.window.showTextDocument(document, { preview: false });
        await replaceText(document, `#include "mine.h"\n${STRIDER}`);
      }
      await vscode.workspace.saveAll();
      for (const { uri } of [one, two]) await hasScore(uri, /100 of 100 found$/m);

      await replaceText(header, '#error not now');
      await header.save();
      for (const { uri } of [one, two]) await hasScore(uri, /Did not run$/m);
    }));
});
