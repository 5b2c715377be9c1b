import fs from 'node:fs/promises';
import path from 'node:path';
import { writeAtomically } from '../atomicWrite';
import { digestOf } from '../digest';
import type { SolverSource } from '../solver/source';
import { messageOf, UserError } from '../userError';
import { readClassReport } from './classReport';
import { RESERVED_ON_WINDOWS } from './intake/ids';
import { readOrMakeKey } from './secretKey';
import { exists } from './storedFiles';

/** What grading writes into its folder. */
export const OUTPUT_FILES = {
  grades: 'grades.csv',
  leaderboard: 'leaderboard.html',
  report: 'report.json',
  feedback: 'feedback',
  solvers: 'solvers',
  key: 'secret-key.json',
  cache: 'cache',
} as const;

const FOLDERS = [OUTPUT_FILES.feedback, OUTPUT_FILES.solvers, OUTPUT_FILES.cache];

/** The folder that has a student's solver exactly as it was graded, or a file in it. */
export function solverCopyPath(out: string, id: string, name: string = ''): string {
  return path.join(out, OUTPUT_FILES.solvers, id, name);
}

/** Refuses a folder where grading would write over files that are not its own. */
export async function checkOutFolder(out: string, submissions: string): Promise<void> {
  const [realOut, realSubmissions] = await Promise.all([out, submissions].map(realPathOf));
  const [first] = path.relative(realOut, realSubmissions).split(path.sep);
  if (first === '' || FOLDERS.some((folder) => folder === first)) {
    throw new UserError(`The results would be written over the submissions in ${submissions}. Choose another folder.`);
  }
  if (await exists(path.join(out, OUTPUT_FILES.key))) return;
  for (const name of Object.values(OUTPUT_FILES)) {
    if (!(await exists(path.join(out, name)))) continue;
    throw new UserError(
      `${out} already holds ${name}, but not the ${OUTPUT_FILES.key} of an earlier grading. ` +
        'Choose a new or empty folder, so that nothing is written over.',
    );
  }
}

export function realPathOf(location: string): Promise<string> {
  return fs.realpath(location).catch(() => path.resolve(location));
}

/** Makes the folder ready, and gives its key. */
export async function prepareOutFolder(out: string): Promise<string> {
  await fs.mkdir(out, { recursive: true });
  const key = await readOrMakeKey(path.join(out, OUTPUT_FILES.key));
  for (const folder of FOLDERS) await fs.mkdir(path.join(out, folder), { recursive: true });
  return key;
}

/** Copies a solver into the student's folder, and gives the path of its main file from there. */
export async function copySolver(out: string, id: string, source: SolverSource): Promise<string> {
  // Of the folders above the solver, only those that its includes climb through are kept.
  const climbs = Object.keys(source.files).map((name) => name.split('/').lastIndexOf('..') + 1);
  const parents = source.folder.split('/');
  const kept = parents.slice(parents.length - Math.max(...climbs));
  const placeOf = (name: string): string =>
    path.posix
      .join(...kept, name)
      .split('/')
      .map(writableName)
      .join('/');
  for (const [name, text] of Object.entries(source.files)) {
    const file = solverCopyPath(out, id, placeOf(name));
    await fs.mkdir(path.dirname(file), { recursive: true });
    await fs.writeFile(file, text);
  }
  return placeOf(source.entry);
}

/** A name from an archive may be one that some system refuses, or takes for a device or a parent folder. */
function writableName(name: string): string {
  const plain = name.replace(/[<>:"\\|?*\p{Cc}]|[. ]$/gu, '_').replace(RESERVED_ON_WINDOWS, '_$&');
  return Buffer.byteLength(plain) > 200 ? plain.slice(-60) : plain;
}

export async function removeSolverCopy(out: string, id: string): Promise<void> {
  await fs.rm(solverCopyPath(out, id), { recursive: true, force: true });
}

export function feedbackPath(out: string, id: string): string {
  return path.join(out, OUTPUT_FILES.feedback, `${id}.html`);
}

/** Removes the pages and copies of students whom the last report had and the class no longer has. */
export async function removeLeavers(out: string, ids: readonly string[]): Promise<void> {
  const report = await readClassReport(path.join(out, OUTPUT_FILES.report));
  for (const { id } of report?.students ?? []) {
    if (ids.includes(id) || !/^[a-z0-9-]+$/.test(id)) continue;
    await removeSolverCopy(out, id);
    await fs.rm(feedbackPath(out, id), { force: true });
  }
}

/** A lecturer may have typed marks into grades.csv, so an edited one is moved aside. Gives its new name. */
export async function writeGrades(out: string, csv: string): Promise<string | undefined> {
  const file = path.join(out, OUTPUT_FILES.grades);
  const digestFile = path.join(out, OUTPUT_FILES.cache, 'grades.digest');
  const [before, written] = await Promise.all(
    [file, digestFile].map((name) => fs.readFile(name, 'utf8').catch(() => undefined)),
  );
  let keptAs: string | undefined;
  try {
    if (before !== undefined && before !== csv && digestOf(before) !== written) {
      let copy = 1;
      do keptAs = `grades-edited-${copy++}.csv`;
      while (await exists(path.join(out, keptAs)));
      await fs.rename(file, path.join(out, keptAs));
    }
    await writeAtomically(file, csv);
  } catch (error) {
    throw new UserError(`${file} can't be written. If a spreadsheet has it open, close it. (${messageOf(error)})`);
  }
  await writeAtomically(digestFile, digestOf(csv));
  return keptAs;
}
