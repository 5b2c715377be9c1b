import { type Random, rangeOf, resample } from '../heightmap';
import type { Heightmap } from '../landscape';
import { meander } from './meander';

export interface ErodeStep {
  step: 'erode';
  storms: number;
  strength: number;
  /** The width of the narrowest gully, in cells. */
  grain: number;
}

/**
 * Rain erosion by the stream power law, solved as Braun and Willett do: rain falls on every cell and runs downhill,
 * and a stream cuts deeper the more water it carries and the steeper it falls.
 */
export function erode(map: Heightmap, { storms, strength, grain }: ErodeStep, random: Random): void {
  const coarse = { width: Math.ceil((map.width - 1) / grain) + 1, height: Math.ceil((map.height - 1) / grain) + 1 };
  const before = resample(map, coarse);
  const ground = { ...before, heights: before.heights.slice() };
  const streams = new Streams(ground);
  for (let storm = 0; storm < storms; storm++) {
    streams.findOutlets(random);
    streams.gatherRain();
    streams.cut(strength);
  }
  for (let cell = 0; cell < before.heights.length; cell++) before.heights[cell] -= ground.heights[cell];
  const washedAway = meander(before, map, grain, random);
  const { heights } = map;
  const floor = rangeOf(map).min;
  for (let cell = 0; cell < heights.length; cell++) {
    const level = heights[cell] - washedAway[cell];
    heights[cell] = level > floor ? level : floor;
  }
}

class Streams {
  /** The neighbour that each cell drains into. A pit drains into itself. */
  private readonly outlets: Int32Array;
  /** How many cells' rain passes through each. */
  private readonly water: Int32Array;
  private readonly inletsLeft: Int8Array;
  /** Every cell comes before its outlet. */
  private readonly downstream: Int32Array;

  constructor(private readonly ground: Heightmap) {
    const cells = ground.heights.length;
    this.outlets = new Int32Array(cells);
    this.water = new Int32Array(cells);
    this.inletsLeft = new Int8Array(cells);
    this.downstream = new Int32Array(cells);
  }

  findOutlets(random: Random): void {
    const { outlets, inletsLeft } = this;
    const { width, height, heights } = this.ground;
    inletsLeft.fill(0);
    for (let y = 0, cell = 0; y < height; y++) {
      const up = y > 0 ? -width : 0;
      const down = y < height - 1 ? width : 0;
      for (let x = 0; x < width; x++, cell++) {
        const left = x > 0 ? -1 : 0;
        const right = x < width - 1 ? 1 : 0;
        // The water goes to the lower side in its row, in its column, or in both.
        const across = heights[cell + left] < heights[cell + right] ? left : right;
        const along = heights[cell + up] < heights[cell + down] ? up : down;
        const straight = heights[cell + across] < heights[cell + along] ? across : along;
        const straightFall = heights[cell] - heights[cell + straight];
        // Chance decides how much longer the diagonal counts, or every stream would keep to one of eight bearings.
        const diagonalFall = (heights[cell] - heights[cell + across + along]) / (1 + random());
        const step = diagonalFall > straightFall ? across + along : straight;
        const outlet = heights[cell + step] < heights[cell] ? cell + step : cell;
        outlets[cell] = outlet;
        if (outlet !== cell) inletsLeft[outlet]++;
      }
    }
  }

  gatherRain(): void {
    const { outlets, water, inletsLeft, downstream } = this;
    water.fill(1);
    let placed = 0;
    for (let cell = 0; cell < outlets.length; cell++) if (inletsLeft[cell] === 0) downstream[placed++] = cell;
    for (let next = 0; next < placed; next++) {
      const cell = downstream[next];
      const outlet = outlets[cell];
      if (outlet === cell) continue;
      water[outlet] += water[cell];
      if (--inletsLeft[outlet] === 0) downstream[placed++] = outlet;
    }
  }

  /** Works upstream, and takes each cell only part of the way down to its outlet, so no stream digs itself a pit. */
  cut(strength: number): void {
    const { outlets, water, downstream } = this;
    const { heights } = this.ground;
    for (let next = downstream.length - 1; next >= 0; next--) {
      const cell = downstream[next];
      const power = strength * Math.sqrt(water[cell] - 1);
      heights[cell] -= ((heights[cell] - heights[outlets[cell]]) * power) / (1 + power);
    }
  }
}
