import type { Heightmap, LandscapeMap } from '../terrain/landscape';
import { createWorld } from '../terrain/terrain';
import { REPORT_FORMAT_VERSION } from '../evaluation/report';
import { UserError } from '../userError';
import { matrixText } from '../numberText';
import { type Command, EXIT } from './command';
import { saveFile } from './files';
import { ASSIGNMENT_OPTIONS, assignmentOf, ENGINE_OPTIONS, SEED_OPTION, seedOf } from './options';
import { printError, printJson, write } from './terminal';

const FORMATS = ['text', 'f32', 'png'] as const;
type Format = (typeof FORMATS)[number];

export const landscapeCommand: Command = {
  summary: "Print a landscape's heights.",
  options: {
    seed: SEED_OPTION,
    format: {
      value: FORMATS.join('|'),
      help: 'As print_matrix does (the default), raw 32-bit floats, or a 16-bit heightmap.',
    },
    out: { value: 'FILE', help: 'Write to this file instead of standard output.' },
    ...ASSIGNMENT_OPTIONS,
    json: ENGINE_OPTIONS.json,
  },
  async run(args) {
    const { seed, wasPicked } = seedOf(args);
    const file = args.text('out');
    const format =
      args.choice('format', FORMATS) ?? FORMATS.find((name) => file?.toLowerCase().endsWith(`.${name}`)) ?? 'text';
    if (!file && format !== 'text' && (args.has('json') || process.stdout.isTTY)) {
      throw new UserError(`The ${format} format is not text. Add --out FILE to say where it should go.`);
    }
    const { terrain, platform } = (await assignmentOf(args)).assignment;
    const map = createWorld(terrain, platform, seed).landscape.toMap();
    if (wasPicked) printError(`Picked seed ${seed}.`);
    if (file) await saveFile(file, await encode(map, format));
    if (args.has('json')) await printJson(plainLandscape(seed, map));
    else if (!file) await write(await encode(map, format));
    return EXIT.success;
  },
};

async function encode(map: LandscapeMap, format: Format): Promise<string | Uint8Array> {
  if (format === 'text') return matrixText(map.heights, map.width);
  return format === 'f32' ? littleEndian(map) : (await import('../terrain/png')).encodeHeightmapPng(map);
}

function littleEndian({ heights }: Heightmap): Uint8Array {
  const bytes = Buffer.alloc(heights.byteLength);
  heights.forEach((height, i) => bytes.writeFloatLE(height, i * Float32Array.BYTES_PER_ELEMENT));
  return bytes;
}

function plainLandscape(seed: number, { width, height, peak, heights }: LandscapeMap): object {
  const rows = Array.from({ length: height }, (_, y) => Array.from(heights.subarray(y * width, (y + 1) * width)));
  return { formatVersion: REPORT_FORMAT_VERSION, seed, width, height, peak, heights: rows };
}
