import type { Heightmap } from '../landscape';

export interface SmoothStep {
  step: 'smooth';
  /** An odd number of weights, none below 0. */
  kernel: number[];
  passes: number;
}

export interface LinearSmoothStep {
  step: 'linear-smooth';
  /** The share of each height that comes from the cell before it. */
  strength: number;
}

export interface SlopeLimitStep {
  step: 'slope-limit';
  /** The greatest rise from a cell to the next in its row or column. */
  max: number;
}

/** Replaces each height by a weighted mean, along the rows and then the columns. The edge repeats beyond the map. */
export function smooth({ width, height, heights }: Heightmap, { kernel, passes }: SmoothStep): void {
  const total = kernel.reduce((sum, weight) => sum + weight);
  const weights = Float64Array.from(kernel, (weight) => weight / total);
  const turned = new Float32Array(heights.length);
  for (let pass = 0; pass < passes; pass++) {
    smoothRowsAndTurn(heights, turned, width, weights);
    smoothRowsAndTurn(turned, heights, height, weights);
  }
}

/** Writes each smoothed row as a column, so that doing it twice smooths both ways and turns the map back. */
function smoothRowsAndTurn(from: Float32Array, to: Float32Array, width: number, weights: Float64Array): void {
  const rows = from.length / width;
  const radius = weights.length >> 1;
  const line = new Float32Array(width + 2 * radius);
  for (let y = 0; y < rows; y++) {
    line.fill(from[y * width], 0, radius).fill(from[(y + 1) * width - 1], radius + width);
    line.set(from.subarray(y * width, (y + 1) * width), radius);
    for (let x = 0; x < width; x++) {
      let mean = 0;
      for (let i = 0; i < weights.length; i++) mean += line[x + i] * weights[i];
      to[x * rows + y] = mean;
    }
  }
}

/** Drags heights along every row and column, there and back. Any strength costs the same. */
export function smoothLinearly({ width, height, heights }: Heightmap, { strength }: LinearSmoothStep): void {
  const drag = (cell: number, from: number): void => {
    heights[cell] += (heights[from] - heights[cell]) * strength;
  };
  for (let start = 0; start < heights.length; start += width) {
    for (let cell = start + 1; cell < start + width; cell++) drag(cell, cell - 1);
    for (let cell = start + width - 2; cell >= start; cell--) drag(cell, cell + 1);
  }
  for (let cell = width; cell < heights.length; cell++) drag(cell, cell - width);
  for (let cell = (height - 1) * width - 1; cell >= 0; cell--) drag(cell, cell + width);
}

/** Cuts away just enough ground that nothing is steeper than the limit. */
export function limitSlope(map: Heightmap, { max }: SlopeLimitStep): void {
  // A sweep carries the limit down the map, and the same sweep of the map turned half round carries it up.
  for (let sweep = 0; sweep < 2; sweep++) {
    limitByEarlierCells(map, max);
    map.heights.reverse();
  }
}

function limitByEarlierCells({ width, heights }: Heightmap, rise: number): void {
  const diagonalRise = rise * Math.SQRT2;
  // Padded with endless heights, so that no cell needs a test for the edge.
  const above = new Float64Array(width + 2).fill(Infinity);
  for (let start = 0; start < heights.length; start += width) {
    for (let x = 0, level = Infinity; x < width; x++) {
      const diagonal = Math.min(above[x], above[x + 2]) + diagonalRise;
      level = Math.min(Math.min(heights[start + x], above[x + 1] + rise, diagonal), level + rise);
      heights[start + x] = level;
    }
    above.set(heights.subarray(start, start + width), 1);
  }
}
