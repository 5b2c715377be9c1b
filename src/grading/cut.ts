import type { Evaluation } from '../evaluation/report';

/** Why an evaluation ended early. Only what the clock cut depends on the machine, so it must be run again. */
export interface Cut {
  by: 'work' | 'clock' | 'hangs';
  /** A sentence. */
  reason: string;
}

export function cutOf({ skipReason }: Evaluation): Cut | undefined {
  return skipReason ? { by: skipReason.includes('hung') ? 'hangs' : 'clock', reason: skipReason } : undefined;
}
