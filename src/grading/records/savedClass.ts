import fs from 'node:fs/promises';
import path from 'node:path';
import { digestOf } from '../../digest';
import { type ClassReport, readClassReport } from '../classReport';
import { readGradesFile } from '../typedMarks/gradesFile';
import { type ClassMarks, readTypedMarks, typedMarksInReport, writeTypedMarks } from '../typedMarks/typedMarks';
import { copySolver, feedbackPath, OUTPUT_FILES, removeSolverCopy, solverCopyPath } from '../outFolder';
import { exists } from '../storedFiles';
import { readSettings, type Settings } from './settings';
import {
  readStudentRecords,
  recordFromReport,
  removeStudentRecord,
  SAFE_ID,
  solverDigest,
  type StudentRecord,
  writeStudentRecord,
} from './studentRecords';

/** What a results folder remembers. */
export interface SavedClass {
  settings?: Settings;
  /** Of the last grading that finished. */
  report?: ClassReport;
  records: StudentRecord[];
  /** The records that were made from the report, and are not on disk yet. */
  recovered: Set<StudentRecord>;
  /** Set if the marks were made from the report too. */
  recoveredMarks?: ClassMarks;
}

/** Writes nothing. Throws if grades.csv has a cell that can't be right, so that this is known before the long part. */
export async function readSavedClass(out: string): Promise<SavedClass> {
  const report = await readClassReport(path.join(out, OUTPUT_FILES.report));
  const [settings, stored, marks] = await Promise.all([
    readSettings(out),
    readStudentRecords(out),
    readTypedMarks(out),
  ]);
  const students = report?.students.filter(({ id }) => SAFE_ID.test(id)) ?? [];
  const byId = new Map(stored.map((record) => [record.id, record]));
  const recovered = new Set<StudentRecord>();
  const recoveredMarks: ClassMarks = new Map();
  for (const student of students) {
    const record = byId.get(student.id) ?? (await recordFromReport(out, student));
    if (!byId.has(student.id)) recovered.add(record);
    if (!marks) recoveredMarks.set(student.id, typedMarksInReport(student, solverDigest(record.work)));
  }
  await readGradesFile(out, students, marks ?? structuredClone(recoveredMarks));
  return {
    settings,
    report,
    records: [...stored, ...recovered],
    recovered,
    recoveredMarks: marks ? undefined : recoveredMarks,
  };
}

/** Saves the class as it now is, before anything runs, so that an interrupted grading has forgotten nobody. */
export async function saveClass(out: string, records: StudentRecord[], saved: SavedClass): Promise<void> {
  if (saved.recoveredMarks?.size) await writeTypedMarks(out, saved.recoveredMarks);
  const earlier = new Map(saved.records.map((record) => [record.id, record]));
  for (const record of records) {
    const { id, work } = record;
    const before = earlier.get(id);
    // The first release's copy is the only one, so it goes into a record before it can be replaced.
    if (before && saved.recovered.has(before)) await writeStudentRecord(out, before);
    // A marker may have written notes into the copy, so it is replaced only for new work.
    const isNewWork = !before || digestOf(filesOf(before)) !== digestOf(filesOf(record));
    if (work.status !== 'found') await removeSolverCopy(out, id);
    else if (isNewWork || !(await exists(solverCopyPath(out, id)))) await copySolver(out, id, work.source);
    if (record !== before) await writeStudentRecord(out, record);
  }
}

function filesOf({ work }: StudentRecord): Record<string, string> {
  return work.status === 'found' ? work.source.files : {};
}

/** Their typed marks stay in the records. */
export async function removeStudents(out: string, ids: readonly string[]): Promise<void> {
  for (const id of ids) {
    await removeStudentRecord(out, id);
    await removeSolverCopy(out, id);
    await fs.rm(feedbackPath(out, id), { force: true });
  }
}
