import { UserError } from '../userError';
import { freshKey } from './competition';
import { exists, readVersioned, writeAtomically } from './storedFiles';

const KEY_FORMAT_VERSION = 1;
const OWNER_ONLY = 0o600;

export function keyFileText(key: string): string {
  const note = 'The competition’s landscapes come from this key. Keep it from students.';
  return `${JSON.stringify({ formatVersion: KEY_FORMAT_VERSION, note, key }, null, 2)}\n`;
}

export async function readKey(file: string): Promise<string> {
  const key = (await readVersioned<{ key?: unknown }>(file, KEY_FORMAT_VERSION))?.key;
  if (typeof key === 'string' && key !== '') return key;
  if (!(await exists(file))) throw new UserError(`There is no key file ${file}.`);
  throw new UserError(
    `The key file ${file} is damaged, or comes from a newer version. ` +
      'Restore it, or grade into a new folder, which gives the competition new landscapes.',
  );
}

/** A key is made once. A damaged one is never replaced, since that would change every rank. */
export async function readOrMakeKey(file: string): Promise<string> {
  if (!(await exists(file))) await writeAtomically(file, keyFileText(freshKey()), OWNER_ONLY);
  return readKey(file);
}
