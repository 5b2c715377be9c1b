import { convertIndexedToRgb, decode, type DecodedPng, hasPngSignature } from 'fast-png';
import path from 'node:path';
import { inflateSync } from 'node:zlib';
import { WHITE_HEIGHT_KEYWORD } from '../../terrain/png';
import { packPicture, type Picture, WHITE } from '../../terrain/steps/picture';
import { MAX_SIDE } from '../../terrain/cost';
import { UserError } from '../../userError';
import { formatCount } from '../../numberText';
import { readFileWithin } from './readFile';

export interface PictureFile {
  picture: Picture;
  /** Where `mountain landscape` wrote the file. */
  whiteHeight?: number;
}

const MAX_MEGABYTES = 40;
/** Far above what any recipe reaches, and far below where 32-bit floats overflow. */
const MAX_WHITE_HEIGHT = 1e9;
const SIGNATURE_BYTES = 8;
/** A chunk has its length and type before its data, and a checksum after. */
const CHUNK_HEAD = 8;
const CHUNK_TAIL = 4;
const NEEDED_CHUNKS = ['IHDR', 'PLTE', 'IDAT', 'tEXt', 'IEND'];
const CHANNELS_BY_COLOUR_TYPE = [1, 0, 3, 1, 2, 0, 4];

/** The editor reads the assignment at every keystroke, and a large picture is slow to decode. */
let latest: { bytes: Buffer; result: PictureFile } | undefined;

export async function readPicture(file: string): Promise<PictureFile> {
  const bytes = await readFileWithin(file, MAX_MEGABYTES);
  if (latest?.bytes.equals(bytes)) return latest.result;
  try {
    latest = { bytes, result: decodePicture(bytes) };
    return latest.result;
  } catch (error) {
    const reason = error instanceof UserError ? error.message : 'is damaged or cut short. Save it again.';
    throw new UserError(`${path.basename(file)} ${reason}`);
  }
}

function decodePicture(bytes: Buffer): PictureFile {
  if (!hasPngSignature(bytes)) throw new UserError('is not a PNG. Save it as a greyscale PNG of 8 or 16 bits.');
  const chunks = chunksOf(bytes).filter((chunk) => NEEDED_CHUNKS.includes(typeOf(chunk)));
  checkSize(chunks);
  const png = decode(Buffer.concat([bytes.subarray(0, SIGNATURE_BYTES), ...chunks]), { checkCrc: true });
  const recorded = Number(png.text[WHITE_HEIGHT_KEYWORD]);
  return { picture: greysOf(png), whiteHeight: recorded > 0 && recorded <= MAX_WHITE_HEIGHT ? recorded : undefined };
}

function chunksOf(bytes: Buffer): Buffer[] {
  const chunks: Buffer[] = [];
  for (let start = SIGNATURE_BYTES; ;) {
    const chunk = bytes.subarray(start, start + CHUNK_HEAD + bytes.readUInt32BE(start) + CHUNK_TAIL);
    if (typeOf(chunk) === 'IHDR' && chunks.length > 0) throw new RangeError('A second header');
    chunks.push(chunk);
    if (typeOf(chunk) === 'IEND') return chunks;
    start += chunk.length;
  }
}

function typeOf(chunk: Buffer): string {
  return chunk.toString('latin1', 4, CHUNK_HEAD);
}

function dataOf(chunk: Buffer): Buffer {
  return chunk.subarray(CHUNK_HEAD, -CHUNK_TAIL);
}

/** The decoder unpacks whatever it is given, however large, and takes missing rows for black. */
function checkSize(chunks: Buffer[]): void {
  const header = dataOf(chunks[0]);
  const [width, height] = [header.readUInt32BE(0), header.readUInt32BE(4)];
  const [depth, colourType] = header.subarray(8);
  if (Math.max(width, height) > MAX_SIDE) {
    const size = `${formatCount(width)} by ${formatCount(height)}`;
    throw new UserError(`is ${size} pixels. The limit is ${formatCount(MAX_SIDE)} a side.`);
  }
  if (depth < 8) throw new UserError(`is a ${depth}-bit picture. Save it as a greyscale PNG of 8 or 16 bits.`);
  const pixelBytes = (width * height * CHANNELS_BY_COLOUR_TYPE[colourType] * depth) / 8;
  const packed = Buffer.concat(chunks.filter((chunk) => typeOf(chunk) === 'IDAT').map(dataOf));
  // Each row starts with a byte of its own, and interlacing nearly doubles the rows.
  const { length } = inflateSync(packed, { maxOutputLength: pixelBytes + 2 * height + 8 });
  if (pixelBytes === 0 || length < pixelBytes + height) throw new RangeError('Too few pixels');
}

/** Paint programs often save a grey picture with colour channels or a palette. Transparency is ignored. */
function greysOf(png: DecodedPng): Picture {
  const samples = png.palette && png.channels === 1 ? convertIndexedToRgb(png) : png.data;
  const channels = samples.length / (png.width * png.height);
  const gain = png.depth === 8 ? WHITE / 0xff : 1;
  return packPicture(png.width, png.height, (pixel) => {
    const grey = samples[pixel * channels];
    if (channels >= 3 && (samples[pixel * channels + 1] !== grey || samples[pixel * channels + 2] !== grey)) {
      throw new UserError('is in colour. Save it as greyscale, with black for the lowest ground.');
    }
    return grey * gain;
  });
}
