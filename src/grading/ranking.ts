import type { RankKey } from '../assignment/assignment';
import type { Summary } from '../evaluation/report';

/** The competition's three scores. Less is better. The last two are over the runs that found the peak. */
export function competitionScores(summary: Summary): { failures: number; mean: number | null; worst: number | null } {
  const failures = (100 * (summary.seeds - summary.found)) / summary.seeds;
  return { failures, mean: summary.meanFound, worst: summary.worstFound };
}

/** A rank for each that has a result. Equals share a rank, and the next is left out: 1, 1, 3. */
export function rank(results: readonly (Summary | undefined)[], rankBy: readonly RankKey[]): (number | undefined)[] {
  const scores = results.map((summary) => summary && rankBy.map((key) => competitionScores(summary)[key] ?? Infinity));
  return scores.map((own) => own && 1 + scores.filter((other) => other && beats(other, own)).length);
}

function beats(a: number[], b: number[]): boolean {
  const deciding = a.findIndex((score, index) => score !== b[index]);
  return deciding >= 0 && a[deciding] < b[deciding];
}
