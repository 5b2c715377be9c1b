import { rangeOf } from './heightmap';
import type { Heightmap, LandscapeMap } from './landscape';

/** The peak stands at least this far above every other cell, so that it also wins when printed to two decimals. */
const PEAK_MARGIN = 0.011;

/** Twice the spacing of 32-bit floats, as a share of their size. */
const FLOAT_GRAIN = 1 / 4_194_304;

/** Makes any ground obey the assignment: no height below 0, and exactly one highest cell. */
export function settlePeak(map: Heightmap): LandscapeMap {
  const { width, heights } = map;
  const { min, max } = rangeOf(map);
  const lift = min < 0 ? -min : 0;
  const top = Math.fround(max + lift);
  const highest: number[] = [];
  let runnerUp = 0;
  for (let cell = 0; cell < heights.length; cell++) {
    const level = (heights[cell] = Math.fround(heights[cell] + lift));
    if (level === top) highest.push(cell);
    else if (level > runnerUp) runnerUp = level;
  }
  if (highest.length > 1) runnerUp = top;
  const peak = middleOf(highest, width);
  heights[peak] = Math.max(top, runnerUp + PEAK_MARGIN + runnerUp * FLOAT_GRAIN);
  return { ...map, peak: { x: peak % width, y: Math.floor(peak / width) } };
}

/** The cell nearest to the centre of them all, so that a level summit gets its peak in the middle. */
function middleOf(cells: number[], width: number): number {
  const centerX = cells.reduce((sum, cell) => sum + (cell % width), 0) / cells.length;
  const centerY = cells.reduce((sum, cell) => sum + Math.floor(cell / width), 0) / cells.length;
  const offCenter = (cell: number): number => {
    const dx = (cell % width) - centerX;
    const dy = Math.floor(cell / width) - centerY;
    return dx * dx + dy * dy;
  };
  return cells.reduce((best, cell) => (offCenter(cell) < offCenter(best) ? cell : best));
}
