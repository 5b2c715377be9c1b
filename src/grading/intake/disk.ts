import fs from 'node:fs/promises';
import path from 'node:path';
import { decodeName, DOS, WINDOWS_1252 } from '../tables/encodings';
import type { Bytes, Item } from './items';

/** The file or folder at a real path, without the folder `leaveOut` if that is inside it. */
export function itemOnDisk(location: string, leaveOut?: string): Promise<Item> {
  return describe(Buffer.from(location), path.basename(location), leaveOut);
}

// Paths are kept as bytes: unzipping an old archive leaves names that are not UTF-8, and no string reaches those.
async function describe(location: Buffer, name: string, leaveOut: string | undefined): Promise<Item> {
  const stats = await fs.lstat(location).catch((error: Error) => error);
  if (stats instanceof Error) return { kind: 'folder', name, list: () => Promise.reject(stats) };
  if (stats.isDirectory()) return { kind: 'folder', name, list: () => list(location, leaveOut) };
  if (!stats.isFile()) return { kind: 'link', name };
  return { kind: 'file', name, size: stats.size, open: async () => bytesOnDisk(location, stats.size) };
}

async function list(folder: Buffer, leaveOut: string | undefined): Promise<Item[]> {
  const items: Promise<Item>[] = [];
  for (const name of await fs.readdir(folder, { encoding: 'buffer' })) {
    const location = Buffer.concat([folder, Buffer.from(path.sep), name]);
    if (location.toString() !== leaveOut)
      items.push(describe(location, decodeName(name, [DOS, WINDOWS_1252]), leaveOut));
  }
  return Promise.all(items);
}

function bytesOnDisk(location: Buffer, size: number): Bytes {
  async function read(offset: number, length: number): Promise<Buffer> {
    const handle = await fs.open(location);
    try {
      const buffer = Buffer.alloc(Math.max(0, Math.min(length, size - offset)));
      const { bytesRead } = await handle.read(buffer, 0, buffer.length, offset);
      return buffer.subarray(0, bytesRead);
    } finally {
      await handle.close();
    }
  }
  return { size, read };
}
