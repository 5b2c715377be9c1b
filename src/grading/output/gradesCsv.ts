import { twoDecimals } from '../../numberText';
import type { AddedColumns } from '../typedMarks/readGrades';
import { ROW_KEY, rowKey } from '../typedMarks/rowOwner';
import { cellsOf, COMMENT, SOLVER_CHANGED } from '../typedMarks/typedMarks';
import { RUBRIC } from '../automaticMarks/scheme';
import { competitionScores } from '../ranking';
import type { StudentResult } from '../results';
import { parseDecimal } from '../tables/readTable';
import { type Cell, writeCsv } from '../tables/writeCsv';

type Column = [heading: string, cell: (student: StudentResult) => Cell];

const decimals = (value: number | null | undefined): Cell => (typeof value === 'number' ? twoDecimals(value) : null);

const COLUMNS: Column[] = [
  ['name', ({ name }) => name],
  ['number', ({ number }) => number],
  ['status', ({ status }) => status],
  ['late', ({ late }) => (late ? 'late' : null)],
  ['course_mean', ({ course }) => decimals(course?.mean)],
  ['course_found', ({ course }) => course?.found],
  ['rank', ({ rank }) => rank],
  [
    'competition_failures_percent',
    ({ competition }) => decimals(competition && competitionScores(competition).failures),
  ],
  ['competition_mean', ({ competition }) => decimals(competition?.meanFound)],
  ['competition_worst', ({ competition }) => competition?.worstFound],
  ...RUBRIC.map(({ id }, index): Column => [id.replaceAll('-', '_'), ({ marks }) => marks?.items[index].points]),
  ['points_awarded', ({ marks }) => marks?.awarded],
  ['points_undecided', ({ marks }) => marks?.undecided],
  ['flags', ({ marks }) => marks?.flags.join(' ')],
  ['note', ({ note }) => note],
  ['findings', ({ findings }) => [...new Set(findings.map(({ code }) => code))].join(' ')],
  ['alias', ({ alias }) => alias],
  ['id', ({ id }) => id],
  [COMMENT, ({ comment }) => comment],
  [SOLVER_CHANGED, (student) => cellsOf(student)[SOLVER_CHANGED]],
];

export const GRADES_HEADINGS = [...COLUMNS.map(([heading]) => heading), ROW_KEY];

/** `versions` has the version of each student's row. */
export function gradesCsv(
  students: readonly StudentResult[],
  versions: readonly number[] = [],
  added?: AddedColumns,
): string {
  const rows = students.map((student, index) => [
    ...COLUMNS.map(([, cell]) => cell(student)),
    rowKey(student.id, versions[index] ?? 0),
    ...(added?.headings ?? []).map((_, column) => addedCell(added?.cells.get(student.id)?.[column] ?? '')),
  ]);
  return writeCsv([[...GRADES_HEADINGS, ...(added?.headings ?? [])], ...rows]);
}

/** A negative number, such as a penalty, must not get the apostrophe of a formula. */
function addedCell(text: string): Cell {
  return text.startsWith('-') ? (parseDecimal(text) ?? text) : text;
}
