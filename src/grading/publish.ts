// From the results of the runs and what markers have typed, to the files that people read.
import fs from 'node:fs/promises';
import path from 'node:path';
import type { Assignment } from '../assignment/assignment';
import { writeAtomically } from '../atomicWrite';
import { messageOf, UserError } from '../userError';
import { counted } from '../numberText';
import { type ClassReport, readClassReport } from './classReport';
import { fillGradebook, readGradebook } from './gradebook/fillGradebook';
import { writeGradebookFile } from './gradebook/gradebookFile';
import { gradebookNotes } from './gradebook/gradebookNotes';
import type { StudentDetails } from './intake/submission';
import { nextGrades, readGradesFile, writeGradesFile } from './typedMarks/gradesFile';
import {
  type ClassMarks,
  readTypedMarks,
  typedMarksOf,
  withTypedMarks,
  writeTypedMarks,
} from './typedMarks/typedMarks';
import { feedbackPath, OUTPUT_FILES, recordPath } from './outFolder';
import { feedbackPage } from './output/feedback';
import { writeFeedbackZip } from './output/feedbackZip';
import { leaderboardPage } from './output/leaderboard';
import { readPictures, readStudentRecord } from './records/studentRecords';
import type { StudentResult } from './results';
import { exists, readRecord, writeRecord } from './storedFiles';

/** A finished grading, before anything that a marker has typed. */
export interface RunResults {
  assignment: Assignment;
  report: ClassReport;
  /** For each of the report's students. `solver` is a digest. */
  students: ({ id: string; solver: string } & Pick<StudentDetails, 'layout' | 'feedbackName'>)[];
}

export interface Published {
  report: ClassReport;
  /** Sentences about grades.csv. */
  notes: string[];
  gradebookNotes: string[];
  /** The names of the files that a platform can take back. */
  uploads: string[];
}

const RESULTS_FILE = 'results.json';
const queues = new Map<string, Promise<unknown>>();

/** Runs one change to a folder's marks at a time, so that none is made to an outdated copy. */
export function inTurn<T>(out: string, work: () => Promise<T>): Promise<T> {
  const result = (queues.get(out) ?? Promise.resolve()).then(work);
  queues.set(
    out,
    result.catch(() => undefined),
  );
  return result;
}

export async function readRunResults(out: string): Promise<RunResults> {
  const results = await readRecord<RunResults>(recordPath(out, RESULTS_FILE));
  if (!results) throw new UserError(`${out} has no finished grading. Grade the class again first.`);
  return results;
}

export function writeRunResults(out: string, results: RunResults): Promise<void> {
  return writeRecord(recordPath(out, RESULTS_FILE), results);
}

/**
 * Writes all the files. With `change`, a marker's change is made too, and only the pages that differ are written again.
 * Typed marks are saved before anything else is written, so an interruption loses none.
 */
export async function publish(
  out: string,
  results: RunResults,
  change?: (marks: ClassMarks) => void,
): Promise<Published> {
  const marks: ClassMarks = (await readTypedMarks(out)) ?? new Map();
  const gradesFile = await readGradesFile(out, results.report.students, marks).catch(async (error: unknown) => {
    // A wrong cell in the file must not cost the mark that was just typed in the editor.
    if (!change) throw error;
    const saved: ClassMarks = (await readTypedMarks(out)) ?? new Map();
    change(saved);
    await writeTypedMarks(out, saved);
    throw new UserError(`${messageOf(error)}\nYour change is saved, and will show once that is fixed.`);
  });
  change?.(marks);
  const solvers = new Map(results.students.map(({ id, solver }) => [id, solver]));
  const students = results.report.students.map((student) =>
    withTypedMarks(student, typedMarksOf(marks, student.id), solvers.get(student.id) ?? ''),
  );
  const csv = nextGrades(students, solvers, marks, gradesFile);
  await writeTypedMarks(out, marks);
  // If a spreadsheet has locked the file, the other files are still written before that is reported.
  const keptAs = writeGradesFile(out, csv, gradesFile);
  await keptAs.catch(() => undefined);

  const published = await writeOtherFiles(out, results, students, change !== undefined);
  const { edits, notes } = gradesFile;
  if (edits > 0) notes.unshift(`Took ${counted(edits, 'typed cell')} from ${OUTPUT_FILES.grades}.`);
  if (await keptAs) notes.push(`${OUTPUT_FILES.grades} had been edited, so that version is kept as ${await keptAs}.`);
  return { ...published, notes };
}

async function writeOtherFiles(
  out: string,
  results: RunResults,
  students: StudentResult[],
  onlyChanged: boolean,
): Promise<Omit<Published, 'notes'>> {
  const file = (name: keyof typeof OUTPUT_FILES): string => path.join(out, OUTPUT_FILES[name]);
  const shown = onlyChanged ? (await readClassReport(file('report')))?.students : undefined;
  for (const [index, student] of students.entries()) {
    const isUnchanged =
      JSON.stringify(shown?.[index]) === JSON.stringify(student) && (await exists(feedbackPath(out, student.id)));
    if (!isUnchanged) await writeFeedback(out, student, results.assignment);
  }
  const gradebook = await readGradebook(out);
  const filled =
    gradebook &&
    fillGradebook(
      gradebook,
      students.map((student, index) => ({ ...student, layout: results.students[index].layout })),
    );
  const report: ClassReport = { ...results.report, students, gradebook: filled?.report };
  await writeAtomically(file('report'), `${JSON.stringify(report, null, 2)}\n`);
  await writeAtomically(file('leaderboard'), leaderboardPage(report));
  const editNotes = filled ? await writeGradebookFile(out, filled.contents, gradebook) : [];

  const pages = results.students.flatMap(({ id, feedbackName }) =>
    feedbackName ? [{ name: feedbackName, page: feedbackPath(out, id) }] : [],
  );
  if (pages.length > 0) await writeFeedbackZip(file('feedbackZip'), pages);
  return {
    report,
    gradebookNotes: filled ? [...gradebookNotes(filled.report), ...editNotes] : [],
    uploads: [filled && OUTPUT_FILES.gradebook, pages.length > 0 && OUTPUT_FILES.feedbackZip].filter(
      (name) => typeof name === 'string',
    ),
  };
}

async function writeFeedback(out: string, student: StudentResult, assignment: Assignment): Promise<void> {
  const [record, pictures] = await Promise.all([readStudentRecord(out, student.id), readPictures(out, student.id)]);
  const source = record?.work.status === 'found' ? record.work.source : undefined;
  const file = feedbackPath(out, student.id);
  await fs.mkdir(path.dirname(file), { recursive: true });
  await writeAtomically(file, feedbackPage({ student, assignment, source, pictures }));
}
