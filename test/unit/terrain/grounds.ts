import fc from 'fast-check';
import { stepSchema } from '../../../src/assignment/file/stepSchema';
import type { Heightmap } from '../../../src/terrain/landscape';
import { applySteps, type Step } from '../../../src/terrain/recipe';

/** Seeded, so that a failure repeats. */
export function forAll<T extends [unknown, ...unknown[]]>(
  arbitraries: { [K in keyof T]: fc.Arbitrary<T[K]> },
  holds: (...values: T) => void,
  numRuns = 60,
) {
  fc.assert(
    fc.property(fc.tuple<T>(...arbitraries), (values) => holds(...values)),
    { seed: 27, numRuns },
  );
}

export const whole = (min: number, max: number) => fc.integer({ min, max });
export const between = (min: number, max: number) => whole(0, 1000).map((part) => min + ((max - min) * part) / 1000);
export const seeds = whole(0, 2 ** 31 - 1);

export function mapOf(width: number, height: number, heightAt: (x: number, y: number) => number): Heightmap {
  const heights = Float32Array.from({ length: width * height }, (_, cell) =>
    heightAt(cell % width, Math.floor(cell / width)),
  );
  return { width, height, heights };
}

/** The ground after one step, with the file's defaults for the settings left out. */
export function after(ground: Heightmap, step: object, seed = 0): Heightmap {
  const map = { ...ground, heights: ground.heights.slice() };
  applySteps(map, [stepSchema.parse(step) as Step], String(seed));
  return map;
}

export const levelGrounds = fc
  .tuple(whole(8, 48), whole(8, 48))
  .map(([width, height]) => mapOf(width, height, () => 0));

export const roughGrounds = fc
  .tuple(levelGrounds, seeds, between(0.3, 1), between(-200, 200))
  .map(([level, seed, roughness, offset]) =>
    after(after(level, { step: 'midpoint', levels: 3, roughness }, seed), { step: 'scale', offset }),
  );

export const lowest = ({ heights }: Heightmap) => heights.reduce((a, b) => Math.min(a, b));
export const highest = ({ heights }: Heightmap) => heights.reduce((a, b) => Math.max(a, b));

/** How far each cell is from the next in its row and from the next in its column. */
export function rises({ width, heights }: Heightmap): number[] {
  return [...heights].flatMap((level, cell) => [
    ...(cell % width > 0 ? [Math.abs(level - heights[cell - 1])] : []),
    ...(cell >= width ? [Math.abs(level - heights[cell - width])] : []),
  ]);
}

export const roughness = (map: Heightmap) => rises(map).reduce((sum, rise) => sum + rise * rise, 0);

/** What rounding to 32 bits may cost at the heights of these tests. */
export const SLACK = 1e-3;
export const near = (a: number, b: number, slack = SLACK) => Math.abs(a - b) <= slack;
