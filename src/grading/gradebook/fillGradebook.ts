import path from 'node:path';
import { MAX_POINTS } from '../automaticMarks/scheme';
import { recordPath } from '../outFolder';
import type { StudentResult } from '../results';
import { readRecord, writeRecord } from '../storedFiles';
import { type ClassList, type GradebookPlatform, parseClassList } from '../tables/classList';
import { type CellChange, parseDecimal, readTableFile, type Table, withCells } from '../tables/readTable';
import { findMarkColumn, type MarkColumn } from './markColumn';
import { matchPeople, type Student } from './matchPeople';

/** A platform's export, as the results folder remembers it. */
export interface Gradebook {
  fileName: string;
  /** The file's bytes, in base 64. */
  contents: string;
  /** The heading of the column for the marks. */
  column: string;
}

/** The lists have students' names. */
export interface GradebookReport {
  platform?: GradebookPlatform;
  column: string;
  /** Set if the column is not out of the assignment's points. */
  otherMaximum?: number;
  filled: number;
  /** Their mark is not final yet, so their cell is as it was. */
  undecided: string[];
  /** In the gradebook, with no submission. */
  noSubmission: string[];
  /** With a submission, but not found in the gradebook. */
  unmatched: string[];
  matchedByName: string[];
  /** The export had another mark for them. */
  replaced: string[];
}

const GRADEBOOK_FILE = 'gradebook.json';

/** Reads an export, and checks that it can be filled in. */
export async function openGradebook(file: string, title: string, column?: string): Promise<Gradebook> {
  const bytes = await readTableFile(file);
  return withColumn({ fileName: path.basename(file), contents: bytes.toString('base64') }, title, column);
}

export function withColumn(gradebook: Omit<Gradebook, 'column'>, title: string, column?: string): Gradebook {
  return { ...gradebook, column: findMarkColumn(listOf(gradebook), title, column).heading };
}

export function readGradebook(out: string): Promise<Gradebook | undefined> {
  return readRecord<Gradebook>(recordPath(out, GRADEBOOK_FILE));
}

export function writeGradebook(out: string, gradebook: Gradebook): Promise<void> {
  return writeRecord(recordPath(out, GRADEBOOK_FILE), gradebook);
}

export function listOf({ contents, fileName }: Omit<Gradebook, 'column'>): ClassList {
  return parseClassList(Buffer.from(contents, 'base64'), fileName);
}

/** The export with the final marks filled in, and every other byte as it was. */
export function fillGradebook(
  gradebook: Gradebook,
  students: readonly (Student & Pick<StudentResult, 'marks'>)[],
): { contents: Buffer; report: GradebookReport } {
  const list = listOf(gradebook);
  const { table, platform, people } = list;
  const column = findMarkColumn(list, '', gradebook.column);
  const pairs = matchPeople(students, list);
  const matched = new Set([...pairs.values()].map(({ person }) => person));
  const report: GradebookReport = {
    platform,
    column: column.heading,
    otherMaximum: column.maxPoints === MAX_POINTS ? undefined : column.maxPoints,
    filled: 0,
    undecided: [],
    noSubmission: people.filter((person) => !matched.has(person)).map(labelOf),
    unmatched: students.filter((student) => !pairs.has(student)).map(labelOf),
    matchedByName: [...pairs].filter(([, { byName }]) => byName).map(([{ name }]) => name),
    replaced: [],
  };
  const rows = new Map(table.rows.map((row) => [row.number, row]));
  const decimalMark = decimalMarkOf(table, column);
  const changes: CellChange[] = [];
  for (const [{ marks }, { person }] of pairs) {
    const row = rows.get(person.row);
    if (!row || !marks || marks.undecided > 0) {
      report.undecided.push(person.name);
      continue;
    }
    const before = parseDecimal(row.cells[column.index]);
    if (before !== undefined && before !== marks.awarded) report.replaced.push(person.name);
    if (before !== marks.awarded)
      changes.push({ row, column: column.index, text: String(marks.awarded).replace('.', decimalMark) });
    report.filled++;
  }
  return { contents: withCells(table, changes), report };
}

function labelOf({ name, number }: Student): string {
  return number && !name.endsWith(number) ? `${name} (${number})` : name;
}

/** The one that the file's own numbers have, which is what the platform will expect. */
function decimalMarkOf({ rows, delimiter }: Table, { heading }: MarkColumn): string {
  const numbers = rows.flatMap(({ cells }) => cells).concat(/[\d.,]+(?=[ \]>])/.exec(heading) ?? []);
  return numbers.map((cell) => /^\d+([.,])\d\d?$/.exec(cell)?.[1]).find(Boolean) ?? (delimiter === ';' ? ',' : '.');
}
