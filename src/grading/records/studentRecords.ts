import fs from 'node:fs/promises';
import path from 'node:path';
import { digestOf } from '../../digest';
import { loadSolver } from '../../solver/load';
import { messageOf } from '../../userError';
import type { Rejection } from '../acceptSolver';
import type { FoundSolver } from '../intake/findSolver';
import { readCanvas } from '../intake/layouts/canvas';
import { readMoodle } from '../intake/layouts/moodle';
import type { StudentDetails } from '../intake/submission';
import { recordPath, solverCopyPath } from '../outFolder';
import type { Picture } from '../pictures';
import type { StudentResult } from '../results';
import { readRecord, writeRecord } from '../storedFiles';

/** All that is needed to grade a student again without their download. */
export interface StudentRecord {
  id: string;
  details: StudentDetails;
  work: FoundSolver | Rejection;
  /** The real path of the download that the work came from. */
  download?: string;
  /** The digests of the solvers that later ones replaced. */
  replaced: string[];
}

export const SAFE_ID = /^[a-z0-9-]+$/;
/** The flags that the first release made from runs. Its other flags are about how the solver was found. */
const FLAG_FROM_RUNS = /^(Far better on seeds|gcc may give another score)/;

/** Changes with the code, but not with the names of its files. */
export function solverDigest(work: StudentRecord['work']): string {
  return work.status === 'found' ? digestOf(Object.values(work.source.files)) : digestOf(work);
}

export async function readStudentRecords(out: string): Promise<StudentRecord[]> {
  const records: StudentRecord[] = [];
  const names = await fs.readdir(recordPath(out, 'students')).catch(() => []);
  for (const name of names.filter((other) => other.endsWith('.json') && SAFE_ID.test(other.slice(0, -5))).sort()) {
    const record = await readStudentRecord(out, name.slice(0, -5));
    if (record) records.push(record);
  }
  return records;
}

export async function readStudentRecord(out: string, id: string): Promise<StudentRecord | undefined> {
  const record = await readRecord<StudentRecord>(recordPath(out, 'students', `${id}.json`));
  return record && { ...record, id };
}

export function writeStudentRecord(out: string, record: StudentRecord): Promise<void> {
  return writeRecord(recordPath(out, 'students', `${record.id}.json`), record);
}

/** They are kept apart from the cache, so that a page can be written again after a typed mark without a run. */
export async function readPictures(out: string, id: string): Promise<Picture[]> {
  const stored = await readRecord<{ pictures: Picture[] }>(picturesPath(out, id)).catch(() => undefined);
  return stored?.pictures ?? [];
}

export function writePictures(out: string, id: string, pictures: Picture[]): Promise<void> {
  const file = picturesPath(out, id);
  return pictures.length > 0 ? writeRecord(file, { pictures }) : fs.rm(file, { force: true });
}

export async function removeStudentRecord(out: string, id: string): Promise<void> {
  for (const file of [picturesPath(out, id), recordPath(out, 'students', `${id}.json`)])
    await fs.rm(file, { force: true });
}

function picturesPath(out: string, id: string): string {
  return recordPath(out, 'pictures', `${id}.json`);
}

/** The first release kept only the report and the solvers' copies. */
export async function recordFromReport(out: string, student: StudentResult): Promise<StudentRecord> {
  const { id, name, number, email, late = false, origins = [] } = student;
  // The first release read only Canvas and Moodle, and their names have what a feedback page is given back by.
  const items = origins.map((origin) => ({ kind: 'link', name: origin }) as const);
  const context = { isChosen: true, folderName: '', knownNumbers: new Set<string>() };
  const uploads = number ? [...(await readMoodle(items)).uploads, ...(await readCanvas(items, context)).uploads] : [];
  const feedbackName = uploads.find((upload) => upload.feedbackName)?.feedbackName;
  return {
    id,
    details: { name, number, email, late, origins, feedbackName },
    work: await workOf(out, student),
    replaced: [],
  };
}

async function workOf(
  out: string,
  { id, status, note = '', solver, marks }: StudentResult,
): Promise<StudentRecord['work']> {
  if (solver === undefined)
    return { status: status === 'graded' || status === 'did-not-run' ? 'unreadable' : status, note };
  try {
    const source = await loadSolver(solverCopyPath(out, id, solver), { root: solverCopyPath(out, id) });
    const remarks = marks?.flags.filter((flag) => !FLAG_FROM_RUNS.test(flag)) ?? [];
    return { status: 'found', source: { ...source, folder: path.posix.dirname(solver) }, remarks };
  } catch (error) {
    return {
      status: 'unreadable',
      note: `The copy of this solver is gone, so grade its download again. ${messageOf(error)}`,
    };
  }
}
