import { addLayer, blankMap, type Random } from '../heightmap';
import type { Heightmap } from '../landscape';

export interface HillsStep {
  step: 'hills';
  height: number;
  count: number;
  /** The largest, as a share of the landscape's side. The smallest is half of it. */
  radius: number;
  /** The share of the hills that are hollows. */
  dug: number;
}

/** Piles up round bumps, each of which meets the ground around it without a crease. */
export function addHills(map: Heightmap, step: HillsStep, random: Random): void {
  const layer = blankMap(map);
  const { width, height, heights } = layer;
  const side = Math.sqrt(width * height);
  const hollows = Math.round(step.count * step.dug);
  for (let hill = 0; hill < step.count; hill++) {
    const centerX = random() * (width - 1);
    const centerY = random() * (height - 1);
    const radius = Math.max(1, side * step.radius * (0.5 + random() / 2));
    const rise = (hill < hollows ? -radius : radius) * (0.5 + random() / 2);
    const perArea = 1 / (radius * radius);
    const lastRow = Math.min(height - 1, Math.floor(centerY + radius));
    for (let y = Math.max(0, Math.ceil(centerY - radius)); y <= lastRow; y++) {
      const inRow = 1 - (y - centerY) * (y - centerY) * perArea;
      const halfChord = radius * Math.sqrt(Math.max(0, inRow));
      const lastColumn = Math.min(width - 1, Math.floor(centerX + halfChord)) | 0;
      for (let x = Math.max(0, Math.ceil(centerX - halfChord)) | 0; x <= lastColumn; x++) {
        const inside = inRow - (x - centerX) * (x - centerX) * perArea;
        heights[y * width + x] += rise * inside * inside;
      }
    }
  }
  addLayer(map, layer, step.height);
}
