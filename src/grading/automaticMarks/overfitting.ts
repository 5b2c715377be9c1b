import type { RunResult, Summary } from '../../evaluation/report';

/** Standard deviations. Each test then flags about one honest solver in 6,000 at most. */
const BEYOND_CHANCE = 3.6;
const MORE_FAILURES = 0.1;
const MORE_CALLS = 2;
const MIN_FOUND = 10;

/** False if the known seeds went too badly for any fresh ones to raise the flag, which saves running them. */
export function mayBeOverfitted({ found, seeds, skipped }: Summary): boolean {
  return skipped === 0 && (found >= MIN_FOUND || found >= MORE_FAILURES * seeds);
}

/** A sentence if a solver is far better on the seeds that students know than on fresh ones of the same kind. */
export function overfittingFlag(seeds: string, known: RunResult[], fresh: RunResult[]): string | undefined {
  const [knownCalls, freshCalls] = [known, fresh].map((runs) =>
    runs
      .filter((run) => run.outcome === 'found')
      .map((run) => run.calls)
      .sort((a, b) => a - b),
  );
  const lead = `Far better on seeds ${seeds} than on fresh ones`;
  const advice = 'Look for answers or special cases written for the known seeds.';
  if (findsFewer(knownCalls.length, known.length, freshCalls.length, fresh.length)) {
    return `${lead}: it finds ${knownCalls.length} of ${known.length} known peaks, but ${freshCalls.length} of ${fresh.length} fresh ones. ${advice}`;
  }
  if (needsMoreCalls(knownCalls, freshCalls)) {
    return `${lead}: its median is ${median(knownCalls)} on the known seeds, but ${median(freshCalls)} on fresh ones. ${advice}`;
  }
  return undefined;
}

/** The two-proportion z-test. Means would not do, since one unlucky failure multiplies a good solver's mean. */
function findsFewer(knownFound: number, known: number, freshFound: number, fresh: number): boolean {
  const gap = knownFound / known - freshFound / fresh;
  const share = (knownFound + freshFound) / (known + fresh);
  return gap >= MORE_FAILURES && gap >= BEYOND_CHANCE * Math.sqrt(share * (1 - share) * (1 / known + 1 / fresh));
}

/** The Mann-Whitney test, on sorted counts. */
function needsMoreCalls(known: number[], fresh: number[]): boolean {
  if (Math.min(known.length, fresh.length) < MIN_FOUND || median(fresh) < MORE_CALLS * median(known)) return false;
  let lead = 0;
  for (const a of known) for (const b of fresh) lead += Math.sign(b - a) / 2;
  return lead >= BEYOND_CHANCE * Math.sqrt((known.length * fresh.length * (known.length + fresh.length + 1)) / 12);
}

function median(sorted: number[]): number {
  return sorted[sorted.length >> 1];
}
