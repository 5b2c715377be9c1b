import { acceptLatest } from '../../../src/grading/acceptSolver';
import { type DownloadOptions, readDownload } from '../../../src/grading/intake/download';
import { readResource } from '../../../src/paths';
import type { Files } from './support';

/** A solver that can be told from the others by its comment. */
export const solver = (mark: string, include = 'gradient.h') =>
  `#include "${include}"\npath_point find_highest_point() { path_point at = {0, 0}; return at; } /* ${mark} */\n`;
export const HARNESS =
  'void generate_view(float view[11][11], int y, int x) {}\nint main() { find_highest_point(); }\n';
export const SKELETON = readResource('kit', 'skeleton.c');

/** Each submission with the solver that would be graded. Nothing runs. */
export async function readClass(location: string, options?: DownloadOptions) {
  const rows: any[] = [];
  for (const submission of (await readDownload(location, options)).submissions) {
    const accepted: any = await acceptLatest(submission.attempts, { viewSize: 11 });
    const mark = /\/\* (.*) \*\//.exec(accepted.source?.files[accepted.source.entry])?.[1];
    rows.push({ ...submission, ...accepted, brief: `${submission.name}: ${mark ?? accepted.status}` });
  }
  return rows;
}

export const briefs = async (location: string, options?: DownloadOptions) =>
  (await readClass(location, options)).map((row) => row.brief);

export const under = (folder: string, files: Files): Files =>
  Object.fromEntries(Object.entries(files).map(([name, contents]) => [folder + name, contents]));
