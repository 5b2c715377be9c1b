import { OUTCOMES } from '../oracle/score';
import { twoDecimals } from '../numberText';
import type { Summary } from './report';
import type { RunColumns } from './runTable';

const FOUND = OUTCOMES.indexOf('found');
const SKIPPED = OUTCOMES.indexOf('skipped');
const NO_SCORES = { mean: null, median: null, worst: null, penalty: null, meanFound: null, worstFound: null };

export function summaryOfNoRuns(seeds: number): Summary {
  return { seeds, found: 0, skipped: seeds, ...NO_SCORES };
}

export function summarize({ maps, calls, outcomes }: RunColumns): Summary {
  const seeds = outcomes.length;
  const scores = new Uint32Array(seeds);
  let found = 0;
  let skipped = 0;
  let foundTotal = 0;
  let failedTotal = 0;
  let worstFound = 0;
  for (let i = 0; i < seeds; i++) {
    if (outcomes[i] === FOUND) {
      found++;
      foundTotal += scores[i] = calls[i];
      worstFound = Math.max(worstFound, calls[i]);
    } else if (outcomes[i] === SKIPPED) skipped++;
    else failedTotal += scores[i] = maps[4 * i] * maps[4 * i + 1];
  }
  const overFound = found > 0 && { meanFound: foundTotal / found, worstFound };
  const partial = { seeds, found, skipped, ...NO_SCORES, ...overFound };
  if (skipped > 0 || seeds === 0) return partial;
  scores.sort();
  return {
    ...partial,
    mean: Number(twoDecimals((foundTotal + failedTotal) / seeds)),
    median: (scores[(seeds - 1) >> 1] + scores[seeds >> 1]) / 2,
    worst: scores[seeds - 1],
    penalty: Number(twoDecimals(failedTotal / seeds)),
  };
}
