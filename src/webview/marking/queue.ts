import { isOpen, itemsOf } from '../../grading/typedMarks/openItems';
import type { StudentResult } from '../../grading/results';

/** One item of one student. */
export interface MarkingPosition {
  id: string;
  item: string;
}

/** The first open item, or the first item if none is open. */
export function firstPlace(students: readonly StudentResult[]): MarkingPosition {
  const places = placesOf(students);
  const { id, item } = places.find(({ open }) => open) ?? places[0];
  return { id, item };
}

/** The nearest open item after `from`, or before it, going round the class. Undefined if no other is open. */
export function nextOpen(
  students: readonly StudentResult[],
  from: MarkingPosition,
  direction: 1 | -1 = 1,
): MarkingPosition | undefined {
  const places = direction > 0 ? placesOf(students) : placesOf(students).reverse();
  const at = places.findIndex(({ id, item }) => id === from.id && item === from.item);
  const next = [...places.slice(at + 1), ...places.slice(0, at)].find(({ open }) => open);
  return next && { id: next.id, item: next.item };
}

function placesOf(students: readonly StudentResult[]): (MarkingPosition & { open: boolean })[] {
  return students.flatMap((student) =>
    itemsOf(student).map((item) => ({ id: student.id, item: item.id, open: isOpen(item) })),
  );
}
