import fc from 'fast-check';
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { jsonSchema } from '../../../src/assignment/file/schema';
import { recipeSchema } from '../../../src/assignment/file/stepSchema';
import { packageFile } from '../../../src/paths';
import type { LandscapeMap } from '../../../src/terrain/landscape';
import { measureDifficulty } from '../../../src/terrain/measure';
import { settlePeak } from '../../../src/terrain/peak';
import { followRecipe, type Recipe, type Step } from '../../../src/terrain/recipe';
import { packPicture } from '../../../src/terrain/steps/picture';
import { workOf } from '../../../src/terrain/cost';
import { forAll, mapOf, near, seeds, whole } from './grounds';

const { recipe: recipeDefinition } = (jsonSchema() as any).definitions;

/** Values that the file's schema allows, often at the ends of their ranges. A new step is covered by itself. */
function allowedBy(schema: any, depth = 0): fc.Arbitrary<any> {
  const { type, minimum: min, maximum: max } = schema;
  if (schema.allOf) return depth > 1 ? fc.constant([{ step: 'cone' }]) : allowedBy(recipeDefinition, depth + 1);
  if (schema.oneOf) return fc.oneof(...schema.oneOf.map((option: any) => allowedBy(option, depth)));
  if (schema.const || schema.enum) return fc.constantFrom(...(schema.enum ?? [schema.const]));
  if (type === 'integer') return fc.oneof(fc.constantFrom(min, max), whole(min, max));
  if (type === 'number') return fc.oneof(fc.constantFrom(min, max), fc.double({ min, max, noNaN: true }));
  if (type === 'array') return fc.array(allowedBy(schema.items, depth), { minLength: schema.minItems, maxLength: 5 });
  if (type !== 'object') return type === 'boolean' ? fc.boolean() : fc.constant('picture.png');
  const fields = Object.entries(schema.properties).map(([key, field]) => [key, allowedBy(field, depth)]);
  return fc.record(Object.fromEntries(fields), { requiredKeys: schema.required });
}

const picture = packPicture(5, 3, (pixel) => (pixel * 20_011) % 65_536);

function stepsOf(written: unknown): Step[] {
  const withPictures = (step: any): Step =>
    step.step === 'png' ? { height: 400, ...step, picture } : { ...step, with: step.with?.map(withPictures) };
  return recipeSchema.parse(written).map(withPictures);
}

const ranges = fc.tuple(whole(8, 30), whole(0, 20)).map(([min, more]) => ({ min, max: min + more }));
const steps = allowedBy(recipeDefinition).filter((written) => recipeSchema.safeParse(written).success);
const recipes: fc.Arbitrary<Recipe> = fc
  .record({ columns: ranges, rows: ranges, steps: steps.map(stepsOf) })
  .filter((recipe) => workOf(recipe) < 2_000_000);

const square = (side: number, written: object[]): Recipe => {
  const range = { min: side, max: side };
  return { columns: range, rows: range, steps: stepsOf(written) };
};

function assertObeysTheAssignment({ width, heights, peak }: LandscapeMap) {
  const top = heights[peak.y * width + peak.x];
  assert.ok(heights.every((level) => Number.isFinite(level) && level >= 0 && !Object.is(level, -0)));
  assert.equal(heights.filter((level) => level > top - 0.01).length, 1);
}

describe('any recipe', () => {
  it('has one highest cell, no height below 0, and a size in its range', () => {
    forAll(
      [recipes, seeds],
      (recipe, seed) => {
        const map = followRecipe(recipe, seed);
        assertObeysTheAssignment(map);
        assert.ok(map.width >= recipe.columns.min && map.width <= recipe.columns.max);
        assert.ok(map.height >= recipe.rows.min && map.height <= recipe.rows.max);
      },
      600,
    );
  });

  it('gives the same landscape again, also after being stored as JSON', () => {
    forAll([recipes, seeds], (recipe, seed) => {
      assert.deepEqual(followRecipe(JSON.parse(JSON.stringify(recipe)), seed), followRecipe(recipe, seed));
    });
  });

  it('stays finite through the largest settings, many times over', () => {
    const pair = [
      { step: 'cone', height: 100_000 },
      { step: 'scale', factor: -1000, offset: 100_000 },
    ];
    assertObeysTheAssignment(followRecipe(square(8, Array(32).fill(pair).flat()), 1));
  });

  it('keeps what a step makes when another kind of step is put before it', () => {
    const hills = [{ step: 'hills' }];
    assert.deepEqual(
      followRecipe(square(30, [{ step: 'fbm', height: 0 }, ...hills]), 4),
      followRecipe(square(30, hills), 4),
    );
  });

  it("gives what it gave at release, by every step's defaults", () => {
    const needs: Record<string, object> = { png: { file: 'picture.png' }, blend: { with: [{ step: 'hills' }] } };
    const hash = createHash('sha256');
    for (const option of recipeDefinition.items.oneOf) {
      const step = option.properties.step.const;
      hash.update(followRecipe(square(70, [{ step: 'midpoint' }, { step, ...needs[step] }]), 27).heights);
    }
    assert.equal(hash.digest('hex').slice(0, 16), '66f70004841aee6d');
  });

  it('uses no arithmetic that may differ between machines', () => {
    const exact = /^Math\.(abs|ceil|floor|round|fround|imul|min|max|sqrt|PI|SQRT2|SQRT1_2)$/;
    const folder = packageFile('src', 'terrain');
    const files = fs.readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.ts'));
    assert.ok(files.length > 10);
    for (const name of files) {
      const code = fs.readFileSync(path.join(folder, name), 'utf8').replace(/\/\*[^]*?\*\/|\/\/.*/g, '');
      const inexact = (code.match(/Math\.\w+|\*\*/g) ?? []).filter((use) => !exact.test(use));
      assert.deepEqual(inexact, [], name);
    }
  });
});

describe('the peak', () => {
  it('of a level summit is its middle cell, raised a little', () => {
    const map = settlePeak(mapOf(9, 9, (x, y) => (x >= 4 && y <= 2 ? 50 : 10)));
    assert.deepEqual(map.peak, { x: 6, y: 1 });
    assert.ok(near(map.heights[15], 50.011));
  });

  it('stays as it is where it is clear, while ground below 0 is lifted whole', () => {
    const map = settlePeak(mapOf(3, 1, (x) => [-5, 20, 1][x]));
    assert.deepEqual([...map.heights], [0, 25, 6]);
  });
});

describe('difficulty', () => {
  const twoHills = settlePeak(mapOf(30, 1, (x) => Math.max(50 - 10 * Math.abs(x - 3), 30 - 10 * Math.abs(x - 12), 0)));

  it('counts a summit as a local peak only while the view shows nothing higher', () => {
    // The level ground at the far end is no summit: its rim sees the second hill.
    assert.equal(measureDifficulty(twoHills, 11).localPeaks, 1);
    assert.equal(measureDifficulty(twoHills, 17).localPeaks, 0);
  });

  it('counts the cells that are level with a neighbour', () => {
    assert.equal(measureDifficulty(twoHills, 11).flatShare, 17 / 30);
  });
});
