import type { Hunt } from '../../analysis/results';
import { formatShare } from '../format';

/** A region stands out where it fails this many times as often as the rest, and by more than chance would give. */
const MIN_RATIO = 1.3;
const MIN_DEVIATIONS = 4;
const MIN_FAILURES = 5;

interface Tally {
  runs: number;
  failures: number;
}

/** Whether a bin lies in a region. `x` and `y` are its centre, from 0 to 1. */
type Region = (x: number, y: number) => boolean;

const isLow = (share: number): boolean => share < 1 / 8;
const isHigh = (share: number): boolean => share > 7 / 8;
const isOuter = (share: number): boolean => isLow(share) || isHigh(share);

const REGIONS: Record<string, Region> = {
  'near the top edge': (_, y) => isLow(y),
  'near the bottom edge': (_, y) => isHigh(y),
  'near the left edge': (x) => isLow(x),
  'near the right edge': (x) => isHigh(x),
  'near an edge': (x, y) => isOuter(x) || isOuter(y),
  'in a corner': (x, y) => isOuter(x) && isOuter(y),
  'away from the edges': (x, y) => !isOuter(x) && !isOuter(y),
  'in the top half': (_, y) => y < 0.5,
  'in the bottom half': (_, y) => y > 0.5,
  'in the left half': (x) => x < 0.5,
  'in the right half': (x) => x > 0.5,
  'toward the top left': (x, y) => x + y < 1,
  'toward the bottom right': (x, y) => x + y > 1,
  'toward the top right': (x, y) => x > y,
  'toward the bottom left': (x, y) => x < y,
};

export function failureRate({ runs, failures }: Tally): number {
  return runs > 0 ? failures / runs : 0;
}

/** What the blind-spot map shows, as a sentence. */
export function describeWorstRegion(spots: Hunt['blindSpots']): string {
  const [worst] = Object.entries(REGIONS)
    .map(([name, region]) => ({ name, inside: tally(spots, region), outside: tally(spots, (x, y) => !region(x, y)) }))
    .filter(({ inside, outside }) => standsOut(inside, outside))
    .sort((a, b) => deviations(b.inside, b.outside) - deviations(a.inside, a.outside));
  if (!worst) return 'No part of the landscape stands out from the rest.';
  const [inside, outside] = [worst.inside, worst.outside].map(({ failures, runs }) => formatShare(failures, runs));
  return `The solver fails on ${inside} of the seeds whose peak lies ${worst.name}, and on ${outside} of the others.`;
}

function tally({ side, runs, failures }: Hunt['blindSpots'], region: Region): Tally {
  const holds = (bin: number): boolean => region(((bin % side) + 0.5) / side, (Math.floor(bin / side) + 0.5) / side);
  const total = (counts: number[]): number => counts.reduce((sum, count, bin) => sum + (holds(bin) ? count : 0), 0);
  return { runs: total(runs), failures: total(failures) };
}

function standsOut(inside: Tally, outside: Tally): boolean {
  return (
    inside.failures >= MIN_FAILURES &&
    failureRate(inside) >= MIN_RATIO * failureRate(outside) &&
    deviations(inside, outside) >= MIN_DEVIATIONS
  );
}

/** The z-score of the difference between two shares. */
function deviations(a: Tally, b: Tally): number {
  const overall = (a.failures + b.failures) / (a.runs + b.runs);
  return (failureRate(a) - failureRate(b)) / Math.sqrt(overall * (1 - overall) * (1 / a.runs + 1 / b.runs));
}
