import fs from 'node:fs/promises';
import path from 'node:path';
import { writeAtomically } from '../atomicWrite';

/** Saves what a marker made of a file that is about to be written again, under a free name. Gives that name. */
export async function keepEditedCopy(out: string, fileName: string, contents: Buffer): Promise<string> {
  const { name: stem, ext } = path.parse(fileName);
  for (let copy = 1; ; copy++) {
    const name = `${stem}-edited-${copy}${ext}`;
    const other = await fs.readFile(path.join(out, name)).catch(() => undefined);
    if (!other) await writeAtomically(path.join(out, name), contents, { flush: true });
    if (!other || other.equals(contents)) return name;
  }
}
