import fs from 'node:fs/promises';
import path from 'node:path';
import { writeAtomically } from '../../atomicWrite';
import { sha256 } from '../../digest';
import { keepEditedCopy } from '../editedCopy';
import { OUTPUT_FILES, recordPath } from '../outFolder';
import type { Gradebook } from './fillGradebook';

/** Writes the filled gradebook. Gives a sentence for the lecturer if the file had been changed by hand. */
export async function writeGradebookFile(out: string, filled: Buffer, exported: Gradebook): Promise<string[]> {
  const name = OUTPUT_FILES.gradebook;
  const [file, digestFile] = [path.join(out, name), recordPath(out, 'gradebook.digest')];
  const before = await fs.readFile(file).catch(() => undefined);
  const written = await fs.readFile(digestFile, 'utf8').catch(() => undefined);
  // The export itself may have been saved under this name.
  const known = [filled, Buffer.from(exported.contents, 'base64')];
  const isEdited = before && !known.some((other) => other.equals(before)) && sha256(before) !== written;
  const keptAs = isEdited && (await keepEditedCopy(out, name, before));
  await writeAtomically(file, filled);
  await writeAtomically(digestFile, sha256(filled));
  const advice = `Type points in ${OUTPUT_FILES.grades} to keep them.`;
  return keptAs ? [`${name} had been edited, and was written again. Your version is kept as ${keptAs}. ${advice}`] : [];
}
