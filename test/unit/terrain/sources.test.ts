import fc from 'fast-check';
import assert from 'node:assert/strict';
import { SMOOTHNESS_PRESETS } from '../../../src/terrain/steps/noise';
import { addOctave } from '../../../src/terrain/steps/octave';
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

const level = mapOf(96, 80, () => 0);

describe('terrain sources', () => {
  for (const source of [
    { step: 'hills' },
    { step: 'fbm' },
    { step: 'fbm', ridged: true },
    { step: 'midpoint' },
    { step: 'voronoi', spacing: 4 },
    { step: 'faults' },
    { step: 'terragenesis' },
  ]) {
    it(`${Object.values(source).join(' ')} adds from 0 to its height, whatever the ground, and follows the seed`, () => {
      forAll([roughGrounds, between(1, 900), seeds], (ground, height, seed) => {
        const step = { ...source, height };
        const blank = mapOf(ground.width, ground.height, () => 0);
        const alone = after(blank, step, seed);
        assert.ok(lowest(alone) === 0 && near(highest(alone), height));
        const sum = after(ground, step, seed).heights;
        assert.ok(sum.every((total, cell) => near(total, ground.heights[cell] + alone.heights[cell])));
        assert.notDeepEqual(after(blank, step, seed + 1), alone);
      });
    });
  }

  it('cone falls evenly with the distance from its tip, and stays above the ground', () => {
    forAll([levelGrounds, between(1, 900), seeds], (ground, height, seed) => {
      const { heights, width } = after(ground, { step: 'cone', height }, seed);
      const tip = heights.indexOf(Math.fround(height));
      const distance = (cell: number) =>
        Math.hypot((cell % width) - (tip % width), Math.floor(cell / width) - Math.floor(tip / width));
      const slope = tip === 0 ? (height - heights[7]) / 7 : (height - heights[0]) / distance(0);
      assert.ok(slope > 0);
      assert.ok(heights.every((own, cell) => own > -SLACK && near(own, height - slope * distance(cell), 0.01)));
    });
  });

  it('a plateau is a small disc at the lowest or highest height it covered, and spares the peak', () => {
    const kinds = new Set<string>();
    forAll([roughGrounds, whole(1, 9), seeds], (ground, radius, seed) => {
      const map = after(ground, { step: 'plateaus', count: 1, radius }, seed);
      const changed = [...map.heights.keys()].filter((cell) => map.heights[cell] !== ground.heights[cell]);
      assert.ok(changed.length < Math.PI * radius * radius);
      assert.ok(changed.every((cell) => map.heights[cell] === map.heights[changed[0]]));
      const moves = new Set(changed.map((cell) => (map.heights[cell] > ground.heights[cell] ? 'raised' : 'lowered')));
      assert.ok(moves.size <= 1);
      moves.forEach((move) => kinds.add(move));
      const crowded = after(ground, { step: 'plateaus', count: 200, radius }, seed);
      assert.equal(crowded.heights[ground.heights.indexOf(highest(ground))], highest(ground));
    });
    assert.equal(kinds.size, 2);
  });

  it('a hill stands above the plain, and a hollow lies below it', () => {
    forAll([between(0.05, 0.3), fc.boolean(), seeds], (radius, dug, seed) => {
      const { heights } = after(level, { step: 'hills', count: 1, radius, dug: Number(dug) }, seed);
      const offPlain = heights.filter((own) => own !== (dug ? 400 : 0)).length;
      assert.ok(offPlain > 0 && offPlain <= 1.2 * Math.PI * radius * radius * heights.length);
    });
  });

  it('fbm-multiply takes away from none to its strength of each height', () => {
    forAll([levelGrounds, between(0, 1), seeds], ({ width, height }, strength, seed) => {
      const map = after(
        mapOf(width, height, () => 200),
        { step: 'fbm-multiply', strength },
        seed,
      );
      assert.ok(highest(map) === 200 && near(lowest(map), 200 * (1 - strength)));
    });
  });

  const eachRougher: Record<string, object[]> = {
    'fbm with more octaves': [1, 5].map((octaves) => ({ step: 'fbm', wavelength: 48, persistence: 0.8, octaves })),
    'fbm with a shorter wavelength': [96, 24, 6].map((wavelength) => ({ step: 'fbm', octaves: 1, wavelength })),
    'midpoint with more roughness': [0.2, 0.7, 1].map((roughness) => ({ step: 'midpoint', levels: 5, roughness })),
    'terragenesis with each preset': SMOOTHNESS_PRESETS.map((smoothness) => ({ step: 'terragenesis', smoothness })),
  };
  for (const [name, steps] of Object.entries(eachRougher)) {
    it(`${name} is rougher`, () => {
      // One landscape can happen to be steep, so this compares several.
      const total = (step: object, seed: number) =>
        [0, 1, 2, 3].reduce((sum, more) => sum + roughness(after(level, step, seed + more)), 0);
      forAll(
        [seeds],
        (seed) => {
          const totals = steps.map((step) => total(step, seed));
          assert.ok(
            totals.every((own, index) => index === 0 || own > totals[index - 1]),
            String(totals),
          );
        },
        4,
      );
    });
  }

  it('an octave passes through its samples, and reproduces a plane between them', () => {
    forAll([levelGrounds, whole(1, 20)], ({ width, height }, spacing) => {
      const map = mapOf(width, height, () => 0);
      addOctave(map, { spacing, amplitude: 2, ridged: false }, (column, row) => column - 1 + 3 * (row - 1));
      const plane = mapOf(width, height, (x, y) => (2 * (x + 3 * y)) / spacing);
      assert.ok(map.heights.every((own, cell) => near(own, plane.heights[cell])));
    });
  });

  it('voronoi makes one mesa for each site, and peaks and basins without a cliff', () => {
    forAll(
      [whole(12, 24), seeds],
      (spacing, seed) => {
        const mesas = new Set(after(level, { step: 'voronoi', shape: 'mesas', spacing }, seed).heights).size;
        assert.ok(mesas >= Math.floor(96 / spacing) * Math.floor(80 / spacing));
        assert.ok(mesas <= Math.ceil(96 / spacing + 2) * Math.ceil(80 / spacing + 2));
        for (const shape of ['peaks', 'basins']) {
          assert.ok(
            rises(after(level, { step: 'voronoi', shape, spacing }, seed)).every((rise) => rise < 1600 / spacing),
          );
        }
      },
      10,
    );
  });

  it('a fault lifts one side of a straight line', () => {
    forAll([seeds], (seed) => {
      const { heights, width } = after(level, { step: 'faults', count: 1 }, seed);
      assert.deepEqual(new Set(heights), new Set([0, 400]));
      const crossings = Array.from({ length: 80 }, (_, y) =>
        heights.subarray(y * width, (y + 1) * width).findIndex((own, _, row) => own !== row[0]),
      ).filter((x) => x > 0);
      const perRow = (crossings.at(-1)! - crossings[0]) / Math.max(1, crossings.length - 1);
      assert.ok(crossings.every((x, row) => near(x, crossings[0] + row * perRow, 1)));
    });
  });

  it('a later fault lifts less', () => {
    let crossed = 0;
    forAll([seeds], (seed) => {
      const blocks = [...new Set(after(level, { step: 'faults', count: 2, lastLift: 0.25 }, seed).heights)];
      if (blocks.length < 4) return;
      crossed++;
      assert.deepEqual(new Set(blocks), new Set([0, 80, 320, 400]));
    });
    assert.ok(crossed > 10);
  });
});
