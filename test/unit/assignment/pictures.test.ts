import { decode, encode } from 'fast-png';
import assert from 'node:assert/strict';
import { PROFILE_NAMES, terrainOf } from '../../../src/assignment/profiles';
import { encodeHeightmapPng } from '../../../src/terrain/png';
import { createWorld } from '../../../src/terrain/terrain';
import { problemsOf, read, useFolder } from './files';

const GREYS = Array.from({ length: 9 * 8 }, (_, pixel) => (pixel * 37) % 251);

function pngOf(channelsOf: (grey: number) => number[], more: object = {}, options = {}) {
  const channels = channelsOf(0).length;
  return encode({ width: 9, height: 8, channels, data: Uint8Array.from(GREYS.flatMap(channelsOf)), ...more }, options);
}

describe('a heightmap in a PNG', () => {
  const folder = useFolder();

  async function mapFrom(png: Uint8Array, step: object = {}, file: object = {}) {
    folder.write('maps/my map.png', png);
    const { terrain } = await read(
      { terrain: [{ step: 'png', file: 'maps/my map.png', ...step }], ...file },
      folder.path,
    );
    return createWorld(terrain, 'linux-gcc', 0).landscape.toMap();
  }

  const grey = pngOf((own) => [own]);
  const forms = {
    '8 bits': grey,
    '16 bits': pngOf((own) => [own], { depth: 16, data: Uint16Array.from(GREYS, (own) => own * 257) }),
    interlacing: pngOf((own) => [own], {}, { interlace: 'Adam7' }),
    transparency: pngOf((own) => [own, 9]),
    'grey in colour channels': pngOf((own) => [own, own, own, 255]),
    'a palette': pngOf((own) => [255 - own], {
      palette: Array.from({ length: 256 }, (_, at) => Array(3).fill(255 - at)),
    }),
  };
  for (const [name, png] of Object.entries(forms)) {
    it(`gives a cell for each pixel, with ${name}`, async () => {
      const { width, height, heights } = await mapFrom(png, { height: 255 });
      assert.deepEqual([width, height, [...heights]], [9, 8, GREYS]);
    });
  }

  it('is found by a Windows path, and white is 400 by default', async () => {
    const { heights } = await mapFrom(grey, { file: 'maps\\my map.png' });
    assert.equal(heights[1], Math.fround((37 * 400) / 255));
  });

  it('is stretched to the size that the file sets', async () => {
    const ramp = encode({ width: 2, height: 2, channels: 1, data: Uint8Array.of(0, 80, 160, 240) });
    const { heights } = await mapFrom(ramp, { height: 255 }, { size: 9 });
    assert.ok(heights.every((level, cell) => level === 10 * (cell % 9) + 20 * Math.floor(cell / 9)));
  });

  it('comes back as it was exported, with the same peak', async () => {
    for (const name of PROFILE_NAMES) {
      const map = createWorld(terrainOf(name), 'linux-gcc', 27).landscape.toMap();
      const png = encodeHeightmapPng(map);
      assert.deepEqual([decode(png).depth, decode(png).channels], [16, 1]);
      const back = await mapFrom(png);
      assert.deepEqual([back.width, back.height, back.peak], [map.width, map.height, map.peak]);
      assert.ok(
        back.heights.every((level, cell) => Math.abs(level - map.heights[cell]) < 0.01),
        name,
      );
    }
  });

  it('keeps a peak that is less than one grey above the rest', async () => {
    const heights = new Float32Array(64).fill(9000).fill(9000.02, 3, 4);
    assert.deepEqual((await mapFrom(encodeHeightmapPng({ width: 8, height: 8, heights }))).peak, { x: 3, y: 0 });
  });

  /** The signature and the header of one picture, with the pixels of another. */
  const blank = (side: number) => encode({ width: side, height: side, channels: 1, data: new Uint8Array(side * side) });
  const spliced = (header: number, pixels: number) =>
    Buffer.concat([blank(header).subarray(0, 33), blank(pixels).subarray(33)]);
  const refused: Record<string, [Uint8Array, RegExp]> = {
    'is no PNG': [Buffer.from('GIF89a and so on'), /bad\.png is not a PNG/],
    'is empty': [new Uint8Array(), /is not a PNG/],
    'is in colour': [pngOf((own) => [own, own, 7]), /is in colour/],
    'has 1 bit': [encode({ width: 8, height: 1, channels: 1, depth: 1, data: Uint8Array.of(5) }), /1-bit/],
    'is too wide': [encode({ width: 2049, height: 1, channels: 1, data: new Uint8Array(2049) }), /2,049 by 1 pixels/],
    'is cut short': [grey.subarray(0, -20), /damaged/],
    'has a wrong byte': [grey.with(60, grey[60] ^ 1), /damaged/],
    'has too few pixels': [spliced(20, 10), /damaged/],
    'has more pixels than it says': [spliced(10, 500), /damaged/],
  };
  for (const [name, [png, message]] of Object.entries(refused)) {
    it(`is refused at its line where it ${name}`, async () => {
      folder.write('bad.png', png);
      const [problem] = await problemsOf('{ "terrain": [\n{ "step": "png", "file": "bad.png" }] }', folder.path);
      assert.match(problem.message, message);
      assert.deepEqual([problem.line, problem.column], [2, 26]);
    });
  }

  it('is refused where it is missing', async () => {
    const [problem] = await problemsOf({ terrain: [{ step: 'png', file: 'none.png' }] }, folder.path);
    assert.match(problem.message, /There is no file .*none\.png/);
  });
});
