import * as vscode from 'vscode';
import { ActionableError } from '../base/failures';
import { askToPick } from '../base/prompts';
import { inert } from '../base/text';
import { definesSolver, isRunnable, languageOfDocument } from './documents';
import { fileOf, type SolverSnapshot, uriOf } from './solverSnapshot';

/** The solver that a command is meant for. `recent` holds the snapshots on show, the most telling first. */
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
  return recentUris.at(0) ?? findInWorkspace();
}

async function findInWorkspace(): Promise<vscode.Uri> {
  const found = await vscode.workspace.findFiles('**/gradient_sol.{c,ts,js}', '**/node_modules/**', 50);
  if (found.length === 1) return found[0];
  if (found.length === 0) {
    throw new ActionableError('Open your solver first: the file that defines find_highest_point().', {
      title: 'New Solver',
      command: 'mountain.newSolver',
    });
  }
  const items = found.map((uri) => ({ label: inert(vscode.workspace.asRelativePath(uri)), uri }));
  return (await askToPick(items, { title: 'Which solver?' })).uri;
}
