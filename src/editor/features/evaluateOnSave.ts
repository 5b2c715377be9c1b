import path from 'node:path';
import * as vscode from 'vscode';
import { isInside } from '../../paths';
import { command } from '../base/command';
import { describeFailure, isCancellation, showFailure } from '../base/failures';
import { visibleEditorOf } from '../base/layout';
import { isAssignmentFile } from '../input/assignments';
import { definesSolver } from '../input/documents';
import { fileOf } from '../input/solverSnapshot';
import type { Feature } from '../services';

/** Evaluates each solver that a save changes, one after the other. */
export const evaluateOnSave: Feature = ({ onSave, results, snapshots, evaluator, jobs, panel, panelState }) => {
  const waiting = new Set<string>();
  let running: string | undefined;
  /** Save All meets an error in mountain.json once for each solver. It is shown again only after an edit. */
  let lastFailure: string | undefined;

  /** The saved solver, and the evaluated ones that depend on the saved file. */
  function solversOf(saved: vscode.TextDocument): string[] {
    const folder = path.dirname(saved.uri.fsPath);
    const dependent = results.all.filter(({ snapshot }) =>
      isAssignmentFile(saved) ? isInside(folder, snapshot.request.source.folder) : fileOf(snapshot, saved.uri),
    );
    return [
      ...(definesSolver(saved) ? [saved.uri.toString()] : []),
      ...dependent.map(({ snapshot }) => snapshot.solver),
    ];
  }

  async function evaluateSaved(saved: vscode.TextDocument): Promise<void> {
    const solvers = solversOf(saved).filter((solver) => onSave.covers(solver));
    for (const solver of solvers) waiting.add(solver);
    if (running !== undefined) return void (solvers.includes(running) && jobs.cancel('solver'));
    // A Set's iterator also visits what is added on the way.
    for (running of waiting) {
      waiting.delete(running);
      await evaluate(vscode.Uri.parse(running));
    }
    running = undefined;
  }

  async function evaluate(solver: vscode.Uri): Promise<void> {
    try {
      await evaluator.evaluateQuietly(await snapshots.create(solver), visibleEditorOf(solver) !== undefined);
    } catch (error) {
      if (isCancellation(error)) return;
      const failure = describeFailure(error);
      if (panel.isVisible) panelState.setError(failure);
      else if (failure !== lastFailure) showFailure(error);
      lastFailure = failure;
    }
  }

  async function toggle(): Promise<void> {
    const on = !onSave.covers(panelState.snapshot?.solver);
    await onSave.turn(on);
    vscode.window.setStatusBarMessage(`Evaluate on save is ${on ? 'on' : 'off'}.`, 4000);
  }

  return [
    vscode.workspace.onDidSaveTextDocument(evaluateSaved),
    vscode.workspace.onDidChangeTextDocument(({ contentChanges }) => {
      if (contentChanges.length > 0) lastFailure = undefined;
    }),
    jobs.onDidCancelAll(() => waiting.clear()),
    command('toggleEvaluateOnSave', toggle),
    panel.on('setEvaluateOnSave', ({ on }) => onSave.turn(on)),
  ];
};
