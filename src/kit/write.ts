import fs from 'node:fs/promises';
import path from 'node:path';
import { decodeText } from '../text';
import { messageOf, UserError } from '../userError';

export interface WrittenFiles {
  /** Files that now hold the text that was asked for. */
  written: string[];
  /** Files that were already there with other text, and were left as they are. */
  kept: string[];
}

/** Writes files into a folder, never over one that is there. */
export async function writeFiles(folder: string, files: Record<string, string>): Promise<WrittenFiles> {
  const result: WrittenFiles = { written: [], kept: [] };
  for (const [name, text] of Object.entries(files)) {
    const file = path.join(folder, name);
    const isOurs = (await create(file, text)) || (await fs.readFile(file).then(decodeText, () => '')) === text;
    result[isOurs ? 'written' : 'kept'].push(name);
  }
  return result;
}

/** Writes a new solver under the first free name, such as gradient_sol_2.c, and resolves with its path. */
export async function writeNewSolver(
  folder: string,
  { entry, files }: { entry: string; files: Record<string, string> },
): Promise<string> {
  const { [entry]: skeleton, ...companions } = files;
  await writeFiles(folder, companions);
  const { name, ext } = path.parse(entry);
  for (let number = 1; ; number++) {
    const file = path.join(folder, number === 1 ? entry : `${name}_${number}${ext}`);
    if (await create(file, skeleton)) return file;
  }
}

/** False where the name is taken. */
async function create(file: string, text: string): Promise<boolean> {
  const refuse = (error: unknown): never => {
    throw new UserError(`${file} could not be written: ${messageOf(error)}`);
  };
  await fs.mkdir(path.dirname(file), { recursive: true }).catch(refuse);
  return fs.writeFile(file, text, { flag: 'wx' }).then(
    () => true,
    (error: NodeJS.ErrnoException) => (error.code === 'EEXIST' ? false : refuse(error)),
  );
}
