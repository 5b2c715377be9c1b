import fs from 'node:fs/promises';
import path from 'node:path';

export const ASSIGNMENT_FILE_NAME = 'mountain.json';

/** The nearest mountain.json in `startFolder` or above it. The search ends with `stopFolder`, or at the root. */
export async function findAssignmentFile(startFolder: string, stopFolder?: string): Promise<string | undefined> {
  for (let folder = path.resolve(startFolder); ; folder = path.dirname(folder)) {
    const file = path.join(folder, ASSIGNMENT_FILE_NAME);
    const stats = await fs.stat(file).catch(() => undefined);
    if (stats?.isFile()) return file;
    const isStop = stopFolder !== undefined && path.relative(folder, stopFolder) === '';
    if (isStop || folder === path.dirname(folder)) return undefined;
  }
}
