import { rangeOf } from '../heightmap';
import type { Heightmap } from '../landscape';
import { clamp } from './levels';

export interface IslandStep {
  step: 'island';
  /** As a share of the way from the lowest point to the highest. */
  seaLevel: number;
  /** The share of the way from the edge to the middle over which the land rises. */
  shore: number;
}

/** Sinks the ground toward the edges, and floods all that is then below the sea. */
export function makeIsland(map: Heightmap, { seaLevel, shore }: IslandStep): void {
  const { width, height, heights } = map;
  const floor = rangeOf(map).min;
  const perColumn = 2 / (width - 1);
  for (let y = 0; y < height; y++) {
    const dy = (2 * y) / (height - 1) - 1;
    for (let x = 0; x < width; x++) {
      const dx = x * perColumn - 1;
      const inland = (1 - Math.sqrt(dx * dx + dy * dy)) / shore;
      if (inland >= 1) continue;
      const kept = inland > 0 ? inland * inland * (3 - 2 * inland) : 0;
      heights[y * width + x] = floor + (heights[y * width + x] - floor) * kept;
    }
  }
  clamp(map, { step: 'clamp', min: floor + (rangeOf(map).max - floor) * seaLevel });
}
