import type { RankKey } from '../../assignment/assignment';
import type { Summary } from '../../evaluation/report';
import { counted, formatCount, formatDecimal } from '../../numberText';
import { competitionScores } from '../ranking';

export const SCORE_HEADINGS: Record<RankKey, string> = { failures: 'Failures', mean: 'Mean calls', worst: 'Worst run' };

const NO_SCORE = '–';

export function meanText(mean: number | null): string {
  return mean === null ? NO_SCORE : formatDecimal(mean);
}

/** The competition's three scores, as the pages show them. */
export function competitionText(summary: Summary): { failures: string; mean: string; worst: string } {
  const { failures, mean, worst } = competitionScores(summary);
  // One failure must never be rounded to none.
  const decimals = summary.seeds > 1000 ? String(summary.seeds - 1).length - 2 : 1;
  return {
    failures: `${failures.toFixed(decimals)}%`,
    mean: meanText(mean),
    worst: worst === null ? NO_SCORE : formatCount(worst),
  };
}

export function courseLine({ mean, found, seeds }: Summary): string {
  const score = mean === null ? 'no mean' : `mean ${formatDecimal(mean)}`;
  return `Evaluation: ${score}, peak found on ${formatCount(found)} of ${counted(seeds, 'seed')}.`;
}

export function competitionLine(summary: Summary): string {
  const { failures, mean, worst } = competitionText(summary);
  const found = summary.found > 0 ? ` In the runs that found the peak: mean ${mean}, worst run ${worst}.` : '';
  return `Competition: ${failures} failures on ${counted(summary.seeds, 'hidden landscape')}.${found}`;
}
