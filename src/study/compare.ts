import type { RunResult } from '../evaluation/report';
import type { Comparison, HistoryPoint } from './results';

type Scored = { summary: HistoryPoint['summary']; runs: readonly RunResult[] };

/** Compares two evaluations of the same seeds in the same order. A seed that either one skipped tells nothing. */
export function compareRuns(against: HistoryPoint, earlier: readonly RunResult[], now: Scored): Comparison {
  const [before, after] = [against.summary.mean, now.summary.mean];
  const meanChange = before === null || after === null ? null : Math.round((after - before) * 100) / 100;
  const comparison: Comparison = { against, meanChange, fixed: [], broken: [], better: [], worse: [] };
  now.runs.forEach((run, index) => {
    const old = earlier[index];
    const kind = old?.seed === run.seed && changeOf(old, run);
    if (kind) comparison[kind].push({ seed: run.seed, before: old.score, after: run.score });
  });
  return comparison;
}

function changeOf(before: RunResult, after: RunResult): 'fixed' | 'broken' | 'better' | 'worse' | undefined {
  if (before.outcome === 'skipped' || after.outcome === 'skipped') return undefined;
  const isFound = after.outcome === 'found';
  if (isFound !== (before.outcome === 'found')) return isFound ? 'fixed' : 'broken';
  if (after.score === before.score) return undefined;
  return after.score < before.score ? 'better' : 'worse';
}
