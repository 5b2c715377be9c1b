import { randomBytes } from 'node:crypto';
import fs from 'node:fs/promises';
import { setTimeout } from 'node:timers/promises';

/** Ends the name of a file that is still being written, or whose writer was killed. */
export const DRAFT_ENDING = '.tmp';

/** Windows refuses to replace a file while a virus scanner or another writer has it open, which is soon over. */
const IN_USE = ['EPERM', 'EACCES', 'EBUSY'];
const RETRY_DELAYS_MS = [10, 50, 200, 500];

export interface WriteOptions {
  mode?: number;
  /** Waits for the disk, for a file that could not be made again after a power cut. */
  flush?: boolean;
}

/** Whoever reads the file, also after an interruption, gets the old contents or the new. */
export async function writeAtomically(
  file: string,
  contents: string | Uint8Array | AsyncIterable<Uint8Array>,
  options?: WriteOptions,
): Promise<void> {
  const draft = `${file}.${randomBytes(4).toString('hex')}${DRAFT_ENDING}`;
  try {
    await fs.writeFile(draft, contents, options);
    await replace(file, draft);
  } catch (error) {
    await fs.rm(draft, { force: true }).catch(() => undefined);
    throw error;
  }
}

async function replace(file: string, draft: string): Promise<void> {
  for (const delay of RETRY_DELAYS_MS) {
    try {
      return await fs.rename(draft, file);
    } catch (error) {
      if (!IN_USE.includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
      await setTimeout(delay);
    }
  }
  await fs.rename(draft, file);
}
