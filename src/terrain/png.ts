import { encode } from 'fast-png';
import { rangeOf } from './heightmap';
import type { Heightmap } from './landscape';
import { WHITE } from './steps/picture';

/** The keyword of the PNG text that says how high white is. */
export const WHITE_HEIGHT_KEYWORD = 'Height of white';

/** A 16-bit greyscale PNG, in which black is 0 and only the highest cells are white. */
export function encodeHeightmapPng(map: Heightmap): Uint8Array {
  const { width, height, heights } = map;
  const top = rangeOf(map).max;
  const data = new Uint16Array(heights.length);
  for (let cell = 0; cell < heights.length; cell++) {
    const grey = Math.round((Math.max(0, heights[cell]) / top) * WHITE);
    data[cell] = heights[cell] === top ? WHITE : Math.min(grey, WHITE - 1);
  }
  return encode({ width, height, data, depth: 16, channels: 1, text: { [WHITE_HEIGHT_KEYWORD]: String(top) } });
}
