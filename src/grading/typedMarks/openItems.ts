// The panel uses this too, so it must not need Node.
import { RUBRIC } from '../automaticMarks/scheme';
import type { RubricItem, StudentResult } from '../results';

/** A student without a solver has no marks yet, and all their items are for the marker. */
export function itemsOf({ marks }: StudentResult): RubricItem[] {
  return (
    marks?.items ??
    RUBRIC.map(({ id, title, maxPoints }) => ({
      id,
      title,
      maxPoints,
      points: null,
      evidence: 'There is no solver to run.',
    }))
  );
}

/** Whether an item waits for the marker: it has no points, or they were typed for another solver. */
export function isOpen({ points, typed }: RubricItem): boolean {
  return points === null || typed?.outdated === true;
}
