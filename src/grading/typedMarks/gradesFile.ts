import fs from 'node:fs/promises';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { writeAtomically } from '../../atomicWrite';
import { digestOf } from '../../digest';
import { messageOf, UserError } from '../../userError';
import { keepEditedCopy } from '../editedCopy';
import { OUTPUT_FILES } from '../outFolder';
import { GRADES_HEADINGS, gradesCsv } from '../output/gradesCsv';
import type { StudentResult } from '../results';
import { type GradesReading, readGrades } from './readGrades';
import { cellsOf, type ClassMarks, typedMarksOf } from './typedMarks';

export interface GradesFile extends GradesReading {
  contents?: Buffer;
}

/** Takes what was typed in the folder's grades.csv into `marks`. `students` are those that the file was written for. */
export async function readGradesFile(
  out: string,
  students: readonly StudentResult[],
  marks: ClassMarks,
): Promise<GradesFile> {
  const file = path.join(out, OUTPUT_FILES.grades);
  const contents = await fs.readFile(file).catch((error: NodeJS.ErrnoException) => {
    if (error.code === 'ENOENT') return undefined;
    throw new UserError(`${file} can't be read. If a spreadsheet has it open, close it. (${messageOf(error)})`);
  });
  if (!contents?.length || marks.size === 0)
    return { added: { headings: [], cells: new Map() }, edits: 0, notes: [], contents };
  return { ...readGrades(contents, file, { students, marks, headings: GRADES_HEADINGS }), contents };
}

/** Notes each student's row in `marks`, which must be saved before the file is. Gives the text of the file. */
export function nextGrades(
  students: readonly StudentResult[],
  solvers: ReadonlyMap<string, string>,
  marks: ClassMarks,
  { added }: GradesFile,
): string {
  const versions = students.map((student) => {
    const { rows } = typedMarksOf(marks, student.id);
    const row = { solver: solvers.get(student.id) ?? '', written: cellsOf(student) };
    if (!isDeepStrictEqual(rows.at(-1), row)) rows.push(row);
    return rows.length - 1;
  });
  return gradesCsv(students, versions, added);
}

/** An edited file may hold more than marks, so a copy of it is kept. Gives the copy's name. */
export async function writeGradesFile(out: string, csv: string, { contents }: GradesFile): Promise<string | undefined> {
  const file = path.join(out, OUTPUT_FILES.grades);
  const digestFile = path.join(out, OUTPUT_FILES.cache, 'grades.digest');
  const [before, written] = [contents?.toString(), await fs.readFile(digestFile, 'utf8').catch(() => undefined)];
  const isEdited = contents && before !== csv && digestOf(before) !== written;
  const keptAs = isEdited ? await keepEditedCopy(out, OUTPUT_FILES.grades, contents) : undefined;
  try {
    if (before !== csv) await writeAtomically(file, csv);
  } catch (error) {
    throw new UserError(`${file} can't be written. If a spreadsheet has it open, close it. (${messageOf(error)})`);
  }
  await fs.mkdir(path.dirname(digestFile), { recursive: true });
  await writeAtomically(digestFile, digestOf(csv));
  return keptAs;
}
