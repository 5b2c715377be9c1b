import { promisify } from 'node:util';
import { inflateRaw } from 'node:zlib';
import { UserError } from '../../userError';
import { type Bytes, contentsOf, type FileItem, type FolderItem, isZip, type Item } from './items';
import { INTAKE_LIMITS, megabytes } from './limits';
import { readZipIndex, type ZipEntry } from './zipIndex';

const STORED = 0;
const DEFLATED = 8;
const LOCAL_HEADER_LENGTH = 30;

/** A zip as a folder. Nothing is written to disk, and a file is unpacked only when it is opened. */
export async function openZip(file: FileItem): Promise<FolderItem> {
  const zip = await file.open();
  const root = new ZipFolder(file.name);
  for (const entry of await readZipIndex(zip, file.name)) {
    // Windows tools write backslashes. Dropping ".." keeps every name inside the archive.
    const names = entry.path.split(/[/\\]/).filter((name) => !['', '.', '..'].includes(name));
    const name = /[/\\]$/.test(entry.path) ? undefined : names.pop();
    const folder = names.reduce((parent, child) => parent.subfolder(child), root);
    if (name === undefined) continue;
    const open = (): Promise<Bytes> => openEntry(zip, entry, `${name} in ${file.name}`);
    folder.items.push(entry.isLink ? { kind: 'link', name } : { kind: 'file', name, size: entry.size, open });
  }
  return root;
}

/** The top level of a folder or a zip. Anything else holds nothing. */
export async function itemsIn(item: Item): Promise<Item[]> {
  if (item.kind === 'folder') return contentsOf(item);
  return item.kind === 'file' && isZip(item) ? contentsOf(await openZip(item)) : [];
}

/** Like `itemsIn`, but what can't be opened holds nothing either. */
export function peek(item: Item): Promise<Item[]> {
  return itemsIn(item).catch(() => []);
}

class ZipFolder implements FolderItem {
  readonly kind = 'folder';
  readonly items: Item[] = [];
  private readonly subfolders = new Map<string, ZipFolder>();

  constructor(readonly name: string) {}

  // A property, so that a renamed copy of the item keeps it.
  readonly list = async (): Promise<Item[]> => this.items;

  subfolder(name: string): ZipFolder {
    let folder = this.subfolders.get(name);
    if (!folder) {
      this.subfolders.set(name, (folder = new ZipFolder(name)));
      this.items.push(folder);
    }
    return folder;
  }
}

async function openEntry(zip: Bytes, entry: ZipEntry, label: string): Promise<Bytes> {
  if (entry.isEncrypted) throw new UserError(`${label} is protected by a password.`);
  if (entry.method !== STORED && entry.method !== DEFLATED) {
    throw new UserError(`${label} is packed by an unusual method. Unpack it with the tool that made it.`);
  }
  if (Math.max(entry.size, entry.packedSize) > INTAKE_LIMITS.zipMemberBytes) {
    throw new UserError(`${label} is larger than the limit of ${megabytes(INTAKE_LIMITS.zipMemberBytes)}.`);
  }
  const bytes = await unpack(zip, entry).catch(() => undefined);
  if (bytes?.length !== entry.size || crc32(bytes) !== entry.crc) throw new UserError(`${label} is damaged.`);
  return { size: bytes.length, read: async (offset, length) => bytes.subarray(offset, offset + length) };
}

async function unpack(zip: Bytes, entry: ZipEntry): Promise<Buffer> {
  const header = await zip.read(entry.headerOffset, LOCAL_HEADER_LENGTH);
  const start = entry.headerOffset + LOCAL_HEADER_LENGTH + header.readUInt16LE(26) + header.readUInt16LE(28);
  const packed = await zip.read(start, entry.packedSize);
  // An entry that unpacks to more than it declared stops here.
  return entry.method === STORED ? packed : promisify(inflateRaw)(packed, { maxOutputLength: entry.size + 1 });
}

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, value) => {
  for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? 0xedb88320 : 0);
  return value;
});

/** zlib has its own only from Node 20.15. */
function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = CRC_TABLE[(crc ^ bytes[i]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}
