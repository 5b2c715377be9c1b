import { setImmediate } from 'node:timers/promises';
import type { RunList, RunResult } from '../evaluation/report';

const RUNS_PER_TURN = 10_000;

/** Visits up to millions of runs, and lets the thread do its other work in between. */
export async function visitRuns(
  runs: RunList,
  visit: (run: RunResult, index: number) => void,
  signal?: AbortSignal,
): Promise<void> {
  let index = 0;
  for (const run of runs) {
    visit(run, index++);
    if (index % RUNS_PER_TURN !== 0) continue;
    await setImmediate();
    signal?.throwIfAborted();
  }
}
