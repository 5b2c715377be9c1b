import path from 'node:path';
import * as vscode from 'vscode';
import { isInside } from '../../paths';
import { command } from '../base/command';
import { describeFailure, isCancellation, showFailure } from '../base/failures';
import { isAssignmentFile } from '../input/assignments';
import { definesSolver } from '../input/documents';
import { uriOf } from '../input/solverSnapshot';
import type { Feature } from '../services';

export const evaluateOnSave: Feature = ({ onSave, results, snapshots, evaluator, panel, panelState }) => {
  /** The saved solver, or the last one evaluated that depends on the saved file. */
  function solverOf(saved: vscode.TextDocument): vscode.Uri | undefined {
    if (definesSolver(saved)) return saved.uri;
    const folder = path.dirname(saved.uri.fsPath);
    const result = isAssignmentFile(saved)
      ? results.all.find(({ snapshot }) => isInside(folder, snapshot.request.source.folder))
      : results.involving(saved.uri);
    return result && uriOf(result.snapshot);
  }

  async function evaluate(saved: vscode.TextDocument): Promise<void> {
    const solver = solverOf(saved);
    if (!solver || !onSave.covers(solver.toString())) return;
    try {
      await evaluator.evaluateQuietly(await snapshots.create(solver));
    } catch (error) {
      if (panel.isVisible && !isCancellation(error)) panelState.setError(describeFailure(error));
      else showFailure(error);
    }
  }

  async function toggle(): Promise<void> {
    const on = !onSave.covers(panelState.snapshot?.solver);
    await onSave.turn(on);
    vscode.window.setStatusBarMessage(`Evaluate on save is ${on ? 'on' : 'off'}.`, 4000);
  }

  return [
    vscode.workspace.onDidSaveTextDocument(evaluate),
    command('toggleEvaluateOnSave', toggle),
    panel.on('setEvaluateOnSave', ({ on }) => onSave.turn(on)),
  ];
};
