import { unwatchFile, watchFile } from 'node:fs';
import fs from 'node:fs/promises';
import { parseClassList } from '../grading/tables/classList';
import { messageOf, UserError } from '../userError';
import type { Person } from './store/students';

const CHECK_EVERY_MS = 1000;
/** Students are never removed, so a file that is still being saved must not be read. */
const SETTLE_MS = 1500;

export async function readRoster(file: string): Promise<Person[]> {
  const bytes = await fs.readFile(file).catch((error: NodeJS.ErrnoException) => {
    throw new UserError(
      error.code === 'ENOENT' ? `There is no file ${file}.` : `${file} can't be read: ${messageOf(error)}`,
    );
  });
  return parseClassList(bytes, file).people.map(({ name, number, email, identifiers }) => ({
    name,
    number,
    email,
    identifiers,
  }));
}

/** Calls `onSaved` after each change of the file, until the function that it gives is called. */
export function watchRoster(file: string, onSaved: () => void): () => void {
  let timer: NodeJS.Timeout | undefined;
  watchFile(file, { interval: CHECK_EVERY_MS }, () => {
    clearTimeout(timer);
    timer = setTimeout(onSaved, SETTLE_MS);
  });
  return () => {
    unwatchFile(file);
    clearTimeout(timer);
  };
}
