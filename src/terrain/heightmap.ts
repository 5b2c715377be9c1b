import type { Heightmap } from './landscape';

/** Gives numbers from 0 up to 1. */
export type Random = () => number;

/** Both ends are included. */
export interface Range {
  min: number;
  max: number;
}

export function drawInteger(random: Random, min: number, max: number): number {
  return min + Math.floor(random() * (max - min + 1));
}

export function blankMap({ width, height }: { width: number; height: number }): Heightmap {
  return { width, height, heights: new Float32Array(width * height) };
}

export function rangeOf({ heights }: Heightmap): Range {
  let min = Infinity;
  let max = -Infinity;
  for (let cell = 0; cell < heights.length; cell++) {
    const level = heights[cell];
    if (level < min) min = level;
    if (level > max) max = level;
  }
  return { min, max };
}

/** What a height above the lowest is multiplied by, so that the highest becomes `span`. Level ground gives 0. */
export function stretchFactor({ min, max }: Range, span: number): number {
  return max > min ? span / (max - min) : 0;
}

/** Adds a layer of the same size, stretched to run from 0 to `span`. */
export function addLayer({ heights }: Heightmap, layer: Heightmap, span: number): void {
  const range = rangeOf(layer);
  const factor = stretchFactor(range, span);
  const { min } = range;
  const added = layer.heights;
  for (let cell = 0; cell < heights.length; cell++) heights[cell] += (added[cell] - min) * factor;
}

/** The same ground on another grid, corner on corner, by linear interpolation. */
export function resample(source: Heightmap, size: { width: number; height: number }): Heightmap {
  const result = blankMap(size);
  const { width, height, heights } = result;
  const from = source.heights;
  const strideX = (source.width - 1) / Math.max(1, width - 1);
  const strideY = (source.height - 1) / Math.max(1, height - 1);
  // The spare place at the end lets the last column read a right-hand neighbour, which then has no weight.
  const line = new Float64Array(source.width + 1);
  for (let y = 0; y < height; y++) {
    const row = Math.floor(y * strideY);
    const down = y * strideY - row;
    const above = row * source.width;
    const below = Math.min(row + 1, source.height - 1) * source.width;
    for (let x = 0; x < source.width; x++) line[x] = from[above + x] + (from[below + x] - from[above + x]) * down;
    line[source.width] = line[source.width - 1];
    for (let x = 0; x < width; x++) {
      const column = (x * strideX) | 0;
      heights[y * width + x] = line[column] + (line[column + 1] - line[column]) * (x * strideX - column);
    }
  }
  return result;
}
