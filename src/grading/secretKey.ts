import fs from 'node:fs/promises';
import { writeAtomically, type WriteOptions } from '../atomicWrite';
import { UserError } from '../userError';
import { freshKey } from './competition';
import { exists, parseVersioned } from './storedFiles';

const KEY_FORMAT_VERSION = 1;
/** For a file that holds the key: only its owner may read it, and it must not be lost. */
export const AS_A_SECRET: WriteOptions = { mode: 0o600, flush: true };

export function keyFileText(key: string): string {
  const note = 'The competition’s landscapes come from this key. Keep it from students.';
  return `${JSON.stringify({ formatVersion: KEY_FORMAT_VERSION, note, key }, null, 2)}\n`;
}

export async function readKey(file: string): Promise<string> {
  const bytes = await fs.readFile(file).catch(() => {
    throw new UserError(`There is no key file at ${file} that can be read.`);
  });
  return parseKey(bytes, file);
}

export function parseKey(bytes: Uint8Array, fileName: string): string {
  const key = parseVersioned<{ key?: unknown }>(bytes, KEY_FORMAT_VERSION)?.key;
  if (typeof key === 'string' && key !== '') return key;
  throw new UserError(
    `The key file ${fileName} is damaged, or comes from a newer version. ` +
      'Restore it, or start again in a new folder, which gives the competition new landscapes.',
  );
}

/** A key is made once. A damaged one is never replaced, since that would change every rank. */
export async function readOrMakeKey(file: string): Promise<string> {
  if (!(await exists(file))) await writeAtomically(file, keyFileText(freshKey()), AS_A_SECRET);
  return readKey(file);
}
