import path from 'node:path';
import { COURSE_ASSIGNMENT } from '../assignment/assignment';
import type { EvaluationRequest } from '../evaluation/request';
import { asHandedIn } from '../grading/acceptSolver';
import { isInside } from '../paths';
import type { SolverSource } from '../solver/source';
import { UserError } from '../userError';
import { ENTRY_LIMITS, type Overview, type Upload } from './api';

export const TOO_LARGE = `An entry can have at most ${ENTRY_LIMITS.files} files, and ${ENTRY_LIMITS.kilobytes} KB in all.`;
export const ONLY_C = 'The competition takes only C: your .c file, and any other .c and .h files that it uses.';

export function checkSize(sizes: number[]): void {
  const total = sizes.reduce((sum, size) => sum + size, 0);
  if (sizes.length > ENTRY_LIMITS.files || total > ENTRY_LIMITS.kilobytes * 1024) throw new UserError(TOO_LARGE);
}

/** Names start from the lowest folder that holds all the files, so that none has "..". */
export function uploadOf({ language, folder, files }: SolverSource): Upload {
  if (language !== 'c') throw new UserError(ONLY_C);
  const located = Object.entries(files).map(([name, text]) => ({
    file: path.resolve(folder, name),
    bytes: Buffer.from(text),
  }));
  checkSize(located.map(({ bytes }) => bytes.length));
  let root = path.resolve(folder);
  while (root !== path.dirname(root) && !located.every(({ file }) => isInside(root, file))) root = path.dirname(root);
  const nameOf = (file: string): string => path.relative(root, file).split(path.sep).join('/');
  return { files: Object.fromEntries(located.map(({ file, bytes }) => [nameOf(file), bytes.toString('base64')])) };
}

/** For `Engine.prepare`: the build that the site will make, whatever the local settings are. */
export function siteBuildRequest(source: SolverSource, { build }: Overview): EvaluationRequest {
  const assignment = { ...COURSE_ASSIGNMENT, ...build };
  return { source: asHandedIn(source, build.viewSize).source, assignment, compiler: 'bundled', seeds: [] };
}
