import { marksOf, RUBRIC } from '../automaticMarks/scheme';
import { recordPath } from '../outFolder';
import type { RubricItem, StudentResult } from '../results';
import { readRecord, writeRecord } from '../storedFiles';
import { itemsOf } from './openItems';

/** The cells of a row in grades.csv that a marker can change: an item's points by its id, and the two below. */
export type Cells = Record<string, string>;
export const COMMENT = 'comment';
export const SOLVER_CHANGED = 'solver_changed';

/** A student's row, as grades.csv had it at some time. A spreadsheet may stay open, and save an old one much later. */
export interface RowVersion {
  /** The digest of the solver that the row was about. */
  solver: string;
  written: Cells;
  /** What the marker had made of it when it was last read. */
  read?: Cells;
}

export interface TypedMarks {
  /** By the item's id, with the digest of the solver that they were typed for. */
  points: Record<string, { points: number; solver: string }>;
  comment?: string;
  rows: RowVersion[];
  /** The row when it was last read without its version, as from a file of the first release. */
  readWithoutVersion?: Cells;
}

/** By the student's id. A removed student's marks stay, in case the student comes back. */
export type ClassMarks = Map<string, TypedMarks>;

const MARKS_FILE = 'marks.json';

export async function readTypedMarks(out: string): Promise<ClassMarks | undefined> {
  const stored = await readRecord<{ students: Record<string, TypedMarks> }>(recordPath(out, MARKS_FILE));
  return stored && new Map(Object.entries(stored.students));
}

export function writeTypedMarks(out: string, marks: ClassMarks): Promise<void> {
  return writeRecord(recordPath(out, MARKS_FILE), { students: Object.fromEntries(marks) }, { flush: true });
}

export function typedMarksOf(marks: ClassMarks, id: string): TypedMarks {
  const typed = marks.get(id) ?? { points: {}, rows: [] };
  marks.set(id, typed);
  return typed;
}

export function setPoints(typed: TypedMarks, item: string, points: number | null, solver: string): void {
  if (points === null) delete typed.points[item];
  else typed.points[item] = { points, solver };
}

/** What a report shows of a student's typed marks, for a folder that has no other record of them. */
export function typedMarksInReport(student: StudentResult, solver: string): TypedMarks {
  const typed: TypedMarks = { points: {}, comment: student.comment, rows: [{ solver, written: cellsOf(student) }] };
  for (const item of student.marks?.items ?? []) if (item.typed) setPoints(typed, item.id, item.points, solver);
  return typed;
}

export function cellsOf({ marks, comment = '' }: StudentResult): Cells {
  const points = RUBRIC.map(({ id }, index) => [id, String(marks?.items[index].points ?? '')]);
  const isOutdated = marks?.items.some(({ typed }) => typed?.outdated);
  return { ...Object.fromEntries(points), [COMMENT]: comment, [SOLVER_CHANGED]: isOutdated ? 'yes' : '' };
}

/** The student's result with what the marker has typed. `solver` is the digest of their solver as it is now. */
export function withTypedMarks(student: StudentResult, typed: TypedMarks, solver: string): StudentResult {
  const commented = { ...student, comment: typed.comment };
  if (Object.keys(typed.points).length === 0) return commented;
  const items = itemsOf(student).map((item): RubricItem => {
    const own = typed.points[item.id];
    return own
      ? { ...item, points: own.points, typed: { automaticPoints: item.points, outdated: own.solver !== solver } }
      : item;
  });
  const outdated = items.filter((item) => item.typed?.outdated).map(({ title }) => title);
  const flag = `The solver has changed since points were typed for: ${outdated.join(', ')}. They still count, so check them.`;
  return {
    ...commented,
    marks: marksOf(items, [...(outdated.length > 0 ? [flag] : []), ...(student.marks?.flags ?? [])]),
  };
}
