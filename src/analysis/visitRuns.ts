import { setImmediate } from 'node:timers/promises';
import type { Evaluation, RunResult } from '../evaluation/report';

const RUNS_PER_TURN = 10_000;

/**
 * Visits up to millions of runs, and lets the thread do its other work in between. The skipped ones, which come last,
 * are left out.
 */
export async function visitRuns(
  evaluation: Pick<Evaluation, 'runs' | 'summary'>,
  visit: (run: RunResult, index: number) => void,
  signal?: AbortSignal,
): Promise<void> {
  for (let index = 0; index < countEnded(evaluation); index++) {
    visit(evaluation.runs.at(index)!, index);
    if ((index + 1) % RUNS_PER_TURN !== 0) continue;
    await setImmediate();
    signal?.throwIfAborted();
  }
}

export function countEnded({ summary }: Pick<Evaluation, 'summary'>): number {
  return summary.seeds - summary.skipped;
}
