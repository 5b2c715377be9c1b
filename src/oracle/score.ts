export const OUTCOMES = ['found', 'wrong-peak', 'out-of-calls', 'hung', 'crashed', 'skipped'] as const;
export type Outcome = (typeof OUTCOMES)[number];

/** A run that does not return the peak costs as much as the landscape has cells. */
export function scoreOf(run: { outcome: Outcome; calls: number; width: number; height: number }): number {
  return run.outcome === 'found' ? run.calls : run.width * run.height;
}
