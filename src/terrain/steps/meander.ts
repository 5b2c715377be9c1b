import { blankMap, type Random } from '../heightmap';
import type { Heightmap } from '../landscape';
import { addOctave } from './octave';

/** How far a gully may stray from its place on the coarse grid, in steps of that grid. */
const WANDER = 0.7;

/** Stretches the coarse grid over the map and bends it a little, or the gullies would run along rows and columns. */
export function meander(coarse: Heightmap, map: Heightmap, grain: number, random: Random): Float32Array {
  const [strayX, strayY] = [blankMap(map), blankMap(map)].map((layer) => {
    addOctave(layer, { spacing: 2 * grain + 2, amplitude: 2 * WANDER, ridged: false }, () => random() - 0.5);
    return layer.heights;
  });
  const { width, height, heights } = blankMap(map);
  const from = coarse.heights;
  const lastX = coarse.width - 1;
  const lastY = coarse.height - 1;
  const strideX = lastX / (width - 1);
  const strideY = lastY / (height - 1);
  for (let y = 0, cell = 0; y < height; y++) {
    for (let x = 0; x < width; x++, cell++) {
      const atX = within(x * strideX + strayX[cell], lastX);
      const atY = within(y * strideY + strayY[cell], lastY);
      const corner = (atY | 0) * coarse.width + (atX | 0);
      const under = corner + coarse.width;
      const across = atX - (atX | 0);
      const above = from[corner] + (from[corner + 1] - from[corner]) * across;
      const below = from[under] + (from[under + 1] - from[under]) * across;
      heights[cell] = above + (below - above) * (atY - (atY | 0));
    }
  }
  return heights;
}

/** Stops just short of `last`, so that there is always a next point to interpolate toward. */
function within(place: number, last: number): number {
  return place < 0 ? 0 : place < last ? place : last - 1e-6;
}
