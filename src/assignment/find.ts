import fs from 'node:fs/promises';
import path from 'node:path';

export const ASSIGNMENT_FILE_NAME = 'mountain.json';

/** What browsers, Notepad and file managers make of the name: "mountain (1).json", "mountain.json.txt" and so on. */
const MISNAMED = /^(copy of )?mountain([ _-]*(\(\d+\)|\d{1,2}|copy))*(\.jsonc?)+( ?\(\d+\))?(\.txt)?$/i;

/** The nearest mountain.json in `startFolder` or above it. The search ends with `stopFolder`, or at the root. */
export async function findAssignmentFile(startFolder: string, stopFolder?: string): Promise<string | undefined> {
  for (const folder of foldersUpFrom(startFolder, stopFolder)) {
    if (await hasAssignmentFile(folder)) return path.join(folder, ASSIGNMENT_FILE_NAME);
  }
  return undefined;
}

/** A warning for each file that the same search passes, but that was probably meant to be the assignment file. */
export async function misnamedAssignmentWarnings(startFolder: string, stopFolder?: string): Promise<string[]> {
  const warnings: string[] = [];
  for (const folder of foldersUpFrom(startFolder, stopFolder)) {
    const [names, isLast] = await Promise.all([fs.readdir(folder).catch(() => []), hasAssignmentFile(folder)]);
    // On Windows and macOS, "Mountain.json" is found as it is.
    const isFound = (name: string): boolean => isLast && name.toLowerCase() === ASSIGNMENT_FILE_NAME;
    for (const name of names.filter((other) => MISNAMED.test(other) && !isFound(other))) {
      const file = path.join(folder, name);
      warnings.push(`${file} is not used. If it is the assignment file, rename it to ${ASSIGNMENT_FILE_NAME}.`);
    }
    if (isLast) break;
  }
  return warnings;
}

function* foldersUpFrom(startFolder: string, stopFolder: string | undefined): Iterable<string> {
  for (let folder = path.resolve(startFolder); ; folder = path.dirname(folder)) {
    yield folder;
    const isStop = stopFolder !== undefined && path.relative(folder, stopFolder) === '';
    if (isStop || folder === path.dirname(folder)) return;
  }
}

async function hasAssignmentFile(folder: string): Promise<boolean> {
  const stats = await fs.stat(path.join(folder, ASSIGNMENT_FILE_NAME)).catch(() => undefined);
  return stats?.isFile() ?? false;
}
