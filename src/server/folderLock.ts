import { once } from 'node:events';
import fs from 'node:fs/promises';
import net from 'node:net';
import path from 'node:path';
import { sha256 } from '../digest';
import { UserError } from '../userError';

/** The flag of macOS that locks a file as it is opened. Node has no name for it. */
const O_EXLOCK = 0x20;

/**
 * Keeps other servers on this machine out of a folder, until the function that it gives is called. The system holds
 * the lock, and frees it when the process ends in any way, so a killed server leaves nothing to clear up.
 */
export async function lockFolder(folder: string): Promise<() => unknown> {
  try {
    return await (process.platform === 'darwin' ? lockByFile(folder) : lockBySocket(folder));
  } catch (error) {
    if (!['EADDRINUSE', 'EAGAIN'].includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
    throw new UserError(`Another "mountain serve" is using ${folder}. Stop it first, or choose another folder.`);
  }
}

async function lockByFile(folder: string): Promise<() => unknown> {
  const { O_CREAT, O_RDWR, O_NONBLOCK } = fs.constants;
  const handle = await fs.open(path.join(folder, '.lock'), O_CREAT | O_RDWR | O_NONBLOCK | O_EXLOCK);
  return () => handle.close();
}

/** A named pipe on Windows and an abstract socket on Linux. Neither is a file, and each name can have one owner. */
async function lockBySocket(folder: string): Promise<() => unknown> {
  const { dev, ino } = await fs.stat(folder, { bigint: true });
  const name = `mountain-${sha256(`${dev} ${ino}`).slice(0, 32)}`;
  const server = net.createServer((socket) => socket.destroy()).unref();
  await once(server.listen(process.platform === 'win32' ? `\\\\.\\pipe\\${name}` : `\0${name}`), 'listening');
  return () => server.close();
}
