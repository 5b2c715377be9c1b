import { promisify } from 'node:util';
import { inflateRaw } from 'node:zlib';
import { type Entry, fromRandomAccessReaderPromise, RandomAccessReader, type ZipFile } from 'yauzl';
import { UserError } from '../../userError';
import { decodeName, DOS, WINDOWS_1252 } from '../tables/encodings';
import { type ArchiveEntry, type Bytes, bytesInMemory, type FileItem } from './items';
import { INTAKE_LIMITS, megabytes } from './limits';

const METHODS = { stored: 0, deflated: 8 };
const END_RECORD = { signature: 'PK\x05\x06', length: 22, commentLengthAt: 20, longest: 22 + 0xffff };
const ENTRY_LENGTH = 46;
const UNICODE_PATH_FIELD = 0x7075;
const MADE_ON_UNIX = 3;
const FILE_TYPE = { mask: 0xf000, link: 0xa000 };
const WINDOW_BYTES = 128 * 1024;

/** Reads the list of a zip's files. A file is unpacked only when it is opened. */
export async function zipEntries(file: FileItem): Promise<ArchiveEntry[]> {
  const bytes = await file.open();
  const entries: ArchiveEntry[] = [];
  try {
    // yauzl would refuse the whole archive for one odd name or size, so those are checked here.
    const options = { autoClose: false, decodeStrings: false, validateEntrySizes: false };
    const zip = await fromRandomAccessReaderPromise(new WindowReader(bytes), await sizeWithoutPadding(bytes), options);
    let listBytes = zip.entryCount * ENTRY_LENGTH;
    for await (const entry of zip.eachEntry()) {
      listBytes += entry.fileNameLength + entry.extraFieldLength + entry.fileCommentLength;
      if (listBytes > INTAKE_LIMITS.zipIndexBytes) {
        throw new UserError(
          `${file.name} has too many files: its list is over ${megabytes(INTAKE_LIMITS.zipIndexBytes)}.`,
        );
      }
      const path = pathOf(entry);
      const isLink = ((entry.externalFileAttributes >>> 16) & FILE_TYPE.mask) === FILE_TYPE.link;
      const open = (): Promise<Bytes> => unpack(zip, bytes, entry, `${path.split(/[/\\]/).at(-1)} in ${file.name}`);
      if (/[/\\]$/.test(path)) entries.push({ path });
      else
        entries.push({ path, item: isLink ? { kind: 'link' } : { kind: 'file', size: entry.uncompressedSize, open } });
    }
    return entries;
  } catch (error) {
    if (error instanceof UserError || (error instanceof Error && 'syscall' in error)) throw error;
    throw new UserError(`${file.name} is damaged, or is not a zip file.`);
  }
}

/** yauzl reads each entry of the list in two small pieces, which a window serves without going to the disk. */
class WindowReader extends RandomAccessReader {
  private window: { start: number; data: Buffer } = { start: 0, data: Buffer.alloc(0) };

  constructor(private readonly bytes: Bytes) {
    super();
  }

  override read(
    target: Buffer,
    offset: number,
    length: number,
    position: number,
    done: (error: Error | null, bytesRead?: number) => void,
  ): void {
    this.slice(position, length).then((piece) => done(null, piece.copy(target, offset)), done);
  }

  private async slice(position: number, length: number): Promise<Buffer> {
    let { start, data } = this.window;
    if (position < start || position + length > start + data.length) {
      [start, data] = [position, await this.bytes.read(position, Math.max(length, WINDOW_BYTES))];
      this.window = { start, data };
    }
    return data.subarray(position - start, position - start + length);
  }
}

/** Some programs put zeros after the end of a zip, which yauzl takes for damage. */
async function sizeWithoutPadding(bytes: Bytes): Promise<number> {
  const start = Math.max(0, bytes.size - END_RECORD.longest);
  const tail = await bytes.read(start, END_RECORD.longest);
  const end = tail.lastIndexOf(END_RECORD.signature, -END_RECORD.length, 'latin1');
  if (end < 0) return bytes.size;
  return Math.min(bytes.size, start + end + END_RECORD.length + tail.readUInt16LE(end + END_RECORD.commentLengthAt));
}

function pathOf({ extraFields, fileNameRaw, versionMadeBy }: Entry): string {
  const unicode = extraFields.find(({ id }) => id === UNICODE_PATH_FIELD)?.data.subarray(5);
  const codePages = versionMadeBy >> 8 === MADE_ON_UNIX ? [WINDOWS_1252, DOS] : [DOS, WINDOWS_1252];
  return decodeName(unicode ?? fileNameRaw, codePages);
}

async function unpack(zip: ZipFile, bytes: Bytes, entry: Entry, label: string): Promise<Bytes> {
  const { compressionMethod, compressedSize, uncompressedSize } = entry;
  if (entry.isEncrypted()) throw new UserError(`${label} is protected by a password.`);
  if (!Object.values(METHODS).includes(compressionMethod)) {
    throw new UserError(`${label} is packed by an unusual method. Unpack it with the program that made it.`);
  }
  if (Math.max(uncompressedSize, compressedSize) > INTAKE_LIMITS.unpackedBytes) {
    throw new UserError(`${label} is larger than the limit of ${megabytes(INTAKE_LIMITS.unpackedBytes)}.`);
  }
  const data = await zip
    .readLocalFileHeaderPromise(entry, { minimal: true })
    .then(({ fileDataStart }) => bytes.read(fileDataStart, compressedSize))
    .then((packed) =>
      // An entry that unpacks to more than it declared stops here.
      compressionMethod === METHODS.stored
        ? packed
        : promisify(inflateRaw)(packed, { maxOutputLength: uncompressedSize + 1 }),
    )
    .catch(() => undefined);
  if (data?.length !== uncompressedSize || crc32(data) !== entry.crc32) throw new UserError(`${label} is damaged.`);
  return bytesInMemory(data);
}

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, value) => {
  for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? 0xedb88320 : 0);
  return value;
});

/** yauzl does not check it, and zlib has its own only from Node 20.15. */
function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = CRC_TABLE[(crc ^ bytes[i]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}
