import * as vscode from 'vscode';
import { digestOf } from '../../digest';
import { buildJobOf } from '../../evaluation/compilers';
import { fileOf, type SolverSnapshot } from '../input/solverSnapshot';
import { isSandboxed } from '../input/trust';
import type { Feature } from '../services';

/**
 * Compiles each solver on screen whenever typing pauses, and lists the compiler's messages in Problems. An evaluation
 * then has only to run that build. A solver that comes into view also gets its last score back from the history.
 */
export const liveErrors: Feature = ({ solvers, snapshots, engine, evaluator, findings }) => {
  /** Each solver as it was last compiled. An idle compiler isn't woken for the same text again. */
  const compiled = new Map<string, SolverSnapshot>();
  let isBusy = false;
  let isOwed = false;

  /** Also a solver whose header is on screen, and one whose function is hidden by an error such as a missing brace. */
  function solversOnScreen(): Set<string> {
    const visible = vscode.window.visibleTextEditors.map(({ document }) => document.uri);
    const known = [...compiled.values()].filter((snapshot) => visible.some((uri) => fileOf(snapshot, uri)));
    return new Set([...solvers.visible.map(({ uri }) => uri.toString()), ...known.map(({ solver }) => solver)]);
  }

  async function compile(uri: vscode.Uri): Promise<void> {
    const snapshot = await snapshots.create(uri);
    const { solver, request } = snapshot;
    const last = compiled.get(solver);
    if (last && buildOf(last) === buildOf(snapshot)) return;
    if (!last) await evaluator.recall(snapshot);
    compiled.set(solver, snapshot);
    if (isSandboxed(request)) engine.warmUp();
    const messages = await engine.prepare(request);
    if (compiled.get(solver) === snapshot) findings.setTyped(snapshot, messages);
  }

  /** One build at a time, of the newest text, so that an evaluation never waits behind a queue of old ones. */
  async function compileAll(): Promise<void> {
    isOwed = true;
    if (isBusy) return;
    isBusy = true;
    while (isOwed) {
      isOwed = false;
      // Whatever fails here fails again when the student asks for a run, and is reported then.
      for (const solver of solversOnScreen()) await compile(vscode.Uri.parse(solver)).catch(() => forget(solver));
    }
    isBusy = false;
  }

  function forget(solver: string): void {
    compiled.delete(solver);
    findings.clearTyped(solver);
  }

  return [
    solvers.onDidChange(compileAll),
    vscode.workspace.onDidCloseTextDocument(({ uri }) => forget(uri.toString())),
  ];
};

function buildOf({ request }: SolverSnapshot): string {
  return digestOf(buildJobOf(request));
}
