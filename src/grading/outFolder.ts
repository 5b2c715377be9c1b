import fs from 'node:fs/promises';
import path from 'node:path';
import type { SolverSource } from '../solver/source';
import { UserError } from '../userError';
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
  records: 'records',
  gradebook: 'gradebook.csv',
  feedbackZip: 'feedback.zip',
} as const;

const FOLDERS = [OUTPUT_FILES.feedback, OUTPUT_FILES.solvers, OUTPUT_FILES.cache, OUTPUT_FILES.records];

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
    // The export may have been saved here under this name. It is never written over before it has been read.
    if (name === OUTPUT_FILES.gradebook || !(await exists(path.join(out, name)))) continue;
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

/** Copies a solver into the student's folder, in place of what was there. */
export async function copySolver(out: string, id: string, source: SolverSource): Promise<void> {
  await removeSolverCopy(out, id);
  for (const [name, text] of Object.entries(source.files)) {
    const file = solverCopyPath(out, id, placeOfCopy(source, name));
    await fs.mkdir(path.dirname(file), { recursive: true });
    await fs.writeFile(file, text);
  }
}

/** Where a file of a solver is in the student's folder. Only the parent folders that its includes need are kept. */
export function placeOfCopy({ files, folder }: SolverSource, name: string): string {
  const levelsUp = Object.keys(files).map((other) => other.split('/').lastIndexOf('..') + 1);
  const parents = folder.split('/');
  const kept = parents.slice(parents.length - Math.max(...levelsUp));
  return path.posix
    .join(...kept, name)
    .split('/')
    .map(writableName)
    .join('/');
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

/** Something that the folder remembers from one grading to the next. */
export function recordPath(out: string, ...names: string[]): string {
  return path.join(out, OUTPUT_FILES.records, ...names);
}
