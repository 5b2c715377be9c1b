import { addLayer, blankMap, type Random } from '../heightmap';
import type { Heightmap } from '../landscape';

export interface MidpointStep {
  step: 'midpoint';
  height: number;
  /** Halvings, so the first points lie 2 to this power cells apart. */
  levels: number;
  /** What each halving multiplies the displacement by. */
  roughness: number;
}

/** Midpoint displacement, by diamonds and squares. */
export function addMidpoint(map: Heightmap, step: MidpointStep, random: Random): void {
  let grid = blankMap({ width: pointsAcross(map.width, step.levels), height: pointsAcross(map.height, step.levels) });
  for (let point = 0; point < grid.heights.length; point++) grid.heights[point] = random() - 0.5;
  let reach = 1;
  for (let level = step.levels - 1; level >= 0; level--) {
    reach *= step.roughness;
    const finer = blankMap({ width: pointsAcross(map.width, level), height: pointsAcross(map.height, level) });
    subdivide(grid, finer, reach, random);
    grid = finer;
  }
  addLayer(map, grid, step.height);
}

/** Each level keeps only the points that the landscape needs, so no side has to be a power of 2. */
function pointsAcross(cells: number, level: number): number {
  return Math.ceil((cells - 1) / (1 << level)) + 1;
}

function subdivide(coarse: Heightmap, { width, height, heights }: Heightmap, reach: number, random: Random): void {
  const corners = coarse.heights;
  for (let y = 0; y < height; y++) {
    const above = (y >> 1) * coarse.width;
    const below = above + coarse.width;
    if (y % 2 === 0) {
      for (let x = 0; x < width; x += 2) heights[y * width + x] = corners[above + (x >> 1)];
      continue;
    }
    for (let x = 1, left = 0; x < width; x += 2, left++) {
      const sum = corners[above + left] + corners[above + left + 1] + corners[below + left] + corners[below + left + 1];
      heights[y * width + x] = sum / 4 + (random() - 0.5) * reach;
    }
  }
  // The middles of the sides are nearer to their four neighbours than a square's middle is to its corners.
  const sideReach = reach * Math.SQRT1_2;
  for (let y = 0; y < height; y++) {
    // At an edge, the neighbour on the other side stands in for the missing one.
    const up = y > 0 ? -width : width;
    const down = y < height - 1 ? width : -width;
    for (let x = 1 - (y % 2); x < width; x += 2) {
      const cell = y * width + x;
      const beside = heights[x > 0 ? cell - 1 : cell + 1] + heights[x < width - 1 ? cell + 1 : cell - 1];
      heights[cell] = (beside + heights[cell + up] + heights[cell + down]) / 4 + (random() - 0.5) * sideReach;
    }
  }
}
