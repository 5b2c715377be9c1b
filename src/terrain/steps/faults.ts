import { addLayer, blankMap, type Random } from '../heightmap';
import type { Heightmap } from '../landscape';

export interface FaultsStep {
  step: 'faults';
  height: number;
  count: number;
  /** The last fault's lift, as a share of the first's. */
  lastLift: number;
}

/** Lifts are whole numbers up to this, whose sums 32-bit floats hold exactly: a block comes out exactly level. */
const FIRST_LIFT = 4096;

/** Fault formation: each random line lifts the ground on one side of it, by less than the line before. */
export function addFaults(map: Heightmap, step: FaultsStep, random: Random): void {
  // A cell first holds how much higher it is than the cell on its left, so a fault costs a visit to each row only.
  const layer = blankMap(map);
  const { width, height, heights } = layer;
  for (let fault = 0; fault < step.count; fault++) {
    const lift = Math.round(FIRST_LIFT * (1 - ((1 - step.lastLift) * fault) / Math.max(1, step.count - 1)));
    const throughX = random() * (width - 1);
    const throughY = random() * (height - 1);
    const columnsPerRow = (random() - 0.5) / (random() - 0.5 || 1);
    const liftsLeft = random() < 0.5;
    for (let y = 0; y < height; y++) {
      const crossing = Math.max(0, Math.ceil(throughX + (y - throughY) * columnsPerRow));
      if (liftsLeft) heights[y * width] += lift;
      if (crossing < width) heights[y * width + crossing] += liftsLeft ? -lift : lift;
    }
  }
  for (let y = 0; y < height; y++) {
    for (let cell = y * width, level = 0; cell < (y + 1) * width; cell++) heights[cell] = level += heights[cell];
  }
  addLayer(map, layer, step.height);
}
