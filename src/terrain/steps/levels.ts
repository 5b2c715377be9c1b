// Steps that change each cell by itself, whatever lies beside it.
import { rangeOf, stretchFactor } from '../heightmap';
import type { Heightmap } from '../landscape';

export interface NormaliseStep {
  step: 'normalise';
  min: number;
  max: number;
}

export interface ScaleStep {
  step: 'scale';
  factor: number;
  offset: number;
}

export interface ClampStep {
  step: 'clamp';
  min?: number;
  max?: number;
}

export interface SineStep {
  step: 'sine';
  flatten: 'lowlands' | 'highlands' | 'both';
  strength: number;
}

export interface Blending {
  mode: 'mix' | 'highest' | 'lowest';
  amount: number;
}

/** Scaling stops here, in both directions, so that no run of steps can overflow a 32-bit float. */
export const MAX_HEIGHT = 100_000;

export function normalise(map: Heightmap, { min, max }: NormaliseStep): void {
  const { heights } = map;
  const range = rangeOf(map);
  const factor = stretchFactor(range, max - min);
  const lowest = range.min;
  for (let cell = 0; cell < heights.length; cell++) heights[cell] = min + (heights[cell] - lowest) * factor;
}

export function scale(map: Heightmap, { factor, offset }: ScaleStep): void {
  const { heights } = map;
  for (let cell = 0; cell < heights.length; cell++) heights[cell] = heights[cell] * factor + offset;
  clamp(map, { step: 'clamp', min: -MAX_HEIGHT, max: MAX_HEIGHT });
}

export function clamp({ heights }: Heightmap, { min = -Infinity, max = Infinity }: ClampStep): void {
  for (let cell = 0; cell < heights.length; cell++) {
    if (heights[cell] < min) heights[cell] = min;
    else if (heights[cell] > max) heights[cell] = max;
  }
}

export function blend({ heights }: Heightmap, other: Heightmap, { mode, amount }: Blending): void {
  for (let cell = 0; cell < heights.length; cell++) {
    const own = heights[cell];
    const theirs = other.heights[cell];
    const takes = mode === 'mix' || (mode === 'highest' ? theirs > own : theirs < own);
    if (takes) heights[cell] = own * (1 - amount) + theirs * amount;
  }
}

/** Bends the heights along a part of a sine wave. The lowest and the highest stay, and so does the order of all. */
export function redistribute(map: Heightmap, { flatten, strength }: SineStep): void {
  const { heights } = map;
  const { min, max } = rangeOf(map);
  const perHeight = stretchFactor({ min, max }, 1);
  const [from, to] = QUARTER_TURNS[flatten];
  const gain = 1 / (sine(to) - sine(from));
  const start = sine(from);
  for (let cell = 0; cell < heights.length; cell++) {
    const share = (heights[cell] - min) * perHeight;
    const bent = (sine(from + share * (to - from)) - start) * gain;
    heights[cell] += (bent - share) * strength * (max - min);
  }
}

/** The part of the wave that each choice uses. The wave is level at -1 and 1. */
const QUARTER_TURNS = { lowlands: [-1, 0], highlands: [0, 1], both: [-1, 1] };

/** Within 0.0004 of the sine of `turns` right angles, from -1 to 1, and exactly level at both ends. */
function sine(turns: number): number {
  const squared = turns * turns;
  return turns * (Math.PI / 2 - squared * (Math.PI - 2.5 - squared * (Math.PI / 2 - 1.5)));
}
