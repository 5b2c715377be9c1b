import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import { type ParsedTarFileItem, parseTar } from 'nanotar';
import { UserError } from '../../userError';
import { type ArchiveEntry, fileInMemory, type FileItem, readWhole } from './items';
import { INTAKE_LIMITS, megabytes } from './limits';

const HEADER = { length: 512, name: [0, 100], magic: [257, 263], prefix: [345, 500] };

/** A tar has no list of its files, so it is unpacked whole, in memory. */
export async function tarEntries(file: FileItem): Promise<{ entries: ArchiveEntry[]; size: number }> {
  const limit = INTAKE_LIMITS.unpackedBytes;
  const tooLarge = new UserError(`${file.name} unpacks to more than the limit of ${megabytes(limit)}.`);
  if (file.size > limit) throw tooLarge;
  const packed = await readWhole(file);
  try {
    const isGzip = packed[0] === 0x1f && packed[1] === 0x8b;
    // A copy, because nanotar reads the whole buffer behind a view.
    const tar = new Uint8Array(isGzip ? await promisify(gunzip)(packed, { maxOutputLength: limit }) : packed);
    if (!field(tar, 0, HEADER.magic).startsWith('ustar')) throw new RangeError('No tar header');
    return { entries: parseTar(tar).map(entryOf), size: tar.length };
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') throw tooLarge;
    throw new UserError(`${file.name} is damaged, or is not a tar file.`);
  }
}

function entryOf({ name, type, data, attrs }: ParsedTarFileItem): ArchiveEntry {
  if (type === 'directory') return { path: name };
  if (type !== 'file') return { path: name, item: { kind: 'link' } };
  if (!data) return { path: name, item: fileInMemory(name, Buffer.alloc(0)) };
  const inHeader = (range: number[]): string =>
    field(new Uint8Array(data.buffer), data.byteOffset - HEADER.length, range);
  // nanotar leaves out the header's prefix, and cuts an extended name at its first space.
  const prefix = inHeader(HEADER.magic) === 'ustar' ? inHeader(HEADER.prefix) : '';
  const isWhole = attrs && 'path' in attrs && /\.\w+$/.test(name);
  const path = (isWhole ? name : `${prefix}/${inHeader(HEADER.name)}`).normalize();
  return { path, item: fileInMemory(name, Buffer.from(data.buffer, data.byteOffset, data.length)) };
}

function field(tar: Uint8Array, header: number, [start, end]: number[]): string {
  return new TextDecoder().decode(tar.subarray(header + start, header + end)).split('\0')[0];
}
