import type { Evaluation } from '../evaluation/report';

/** Why an evaluation ended early. Only what the clock cut depends on the machine, so it must be run again. */
export interface Cut {
  by: NonNullable<Evaluation['cutBy']>;
  /** A sentence. */
  reason: string;
}

export const ENDED_BY_CLOCK: Cut = { by: 'clock', reason: 'A run was stopped because it took too long by the clock.' };

export function cutOf({ cutBy, skipReason, runs }: Evaluation): Cut | undefined {
  const byClock = runs.length > 0 ? ENDED_BY_CLOCK.reason : 'Compiling took too long by the clock.';
  return cutBy && { by: cutBy, reason: skipReason ?? byClock };
}
