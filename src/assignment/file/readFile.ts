import fs from 'node:fs/promises';
import { messageOf, UserError } from '../../userError';
import { formatCount } from '../../numberText';

/** The bytes of a file that the user named. A folder, a pipe or too large a file is refused unread. */
export async function readFileWithin(file: string, maxMegabytes: number): Promise<Buffer> {
  const refuse = (error: NodeJS.ErrnoException): never => {
    throw new UserError(
      error.code === 'ENOENT' ? `There is no file ${file}.` : `Can't read ${file}: ${messageOf(error)}`,
    );
  };
  const stats = await fs.stat(file).catch(refuse);
  if (!stats.isFile()) throw new UserError(`${file} is ${stats.isDirectory() ? 'a folder, ' : ''}not a file.`);
  if (stats.size > maxMegabytes * 1_000_000) {
    throw new UserError(`${file} has ${formatCount(stats.size)} bytes. The limit is ${maxMegabytes} MB.`);
  }
  return fs.readFile(file).catch(refuse);
}
