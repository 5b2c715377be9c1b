import type * as vscode from 'vscode';
import { isSandboxed } from '../input/trust';
import type { Feature } from '../services';

/**
 * Gets ahead of the student. When a solver comes into view, its last score is fetched and the compiler warms up.
 * When typing pauses, the buffer is compiled, so that an evaluation has only to run it.
 */
export const preloading: Feature = ({ solvers, snapshots, engine, evaluator }) => {
  /** Each solver's text at its last preparation. An idle compiler isn't woken for the same text again. */
  const prepared = new Map<string, string>();
  let isBusy = false;
  let isOwed = false;

  async function prepare({ uri }: vscode.TextDocument): Promise<void> {
    const snapshot = await snapshots.create(uri);
    const { request } = snapshot;
    const text = JSON.stringify([request.source.files, request.compiler, request.assignment.viewSize]);
    if (prepared.get(snapshot.solver) === text) return;
    if (!prepared.has(snapshot.solver)) await evaluator.recall(snapshot);
    prepared.set(snapshot.solver, text);
    if (!isSandboxed(request)) return;
    engine.warmUp();
    await engine.prepare(request);
  }

  /** One build at a time, of the newest text, so that an evaluation never waits behind a queue of old ones. */
  async function prepareAll(): Promise<void> {
    isOwed = true;
    if (isBusy) return;
    isBusy = true;
    while (isOwed) {
      isOwed = false;
      // Whatever fails here fails again when the student asks for a run, and is reported then.
      for (const document of solvers.visible) await prepare(document).catch(() => undefined);
    }
    isBusy = false;
  }

  return [solvers.onDidChange(prepareAll)];
};
