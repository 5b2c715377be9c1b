import fs from 'node:fs/promises';
import { writeAtomically } from '../../atomicWrite';

export interface FeedbackFile {
  /** In the zip. */
  name: string;
  page: string;
}

/** The pages under the names that Canvas or Moodle knows the students by. One page is in memory at a time. */
export async function writeFeedbackZip(zipPath: string, files: readonly FeedbackFile[]): Promise<void> {
  const { Zip, ZipPassThrough } = await import('fflate');
  async function* pieces(): AsyncIterable<Uint8Array> {
    const ready: Uint8Array[] = [];
    const zip = new Zip((error, piece) => {
      if (error) throw error;
      ready.push(piece);
    });
    for (const { name, page } of files) {
      // Most of a page is pictures, which would hardly get smaller.
      const entry = new ZipPassThrough(name);
      zip.add(entry);
      entry.push(await fs.readFile(page), true);
      yield* ready.splice(0);
    }
    zip.end();
    yield* ready;
  }
  await writeAtomically(zipPath, pieces());
}
