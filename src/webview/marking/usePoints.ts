import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { itemsOf } from '../../grading/typedMarks/openItems';
import { marksOf } from '../../grading/automaticMarks/scheme';
import type { RubricItem, StudentResult } from '../../grading/results';
import { send } from '../host';
import type { MarkingPosition } from './queue';

type Change = MarkingPosition & { points: number | null };

/** The class with points shown as soon as they are typed, before the host has saved them. An error takes them back. */
export function usePoints(
  saved: StudentResult[],
  error: string | undefined,
): [StudentResult[], (change: Change) => void] {
  const [unsaved, setUnsaved] = useState<Change[]>([]);
  useLayoutEffect(() => setUnsaved((changes) => changes.filter((change) => !isSaved(change, saved))), [saved]);
  useLayoutEffect(() => {
    if (error) setUnsaved([]);
  }, [error]);
  const students = useMemo(() => saved.map((student) => withChanges(student, unsaved)), [saved, unsaved]);

  function setPoints(change: Change): void {
    send({ type: 'setPoints', ...change });
    setUnsaved((changes) => [...changes.filter(({ id, item }) => id !== change.id || item !== change.item), change]);
  }
  return [students, setPoints];
}

function isSaved({ id, item, points }: Change, saved: StudentResult[]): boolean {
  const own = saved.find((student) => student.id === id)?.marks?.items.find((other) => other.id === item);
  return points === null ? !own?.typed : own?.points === points && own.typed?.outdated === false;
}

function withChanges(student: StudentResult, changes: Change[]): StudentResult {
  const own = changes.filter(({ id }) => id === student.id);
  if (own.length === 0) return student;
  const items = itemsOf(student).map((item): RubricItem => {
    const change = own.find((other) => other.item === item.id);
    if (!change) return item;
    const automaticPoints = item.typed ? item.typed.automaticPoints : item.points;
    const typed = change.points === null ? undefined : { automaticPoints, outdated: false };
    return { ...item, points: change.points ?? automaticPoints, typed };
  });
  return { ...student, marks: marksOf(items, student.marks?.flags ?? []) };
}
