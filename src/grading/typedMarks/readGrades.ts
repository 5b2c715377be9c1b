import { UserError } from '../../userError';
import { RUBRIC } from '../automaticMarks/scheme';
import type { StudentResult } from '../results';
import { headingKey, parseDecimal, readTable, type Table, type TableRow } from '../tables/readTable';
import { oneLine, unguard } from '../tables/writeCsv';
import { findRowOwner, type RowOwner } from './rowOwner';
import { type Cells, type ClassMarks, COMMENT, setPoints, SOLVER_CHANGED } from './typedMarks';

/** Columns of the marker's own, which are written back as they were. */
export interface AddedColumns {
  headings: string[];
  /** By the student's id. */
  cells: Map<string, string[]>;
}

export interface GradesReading {
  added: AddedColumns;
  /** How many cells were taken as typed marks or comments. */
  edits: number;
  notes: string[];
}

export interface KnownClass {
  students: readonly StudentResult[];
  marks: ClassMarks;
  /** The headings that grading writes. */
  headings: readonly string[];
}

const EDITABLE = [...RUBRIC.map(({ id }) => id), COMMENT, SOLVER_CHANGED];
const MAX_PROBLEMS = 20;
const SPREADSHEET_ERROR = /^(#(NAME|REF|VALUE|DIV\/0|NUM|NULL|N\/A|ERROR)[!?]?|Err:\d+)$/i;
/** Three such characters in a row are another alphabet, read as western European. */
const UNREADABLE = /\P{ASCII}{3}/u;

/** Takes what a marker has typed in grades.csv into `known.marks`. Throws if any cell can't be right. */
export function readGrades(contents: Uint8Array, fileName: string, known: KnownClass): GradesReading {
  const isHeadingRow = (cells: string[]): boolean =>
    cells.filter((cell) => known.headings.some((heading) => headingKey(heading) === headingKey(cell))).length >= 2;
  const table = readTable(contents, fileName, isHeadingRow);
  if (!table) throw refusal([`${fileName} has no row of headings. Restore it, or delete the file to get a new one.`]);
  const keys = table.headings.map(headingKey);
  const twice = EDITABLE.map(headingKey).find((key) => keys.indexOf(key) !== keys.lastIndexOf(key));
  if (twice) throw refusal([`${fileName} has two columns named "${table.headings[keys.indexOf(twice)]}". Rename one.`]);

  const isAdded = (key: string, column: number): boolean =>
    !known.headings.some((heading) => headingKey(heading) === key) &&
    (key !== '' || table.rows.some(({ cells }) => cells[column]));
  const addedColumns = keys.flatMap((key, column) => (isAdded(key, column) ? [column] : []));
  const added: AddedColumns = {
    headings: addedColumns.map((column) => unguard(table.headings[column])),
    cells: new Map(),
  };
  const reading: GradesReading = { added, edits: 0, notes: [] };
  const problems: string[] = [];
  const seen = new Map<string, { row: number; text: string }>();
  for (const row of table.rows) {
    const cell = (heading: string): string | undefined => row.cells[keys.indexOf(headingKey(heading))];
    try {
      const owner = findRowOwner(cell, known);
      if (!owner) {
        reading.notes.push(`${fileName}, row ${row.number}: This is no student's row, so it was left out.`);
        continue;
      }
      const cells = editableCells(cell, table, owner);
      const earlier = seen.get(owner.id);
      if (earlier && earlier.text !== JSON.stringify(cells)) {
        throw new UserError(`This student is also in row ${earlier.row}, with other marks. Remove one of the rows.`);
      }
      seen.set(owner.id, { row: row.number, text: JSON.stringify(cells) });
      added.cells.set(
        owner.id,
        addedColumns.map((column) => unguard(row.cells[column])),
      );
      for (const column of restoredCells(cells, owner)) {
        reading.notes.push(
          `${fileName}, row ${row.number}${nameIn(row, keys)}: ${column.replaceAll('-', '_')} is as it was before it was typed. This may be an older copy, so what was typed still counts. To change it, open the file again.`,
        );
      }
      reading.edits += takeEdits(cells, owner);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      problems.push(`${fileName}, row ${row.number}${nameIn(row, keys)}: ${error.message}`);
    }
  }
  if (problems.length > 0) throw refusal(problems);
  return reading;
}

function nameIn({ cells }: TableRow, keys: string[]): string {
  const name = cells[keys.indexOf('name')];
  return name ? ` (${oneLine(name).slice(0, 60)})` : '';
}

function refusal(problems: string[]): UserError {
  const more = problems.length > MAX_PROBLEMS ? [`There are ${problems.length - MAX_PROBLEMS} more such rows.`] : [];
  return new UserError(
    [...problems.slice(0, MAX_PROBLEMS), ...more, 'The file was not changed. Fix it, and try again.'].join('\n'),
  );
}

/** Only the columns that the file has. Points are written as grading writes them. */
function editableCells(cell: (heading: string) => string | undefined, table: Table, owner: RowOwner): Cells {
  const cells: Cells = {};
  for (const { id, maxPoints } of RUBRIC) {
    const text = cell(id);
    if (text === undefined) continue;
    const points = parseDecimal(text);
    const said = `${id.replaceAll('-', '_')} is "${text.slice(0, 40)}"`;
    if (text !== '' && points === undefined) throw new UserError(`${said}, which is not a number.`);
    if (points !== undefined && (points < 0 || points > maxPoints))
      throw new UserError(`${said}, but it must be from 0 to ${maxPoints}.`);
    cells[id] = String(points ?? '');
  }
  checkTotal(cell('points_awarded'), cells, owner.version.written);

  const [comment, solverChanged] = [cell(COMMENT), cell(SOLVER_CHANGED)];
  if (comment !== undefined) {
    if (SPREADSHEET_ERROR.test(comment))
      throw new UserError(`The spreadsheet took the comment for a formula, and saved ${comment}.`);
    if (!table.encoding.isUnicode && UNREADABLE.test(comment)) {
      throw new UserError('The encoding of the comment is unclear. Save the file as "CSV UTF-8".');
    }
    cells[COMMENT] = unguard(comment).replace(/\r\n?/g, '\n');
  }
  if (solverChanged !== undefined) cells[SOLVER_CHANGED] = /^(no|0|false)?$/i.test(solverChanged) ? '' : 'yes';
  return cells;
}

/** A total that a marker typed would be lost, since totals are always added up again. */
function checkTotal(text: string | undefined, cells: Cells, written: Cells): void {
  const sum = (row: Cells): number => RUBRIC.reduce((total, { id }) => total + Number(row[id]), 0);
  const total = parseDecimal(text ?? '');
  if (total === undefined || [written, { ...written, ...cells }].some((row) => Math.abs(sum(row) - total) < 0.006))
    return;
  throw new UserError(
    `points_awarded is ${text}, which is not the sum of the items. Type points in the items' columns, and empty this cell.`,
  );
}

/** The cells that were typed in this version of the row, and now hold again what grading wrote. */
function restoredCells(cells: Cells, { version: { written, read }, hasVersion }: RowOwner): string[] {
  const isAsWritten = (row: Cells, column: string): boolean => isSameText(row[column] ?? '', written[column] ?? '');
  if (!hasVersion || !read) return [];
  return Object.keys(cells).filter(
    (column) => column in read && isAsWritten(cells, column) && !isAsWritten(read, column),
  );
}

/** A cell counts as typed if it differs from what grading wrote there, and from what was read there before. */
function takeEdits(cells: Cells, { typed, version, hasVersion }: RowOwner): number {
  const before = hasVersion ? version.read : typed.readWithoutVersion;
  const differs = (column: string, row: Cells | undefined): boolean =>
    !row || !isSameText(cells[column], row[column] ?? '');
  const changed = Object.keys(cells).filter((column) => differs(column, version.written));
  const edits = changed.filter((column) => differs(column, before));
  for (const column of edits) {
    const text = cells[column];
    if (column === COMMENT) typed.comment = text || undefined;
    else if (column !== SOLVER_CHANGED) setPoints(typed, column, text === '' ? null : Number(text), version.solver);
    else if (text === '') for (const points of Object.values(typed.points)) points.solver = version.solver;
  }
  if (!hasVersion) typed.readWithoutVersion = cells;
  else if (changed.length > 0) version.read = cells;
  return edits.length;
}

/** Saving a file loses line breaks, and turns each character that its encoding lacks into a question mark. */
function isSameText(saved: string, original: string): boolean {
  const [a, b] = [saved, original].map((text) => oneLine(text).trim().normalize());
  if (a === b) return true;
  const withoutUnicode = (text: string): string => text.replace(/(\?|\P{ASCII})+/gu, '?');
  const count = (text: string): number => text.match(/\P{ASCII}/gu)?.length ?? 0;
  return a.includes('?') && count(a) < count(b) && withoutUnicode(a) === withoutUnicode(b);
}
