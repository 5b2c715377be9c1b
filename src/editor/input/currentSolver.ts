import fs from 'node:fs';
import path from 'node:path';
import * as vscode from 'vscode';
import { ActionableError } from '../base/failures';
import { showCode, visibleEditorOf } from '../base/layout';
import { askToPick } from '../base/prompts';
import { inert } from '../base/text';
import { definesSolver, isRunnable, languageOfDocument } from './documents';
import { findSolvers } from './findSolvers';
import { labelOf } from './folders';
import { fileOf, type SolverSnapshot, uriOf } from './solverSnapshot';

/** The solver that a command is meant for. `recent` holds the snapshots on show, the most likely first. */
export async function currentSolver(recent: readonly SolverSnapshot[]): Promise<vscode.Uri> {
  const active = vscode.window.activeTextEditor?.document;
  if (active) {
    if (isRunnable(active)) return active.uri;
    const includer = recent.find((snapshot) => fileOf(snapshot, active.uri));
    if (includer) return uriOf(includer);
    // The loader finds the solver beside a header, and the compiler says what any other C file lacks.
    if (languageOfDocument(active) === 'c' || /\.h$/i.test(active.fileName)) return active.uri;
  }
  const visible = vscode.window.visibleTextEditors.map((editor) => editor.document).filter(definesSolver);
  const recentUris = recent.map((snapshot) => uriOf(snapshot));
  const isVisible = (uri: vscode.Uri): boolean => visible.some((other) => other.uri.toString() === uri.toString());
  const known = recentUris.find(isVisible) ?? visible.at(0)?.uri;
  if (known) return known;
  if (active && languageOfDocument(active)) return active.uri;
  return recentUris.find((uri) => uri.scheme !== 'file' || fs.existsSync(uri.fsPath)) ?? openSolverOfWorkspace();
}

/** The panel's buttons mean the solver on show. But if only a namesake of it is on screen, the user may mean that. */
export async function solverOnShow(shown: vscode.Uri): Promise<vscode.Uri> {
  const visible = vscode.window.visibleTextEditors.map(({ document }) => document).filter(definesSolver);
  const namesake = visible.find(({ uri }) => path.basename(uri.fsPath) === path.basename(shown.fsPath))?.uri;
  if (!namesake || visibleEditorOf(shown)) return shown;
  const items = [
    { label: inert(labelOf(namesake)), description: 'Open in the editor', uri: namesake },
    { label: inert(labelOf(shown)), description: 'Shown in the panel', uri: shown },
  ];
  return (await askToPick(items, { title: 'Two solvers have this name. Which one do you mean?' })).uri;
}

async function openSolverOfWorkspace(): Promise<vscode.Uri> {
  const all = await findSolvers();
  const usual = all.filter(({ fsPath }) => path.parse(fsPath).name === 'gradient_sol');
  if (all.length === 0) {
    throw new ActionableError('There is no solver here yet. A solver is a file that defines find_highest_point().', {
      title: 'New Solver',
      command: 'mountain.newSolver',
    });
  }
  const only = [all, usual].find((found) => found.length === 1)?.[0];
  const items = all.map((uri) => ({ label: inert(labelOf(uri)), uri }));
  const solver = only ?? (await askToPick(items, { title: 'Which solver?' })).uri;
  await showCode(solver, { preview: false });
  return solver;
}
