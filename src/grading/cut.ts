import type { Evaluation } from '../evaluation/report';

/** Why an evaluation ended early. Only what the clock cut depends on the machine, so it must be run again. */
export interface Cut {
  by: NonNullable<Evaluation['cutBy']>;
  /** A sentence. */
  reason: string;
}

export function cutOf({ cutBy, skipReason }: Evaluation): Cut | undefined {
  return cutBy && { by: cutBy, reason: skipReason ?? 'A run was stopped because it took too long by the clock.' };
}
