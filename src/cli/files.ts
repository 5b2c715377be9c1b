import fs from 'node:fs/promises';
import path from 'node:path';
import { messageOf, UserError } from '../userError';

/** A slip such as "--png solver.c" must not cost a student their code. */
const SOURCE_FILE = /\.(c|h|[cm]?[jt]s|json)$/i;

export async function saveFile(file: string, content: string | Uint8Array): Promise<void> {
  try {
    await fs.mkdir(path.dirname(file), { recursive: true });
    await fs.writeFile(file, content, { flag: SOURCE_FILE.test(file) ? 'wx' : 'w' });
  } catch (error) {
    const isSource = (error as NodeJS.ErrnoException).code === 'EEXIST' && SOURCE_FILE.test(file);
    throw new UserError(
      `${file} was not written: ${isSource ? 'it exists, and looks like your own work.' : messageOf(error)}`,
    );
  }
}
