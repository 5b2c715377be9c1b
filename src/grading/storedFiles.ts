import fs from 'node:fs/promises';
import path from 'node:path';
import { writeAtomically, type WriteOptions } from '../atomicWrite';
import { decodeText } from '../text';
import { UserError } from '../userError';

const RECORD_FORMAT_VERSION = 1;

/** Undefined if the file is missing, damaged, or of another version. */
export async function readVersioned<Contents>(file: string, formatVersion: number): Promise<Contents | undefined> {
  const bytes = await fs.readFile(file).catch(() => undefined);
  return bytes && parseVersioned<Contents>(bytes, formatVersion);
}

export function parseVersioned<Contents>(bytes: Uint8Array, formatVersion: number): Contents | undefined {
  try {
    const contents = JSON.parse(decodeText(bytes));
    return contents.formatVersion === formatVersion ? contents : undefined;
  } catch {
    return undefined;
  }
}

export function exists(file: string): Promise<boolean> {
  return fs.lstat(file).then(
    () => true,
    () => false,
  );
}

/** Undefined if the file is missing. A damaged record is never replaced, since it can't be made again. */
export async function readRecord<Contents>(file: string): Promise<Contents | undefined> {
  const contents = await readVersioned<Contents>(file, RECORD_FORMAT_VERSION);
  if (contents || !(await exists(file))) return contents;
  throw new UserError(
    `${file} is damaged, or comes from a newer version. Restore it, or delete it to go on without it.`,
  );
}

export async function writeRecord(file: string, contents: object, options?: WriteOptions): Promise<void> {
  await fs.mkdir(path.dirname(file), { recursive: true });
  await writeAtomically(file, JSON.stringify({ formatVersion: RECORD_FORMAT_VERSION, ...contents }), options);
}
