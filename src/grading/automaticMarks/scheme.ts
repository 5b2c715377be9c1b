// The handout's marking scheme. The panel uses this too, so it must not need Node.
import type { Marks, RubricItem } from '../results';

/** In the handout's order. */
export const RUBRIC = [
  { id: 'view-array', title: 'Defining the view array', maxPoints: 2 },
  { id: 'calls-view', title: 'Calling generate_view correctly', maxPoints: 2 },
  { id: 'scans-view', title: 'Scanning the view', maxPoints: 3 },
  { id: 'looks-for-peak', title: 'Looking for the peak within the view', maxPoints: 3 },
  { id: 'next-view', title: 'Calculating the next view', maxPoints: 4 },
  { id: 'returns-point', title: 'Returning the right point', maxPoints: 2 },
  { id: 'finds-peak', title: 'Finding the peak at least once', maxPoints: 4 },
  { id: 'performance', title: 'Performance', maxPoints: 15 },
] as const;

export type ItemId = (typeof RUBRIC)[number]['id'];

export const MAX_POINTS = RUBRIC.reduce((sum, { maxPoints }) => sum + maxPoints, 0);

export function marksOf(items: RubricItem[], flags: string[]): Marks {
  const sum = (value: (item: RubricItem) => number): number => items.reduce((total, item) => total + value(item), 0);
  return {
    items,
    // Points may have decimals, and 20 + 2.01 must not be written as 22.009999999999998.
    awarded: Number(sum((item) => item.points ?? 0).toPrecision(12)),
    undecided: sum((item) => (item.points === null ? item.maxPoints : 0)),
    maxPoints: MAX_POINTS,
    flags,
  };
}
