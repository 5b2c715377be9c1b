// The course's two ideas as steps that work on any ground. The course's own landscapes come from ../cone.ts.
import { drawInteger, type Random, rangeOf } from '../heightmap';
import type { Heightmap } from '../landscape';

export interface ConeStep {
  step: 'cone';
  height: number;
}

export interface PlateausStep {
  step: 'plateaus';
  count: number;
  radius: number;
}

export function addCone({ width, height, heights }: Heightmap, step: ConeStep, random: Random): void {
  const peakX = drawInteger(random, 0, width - 1);
  const peakY = drawInteger(random, 0, height - 1);
  const reachX = Math.max(peakX, width - peakX);
  const reachY = Math.max(peakY, height - peakY);
  const slope = step.height / Math.sqrt(reachX * reachX + reachY * reachY);
  for (let y = 0; y < height; y++) {
    const dy = y - peakY;
    for (let x = 0; x < width; x++) {
      const dx = x - peakX;
      heights[y * width + x] += step.height - Math.sqrt(dx * dx + dy * dy) * slope;
    }
  }
}

/** Levels discs at their lowest or their highest point. As in the course, one that would cover the peak is left out. */
export function addPlateaus(map: Heightmap, step: PlateausStep, random: Random): void {
  const { heights } = map;
  const peak = heights.indexOf(rangeOf(map).max);
  for (let i = 0; i < step.count; i++) {
    const centerX = drawInteger(random, 0, map.width - 1);
    const centerY = drawInteger(random, 0, map.height - 1);
    const cells = cellsOfDisc(map, centerX, centerY, drawInteger(random, 1, step.radius));
    const pick = random() < 0.5 ? Math.min : Math.max;
    if (cells.includes(peak)) continue;
    const level = cells.reduce((found, cell) => pick(found, heights[cell]), heights[cells[0]]);
    for (const cell of cells) heights[cell] = level;
  }
}

function cellsOfDisc({ width, height }: Heightmap, centerX: number, centerY: number, radius: number): number[] {
  const cells: number[] = [];
  for (let y = Math.max(0, centerY - radius); y < Math.min(height, centerY + radius); y++) {
    for (let x = Math.max(0, centerX - radius); x < Math.min(width, centerX + radius); x++) {
      const dx = x - centerX;
      const dy = y - centerY;
      if (dx * dx + dy * dy < radius * radius) cells.push(y * width + x);
    }
  }
  return cells;
}
