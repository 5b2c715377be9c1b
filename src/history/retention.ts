import type { EntryOutline } from './entry';

export interface HistoryLimits {
  /** For each solver. */
  entries: number;
  /** For each solver. */
  bytes: number;
  solvers: number;
}

export const HISTORY_LIMITS: HistoryLimits = { entries: 100, bytes: 32 * 2 ** 20, solvers: 100 };

/** Runs of single seeds each have settings of their own, and their bests must not crowd out everything else. */
const SETTINGS_WITH_A_KEPT_BEST = 20;

/** The first to reach the lowest score. `entries` are oldest first. */
export function bestOf<Entry extends EntryOutline>(entries: readonly Entry[]): Entry | undefined {
  let best: Entry | undefined;
  for (const entry of entries) if (entry.total < (best?.total ?? Infinity)) best = entry;
  return best;
}

/** `entries` are oldest first. The newest one, and the best with its settings, are kept whatever the limits. */
export function entriesToDrop<Entry extends EntryOutline & { bytes: number }>(
  entries: readonly Entry[],
  limits: HistoryLimits,
): Entry[] {
  const newestFirst = entries.toReversed();
  const fingerprints = [...new Set(newestFirst.map((entry) => entry.fingerprint))];
  const [ownBest, ...otherBests] = fingerprints.map((key) => bestOf(entries.filter((e) => e.fingerprint === key)));
  const widestBests = otherBests
    .filter((best) => best !== undefined)
    .sort((a, b) => b.summary.seeds - a.summary.seeds)
    .slice(0, SETTINGS_WITH_A_KEPT_BEST - 1);

  const dropped: Entry[] = [];
  let [count, bytes] = [0, 0];
  for (const entry of new Set([newestFirst[0], ownBest, ...widestBests, ...newestFirst])) {
    if (!entry) continue;
    const fits = count < limits.entries && bytes + entry.bytes <= limits.bytes;
    if (fits || entry === newestFirst[0] || entry === ownBest) [count, bytes] = [count + 1, bytes + entry.bytes];
    else dropped.push(entry);
  }
  return dropped;
}
