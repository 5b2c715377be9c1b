import type { LandscapeMap } from '../terrain/landscape';
import { type Box, clamp, roundStep } from './geometry';

/** A landscape with the measures that its pictures are scaled by. */
export interface Relief {
  map: LandscapeMap;
  lowest: number;
  highest: number;
  /** Never 0. */
  range: number;
  contourStep: number;
}

/** The cells under a picture: every `stride`th one, where there are more cells than pixels. */
export interface Patch {
  left: number;
  top: number;
  stride: number;
  columns: number;
  rows: number;
  heights: Float32Array;
  /** From -1 in full shade to 1 in full light. */
  light: Float32Array;
  /** 1 on a plateau. */
  flat: Uint8Array;
}

const MAX_CONTOURS = 22;
/** How tall the landscape is lit as being, as a share of its longer side. */
const LIT_HEIGHT = 0.42;

export function reliefOf(map: LandscapeMap): Relief {
  const { heights, peak, width } = map;
  const highest = heights[peak.y * width + peak.x];
  let lowest = highest;
  for (let i = 0; i < heights.length; i++) if (heights[i] < lowest) lowest = heights[i];
  const range = highest - lowest || 1;
  return { map, lowest, highest, range, contourStep: roundStep(range / MAX_CONTOURS) };
}

/** A cell is on a plateau where it is part of a level square of four. */
export function isFlat({ width, height, heights }: LandscapeMap, x: number, y: number): boolean {
  const at = y * width + x;
  const level = heights[at];
  const left = x > 0 && heights[at - 1] === level;
  const right = x < width - 1 && heights[at + 1] === level;
  if (!left && !right) return false;
  for (let row = y - 1; row <= y + 1; row += 2) {
    const beside = row * width + x;
    if (row < 0 || row >= height || heights[beside] !== level) continue;
    if ((left && heights[beside - 1] === level) || (right && heights[beside + 1] === level)) return true;
  }
  return false;
}

export function samplePatch(relief: Relief, cells: Box, stride: number): Patch {
  const { map } = relief;
  // Starting on a multiple of the stride keeps the picture still while it is panned.
  const left = Math.max(0, Math.floor(cells.left / stride) - 1) * stride;
  const top = Math.max(0, Math.floor(cells.top / stride) - 1) * stride;
  const columns = Math.ceil((Math.min(map.width - 1, cells.left + cells.width + stride) - left) / stride) + 1;
  const rows = Math.ceil((Math.min(map.height - 1, cells.top + cells.height + stride) - top) / stride) + 1;
  const heights = new Float32Array(columns * rows);
  const flat = new Uint8Array(columns * rows);
  for (let row = 0, at = 0; row < rows; row++) {
    const y = Math.min(top + row * stride, map.height - 1);
    for (let column = 0; column < columns; column++, at++) {
      const x = Math.min(left + column * stride, map.width - 1);
      heights[at] = map.heights[y * map.width + x];
      if (isFlat(map, x, y)) flat[at] = 1;
    }
  }
  const steepening = (LIT_HEIGHT * Math.max(map.width, map.height)) / relief.range / stride;
  return { left, top, stride, columns, rows, heights, flat, light: hillShade(heights, columns, steepening) };
}

/** The sun stands at the top left, 45° up, as on printed maps. Level ground gets 0. */
function hillShade(heights: Float32Array, columns: number, steepening: number): Float32Array {
  const light = new Float32Array(heights.length);
  for (let at = 0, column = 0; at < heights.length; at++, column = column + 1 === columns ? 0 : column + 1) {
    const before = column > 0 ? 1 : 0;
    const after = column < columns - 1 ? 1 : 0;
    const above = at >= columns ? 1 : 0;
    const below = at + columns < heights.length ? 1 : 0;
    const dx = (steepening * (heights[at + after] - heights[at - before])) / (before + after || 1);
    const dy = (steepening * (heights[at + below * columns] - heights[at - above * columns])) / (above + below || 1);
    const facing = (0.5 * (dx + dy) + Math.SQRT1_2) / Math.sqrt(dx * dx + dy * dy + 1);
    light[at] = clamp(facing - Math.SQRT1_2, -1, 1);
  }
  return light;
}
