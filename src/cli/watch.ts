import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { digestOf } from '../digest';
import { UserError } from '../userError';
import type { Arguments } from './command';
import { type SolverRequest, solverRequestOf } from './options';
import { printError } from './terminal';

/** An editor saves a file in several steps. */
const SETTLE_MS = 50;

/** Tells when anything changes in some folders. Editors often replace a file, which a watch on the file would miss. */
class FolderWatch {
  private readonly watchers = new Map<string, fs.FSWatcher>();
  private hasChanged = false;
  private wake?: () => void;

  add(folder: string): void {
    if (this.watchers.has(folder) || !fs.existsSync(folder)) return;
    const notice = (): void => this.notice();
    this.watchers.set(folder, fs.watch(folder, notice).on('error', notice));
  }

  notice(): void {
    this.hasChanged = true;
    this.wake?.();
  }

  async nextChange(signal: AbortSignal): Promise<void> {
    if (!this.hasChanged) await new Promise<void>((resolve) => (this.wake = resolve));
    await sleep(SETTLE_MS, undefined, { signal });
    this.hasChanged = false;
  }

  close(): void {
    for (const watcher of this.watchers.values()) watcher.close();
  }
}

/** Calls `evaluate` now and whenever the solver or its assignment changes, until `signal` ends it. */
export async function watchSolver(
  args: Arguments,
  signal: AbortSignal,
  evaluate: (solver: SolverRequest, signal: AbortSignal) => Promise<unknown>,
): Promise<never> {
  const folders = new FolderWatch();
  signal.addEventListener('abort', () => folders.notice());
  let current = new AbortController();
  let underWay: Promise<unknown> = Promise.resolve();
  let seen: string | undefined;
  try {
    for (; ; await folders.nextChange(signal)) {
      // A mistake at the start is in the command. A later one is in a file, which the next save may fix.
      const solver = await solverRequestOf(args).catch((error: unknown) => {
        if (seen === undefined || !(error instanceof UserError)) throw error;
        return error;
      });
      const digest = solver instanceof UserError ? solver.message : digestOf(solver);
      if (digest === seen) continue;
      current.abort();
      await underWay;
      if (seen !== undefined) printError(`\n${'─'.repeat(60)}\n`);
      seen = digest;
      if (solver instanceof UserError) {
        printError(solver.message);
        continue;
      }
      for (const file of filesOf(solver)) folders.add(path.dirname(file));
      const { signal: replaced } = (current = new AbortController());
      underWay = evaluate(solver, replaced).then(
        () => printError('\nWaiting for you to save a change. Press Ctrl+C to stop.'),
        (error: Error) => replaced.aborted || printError(error.message),
      );
    }
  } finally {
    current.abort();
    folders.close();
    await underWay;
  }
}

function filesOf({ request: { source }, file }: SolverRequest): string[] {
  return [
    ...Object.keys(source.files).map((name) => path.join(source.folder, name)),
    ...(file ? [path.resolve(file)] : []),
  ];
}
