import type { RunResult, Summary } from '../evaluation/report';

/** One evaluation in a solver's history. */
export interface HistoryPoint {
  id: string;
  /** Milliseconds since 1970. */
  time: number;
  summary: Summary;
}

export interface SeedChange {
  seed: number;
  before: number;
  after: number;
}

/** An evaluation against an earlier one with the same settings. */
export interface Comparison {
  against: HistoryPoint;
  /** Negative is better. Null where either has no mean. */
  meanChange: number | null;
  fixed: SeedChange[];
  broken: SeedChange[];
  better: SeedChange[];
  worse: SeedChange[];
}

/** Where an evaluation stands in its solver's history. */
export interface HistorySummary {
  previous?: Comparison;
  /** Against the best of the earlier runs. */
  best?: Comparison;
  /** The runs with the same settings, oldest first, this one last. */
  trend: HistoryPoint[];
  /** A sentence for each entry that could not be read. */
  damaged: string[];
}

type Scored = { summary: HistoryPoint['summary']; runs: readonly RunResult[] };

/** Compares two evaluations of the same seeds in the same order. A seed that either one skipped is left out. */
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
