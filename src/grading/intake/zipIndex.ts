import { UserError } from '../../userError';
import type { Bytes } from './items';
import { decodeName } from './legacyNames';
import { INTAKE_LIMITS, megabytes } from './limits';

/** An entry of a zip's central directory, as PKWARE's APPNOTE lays it out. */
export interface ZipEntry {
  path: string;
  isLink: boolean;
  isEncrypted: boolean;
  method: number;
  crc: number;
  size: number;
  packedSize: number;
  headerOffset: number;
}

const END = { signature: 0x06054b50, length: 22, longestComment: 0xffff };
const ZIP64_LOCATOR = { signature: 0x07064b50, length: 20 };
const ZIP64_END_LENGTH = 56;
const ENTRY = { signature: 0x02014b50, length: 46 };
const EXTRA = { zip64: 0x0001, unicodePath: 0x7075 };
const IN_ZIP64 = 0xffffffff;
const MADE_ON_UNIX = 3;
const FILE_TYPE = { mask: 0xf000, link: 0xa000 };

/** Reads the list of entries and nothing else. The zip libraries want the whole archive in memory. */
export async function readZipIndex(zip: Bytes, name: string): Promise<ZipEntry[]> {
  try {
    const { offset, length } = await locateIndex(zip);
    if (length > INTAKE_LIMITS.zipIndexBytes) {
      throw new UserError(`${name} holds too many files: its list is over ${megabytes(INTAKE_LIMITS.zipIndexBytes)}.`);
    }
    const index = await zip.read(offset, length);
    const entries: ZipEntry[] = [];
    for (let at = 0; at < length;) {
      const record = index.subarray(at);
      entries.push(parseEntry(record));
      at += ENTRY.length + record.readUInt16LE(28) + record.readUInt16LE(30) + record.readUInt16LE(32);
    }
    return entries;
  } catch (error) {
    // Buffer's methods throw this too, when a field lies past the end.
    if (error instanceof RangeError) throw new UserError(`${name} is damaged, or is not a zip file.`);
    throw error;
  }
}

async function locateIndex(zip: Bytes): Promise<{ offset: number; length: number }> {
  const tailLength = Math.min(zip.size, ZIP64_LOCATOR.length + END.length + END.longestComment);
  const tail = await zip.read(zip.size - tailLength, tailLength);
  let end = tail.length - END.length;
  while (tail.readUInt32LE(end) !== END.signature) end--;
  const locator = end - ZIP64_LOCATOR.length;
  if (locator < 0 || tail.readUInt32LE(locator) !== ZIP64_LOCATOR.signature) {
    return { length: tail.readUInt32LE(end + 12), offset: tail.readUInt32LE(end + 16) };
  }
  const record = await zip.read(readLong(tail, locator + 8), ZIP64_END_LENGTH);
  return { length: readLong(record, 40), offset: readLong(record, 48) };
}

function parseEntry(record: Buffer): ZipEntry {
  if (record.readUInt32LE(0) !== ENTRY.signature) throw new RangeError('No entry starts here.');
  const nameEnd = ENTRY.length + record.readUInt16LE(28);
  const extras = parseExtras(record.subarray(nameEnd, nameEnd + record.readUInt16LE(30)));
  const name = extras.get(EXTRA.unicodePath)?.subarray(5) ?? record.subarray(ENTRY.length, nameEnd);
  const madeOnUnix = record.readUInt8(5) === MADE_ON_UNIX;

  let longsRead = 0;
  const [size, packedSize, headerOffset] = [24, 20, 42].map((at) => {
    const value = record.readUInt32LE(at);
    const zip64 = extras.get(EXTRA.zip64);
    return value === IN_ZIP64 && zip64 ? readLong(zip64, 8 * longsRead++) : value;
  });
  return {
    path: decodeName(name, madeOnUnix ? 'western' : 'dos'),
    isLink: (record.readUInt16LE(40) & FILE_TYPE.mask) === FILE_TYPE.link,
    isEncrypted: (record.readUInt16LE(8) & 1) === 1,
    method: record.readUInt16LE(10),
    crc: record.readUInt32LE(16),
    size,
    packedSize,
    headerOffset,
  };
}

function parseExtras(fields: Buffer): Map<number, Buffer> {
  const extras = new Map<number, Buffer>();
  for (let at = 0; at + 4 <= fields.length;) {
    const end = at + 4 + fields.readUInt16LE(at + 2);
    extras.set(fields.readUInt16LE(at), fields.subarray(at + 4, end));
    at = end;
  }
  return extras;
}

function readLong(buffer: Buffer, at: number): number {
  return Number(buffer.readBigUInt64LE(at));
}
