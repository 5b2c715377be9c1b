import { OUTCOMES } from '../oracle/score';
import type { EvaluationRequest } from './request';
import type { RunColumns } from './runTable';
import { BLOCK_SIZE, type CheckResult, type SeedToCheck } from './tasks';

/** How the latest evaluation of a build went, which saves its replays and its checked runs some work. */
export interface LatestEvaluation {
  fingerprint: string;
  runs: RunColumns;
  checked?: CheckResult;
}

/** The seeds of the first block that were not skipped. */
export function firstBlockOf({ seeds }: EvaluationRequest, latest: LatestEvaluation): SeedToCheck[] {
  return seeds
    .slice(0, BLOCK_SIZE)
    .map((seed, index) => ({ seed, scored: runAt(index, latest) }))
    .filter(({ scored }) => scored?.outcome !== 'skipped');
}

/** The seed's block up to it, less what came before a run that is known to have been stopped. */
export function seedsBefore(
  seed: number,
  { seeds, alone }: EvaluationRequest,
  latest?: LatestEvaluation,
): SeedToCheck[] {
  const index = seeds.indexOf(seed);
  if (alone || index < 0) return [];
  const mayLeaveState = (at: number): boolean =>
    ['found', 'wrong-peak', undefined].includes(runAt(at, latest)?.outcome);
  let start = index;
  while (start % BLOCK_SIZE > 0 && mayLeaveState(start - 1)) start--;
  return seeds.slice(start, index).map((seed, offset) => ({ seed, scored: runAt(start + offset, latest) }));
}

function runAt(index: number, latest?: LatestEvaluation): SeedToCheck['scored'] {
  return latest && { outcome: OUTCOMES[latest.runs.outcomes[index]], calls: latest.runs.calls[index] };
}
