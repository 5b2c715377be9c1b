import fc from 'fast-check';
import assert from 'node:assert/strict';
import type { Heightmap } from '../../../src/terrain/landscape';
import {
  after,
  between,
  forAll,
  highest,
  levelGrounds,
  lowest,
  mapOf,
  near,
  rises,
  roughGrounds,
  roughness,
  seeds,
  SLACK,
  whole,
} from './grounds';

function assertEachCell(before: Heightmap, map: Heightmap, holds: (old: number, now: number, cell: number) => boolean) {
  const cell = map.heights.findIndex((now, index) => !holds(before.heights[index], now, index));
  assert.equal(cell, -1, `cell ${cell} went from ${before.heights[cell]} to ${map.heights[cell]}`);
}

function assertSameOrder(before: Heightmap, map: Heightmap) {
  const cells = [...before.heights.keys()].sort((a, b) => before.heights[a] - before.heights[b]);
  assert.ok(cells.every((cell, rank) => rank === 0 || map.heights[cell] >= map.heights[cells[rank - 1]]));
}

describe('terrain shaping', () => {
  it('normalise runs from min to max and keeps the order', () => {
    forAll([roughGrounds, between(-100, 100), between(0, 500)], (ground, min, span) => {
      const map = after(ground, { step: 'normalise', min, max: min + span });
      assert.ok(near(lowest(map), min) && near(highest(map), min + span));
      assertSameOrder(ground, map);
    });
  });

  it('scale multiplies, then adds', () => {
    forAll([roughGrounds, between(-3, 3), between(-100, 100)], (ground, factor, offset) => {
      const map = after(ground, { step: 'scale', factor, offset });
      assertEachCell(ground, map, (old, now) => near(now, old * factor + offset));
    });
  });

  it('clamp changes only what lies beyond its bounds', () => {
    const optional = (min: number, max: number) => fc.option(whole(min, max), { nil: undefined });
    forAll([roughGrounds, optional(0, 150), optional(150, 300)], (ground, min, max) => {
      const map = after(ground, { step: 'clamp', min, max });
      assertEachCell(ground, map, (old, now) => now === Math.min(max ?? Infinity, Math.max(min ?? -Infinity, old)));
    });
  });

  it('blend moves each height toward the other recipe, where its mode says', () => {
    const targets = { mix: (_: number, other: number) => other, highest: Math.max, lowest: Math.min };
    const modes = fc.constantFrom('mix', 'highest', 'lowest');
    forAll([roughGrounds, modes, between(0, 1), seeds], (ground, mode, amount, seed) => {
      const blend = { step: 'blend', with: [{ step: 'cone' }] };
      const other = after(ground, { ...blend, amount: 1 }, seed);
      assert.equal(highest(other), 400);
      assertEachCell(ground, after(ground, { ...blend, mode, amount }, seed), (old, now, cell) =>
        near(now, old + (targets[mode](old, other.heights[cell]) - old) * amount),
      );
    });
  });

  it('smooth is the weighted mean of the cells around, with the edge repeated', () => {
    const kernels = whole(0, 5).chain((radius) =>
      fc.array(whole(1, 9), { minLength: 2 * radius + 1, maxLength: 2 * radius + 1 }),
    );
    forAll(
      [roughGrounds, kernels],
      (ground, kernel) => {
        const { width, height, heights } = ground;
        const total = kernel.reduce((a, b) => a + b);
        const mean = (centre: number, side: number, valueAt: (place: number) => number) =>
          kernel.reduce((sum, weight, index) => {
            const place = Math.max(0, Math.min(side - 1, centre + index - (kernel.length >> 1)));
            return sum + (weight / total) * valueAt(place);
          }, 0);
        const expected = mapOf(width, height, (x, y) =>
          mean(y, height, (row) => mean(x, width, (column) => heights[row * width + column])),
        );
        const once = after(ground, { step: 'smooth', kernel });
        assertEachCell(expected, once, (wanted, now) => near(now, wanted));
        assert.deepEqual(after(ground, { step: 'smooth', kernel, passes: 2 }), after(once, { step: 'smooth', kernel }));
      },
      25,
    );
  });

  it('linear-smooth makes ground less rough, within its old heights', () => {
    forAll([roughGrounds, between(0.1, 0.99)], (ground, strength) => {
      const map = after(ground, { step: 'linear-smooth', strength });
      assert.ok(roughness(map) < roughness(ground));
      assert.ok(lowest(map) >= lowest(ground) && highest(map) <= highest(ground));
      assert.deepEqual(after(ground, { step: 'linear-smooth', strength: 0 }), ground);
    });
  });

  it('slope-limit leaves the highest ground that is nowhere too steep', () => {
    forAll(
      [roughGrounds, between(0, 40)],
      (ground, max) => {
        const { width, heights } = ground;
        const map = after(ground, { step: 'slope-limit', max });
        assert.ok(rises(map).every((rise) => rise <= max + SLACK));
        const distance = (a: number, b: number) => {
          const [dx, dy] = [
            Math.abs((a % width) - (b % width)),
            Math.abs(Math.floor(a / width) - Math.floor(b / width)),
          ];
          return Math.max(dx, dy) + (Math.SQRT2 - 1) * Math.min(dx, dy);
        };
        const ceiling = (cell: number) =>
          heights.reduce((least, other, index) => Math.min(least, other + max * distance(cell, index)), Infinity);
        assertEachCell(ground, map, (old, now, cell) => now <= old && (cell % 7 > 0 || near(now, ceiling(cell), 0.01)));
      },
      25,
    );
  });

  it('sine follows the sine wave, and keeps the order and both ends', () => {
    const curves = {
      lowlands: (share: number) => 1 - Math.cos((share * Math.PI) / 2),
      highlands: (share: number) => Math.sin((share * Math.PI) / 2),
      both: (share: number) => (1 - Math.cos(share * Math.PI)) / 2,
    };
    forAll(
      [roughGrounds, fc.constantFrom('lowlands', 'highlands', 'both'), between(0, 1)],
      (ground, flatten, strength) => {
        const map = after(ground, { step: 'sine', flatten, strength });
        const [min, span] = [lowest(ground), highest(ground) - lowest(ground)];
        assertEachCell(ground, map, (old, now) =>
          near(now, old + (min + span * curves[flatten]((old - min) / span) - old) * strength, span * 0.0005),
        );
        assertSameOrder(ground, map);
        assert.ok(near(lowest(map), min) && near(highest(map), highest(ground)));
      },
    );
  });

  it('erode only takes ground away, and none below the lowest point', () => {
    forAll(
      [roughGrounds, whole(1, 6), between(0.05, 2), whole(1, 4), seeds],
      (ground, storms, strength, grain, seed) => {
        const map = after(ground, { step: 'erode', storms, strength, grain }, seed);
        const floor = lowest(ground);
        assertEachCell(ground, map, (old, now) => now <= old && now >= floor);
        assert.notDeepEqual(map, ground);
        assert.deepEqual(after(ground, { step: 'erode', storms, strength: 0, grain }, seed), ground);
      },
    );
  });

  it('erode cuts deepest where the water gathers', () => {
    const trough = mapOf(41, 60, (x, y) => 400 + 6 * Math.abs(x - 20) - 5 * y);
    forAll(
      [seeds],
      (seed) => {
        const map = after(trough, { step: 'erode', grain: 1 }, seed);
        const cut = (x: number) =>
          trough.heights.reduce((sum, old, cell) => (cell % 41 === x ? sum + old - map.heights[cell] : sum), 0);
        assert.ok(cut(20) > 2 * cut(5) && cut(5) > cut(0));
      },
      10,
    );
  });

  it('valley sinks the curve by its depth, and nothing beyond its rims', () => {
    const level = mapOf(41, 41, () => 0);
    forAll(
      [between(1, 200), between(6, 30), between(0, 1)],
      (depth, width, bend) => {
        const points = [
          { x: 0, y: 0.5 },
          { x: 0.5, y: bend },
          { x: 1, y: 0.5 },
        ];
        const curve = Array.from({ length: 201 }, (_, index) => index / 200).map((t) => ({
          x: 40 * t,
          y: 20 + 80 * t * (1 - t) * (bend - 0.5),
        }));
        assertEachCell(level, after(level, { step: 'valley', depth, width, points }), (_, now, cell) => {
          const distance = Math.min(...curve.map(({ x, y }) => Math.hypot(x - (cell % 41), y - Math.floor(cell / 41))));
          return near(now, -depth * Math.max(0, 1 - ((2 * distance) / width) ** 2) ** 2, depth * 0.02);
        });
      },
      8,
    );
  });

  it('valley without points runs from one edge to the opposite one', () => {
    forAll([levelGrounds, seeds], (ground, seed) => {
      const { width, height, heights } = after(ground, { step: 'valley', width: 8 }, seed);
      const deep = [...heights.keys()].filter((cell) => heights[cell] < -90);
      const columns = new Set(deep.map((cell) => cell % width));
      const rows = new Set(deep.map((cell) => Math.floor(cell / width)));
      assert.ok(columns.size === width || rows.size === height);
    });
  });

  it('island has a level sea all round its edge, and land above it', () => {
    forAll([roughGrounds, between(0, 0.9), between(0.05, 1)], (ground, seaLevel, shore) => {
      const map = after(ground, { step: 'island', seaLevel, shore });
      const { width, height } = map;
      const [floor, sea] = [lowest(ground), lowest(map)];
      const onEdge = (cell: number) => (cell + 1) % width < 2 || cell < width || cell >= width * (height - 1);
      assertEachCell(ground, map, (old, now, cell) => (onEdge(cell) ? now === sea : now <= Math.max(old, sea) + SLACK));
      assert.ok(highest(map) > sea && near(sea, floor + (highest(map) - floor) * seaLevel));
    });
  });
});
