// From a file that fits the schema to an assignment: the defaults that depend on other settings, and the checks too.
import type { JSONPath } from 'jsonc-parser';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { ConeShape } from '../../terrain/cone';
import type { Range } from '../../terrain/heightmap';
import type { Recipe, Step } from '../../terrain/recipe';
import type { Terrain } from '../../terrain/terrain';
import { MAX_WORK, MIN_SIDE, workOf } from '../../terrain/cost';
import { UserError } from '../../userError';
import { formatCount } from '../../numberText';
import type { Assignment } from '../assignment';
import { defaultCompetition, defaultSeeds, PRACTICE_SIZE, PROFILE_NAMES, terrainOf } from '../profiles';
import { parseSeedRanges, refuseThousands } from '../seeds';
import type { NumberOrRange } from './fields';
import { SettingError } from './mistake';
import { readPicture } from './pictureFile';
import type { WrittenAssignment, WrittenLandscapes } from './schema';
import { DEFAULT_HEIGHT, MAX_STEPS, type WrittenStep } from './stepSchema';

const MAX_PICTURES = 4;

/** Pictures are looked for from `folder`. Rejects with a SettingError. */
export async function resolveAssignment(file: WrittenAssignment, folder: string): Promise<Assignment> {
  const { title, platform, viewSize, limits } = file;
  const { bands, rankBy, competition } = file.grading;
  const seeds = String(file.seeds ?? defaultSeeds(file.profile ?? 'course'));
  await blaming(['seeds'], () => {
    for (const written of [file.seeds ?? []].flat()) refuseThousands(String(written));
    parseSeedRanges(seeds);
  });
  const terrain = await resolveTerrain(file, terrainOf('course'), [], folder);
  const secret = await resolveTerrain(competition, defaultCompetition(terrain), ['grading', 'competition'], folder);
  const profile = PROFILE_NAMES.find((name) => isDeepStrictEqual(terrainOf(name), terrain)) ?? 'custom';
  const { landscapes, seconds } = competition;
  const grading = { bands, rankBy, competition: { terrain: secret, landscapes, seconds } };
  return { title, profile, terrain, platform, viewSize, seeds, limits, grading };
}

async function blaming<T>(at: JSONPath, action: () => T | Promise<T>): Promise<T> {
  try {
    return await action();
  } catch (error) {
    throw error instanceof UserError ? new SettingError(at, error.message) : error;
  }
}

async function resolveTerrain(
  written: WrittenLandscapes,
  fallback: Terrain,
  at: JSONPath,
  folder: string,
): Promise<Terrain> {
  if (written.profile && written.terrain) {
    throw new SettingError([...at, 'profile'], 'Set "profile" or "terrain", but not both. Remove one.');
  }
  let base = written.profile ? terrainOf(written.profile) : fallback;
  if (written.terrain) base = { kind: 'recipe', recipe: await readRecipe(written.terrain, [...at, 'terrain'], folder) };
  return base.kind === 'cone'
    ? { kind: 'cone', shape: adjustCone(base.shape, written, at) }
    : { kind: 'recipe', recipe: adjustRecipe(base.recipe, written, at) };
}

function toRange(value: NumberOrRange): Range {
  return typeof value === 'number' ? { min: value, max: value } : value;
}

function adjustCone(base: ConeShape, written: WrittenLandscapes, at: JSONPath): ConeShape {
  const side = (['columns', 'rows'] as const).find((key) => written[key]);
  if (side) {
    throw new SettingError(
      [...at, side],
      `The course's cone draws both sides from "size", so it can't take "${side}".`,
    );
  }
  const { peakHeight, plateaus, plateauRadius } = { ...base, ...written.cone };
  const size = toRange(written.size ?? base.size);
  if (plateaus > 0 && size.min <= plateauRadius) {
    throw new SettingError(
      written.cone?.plateauRadius ? [...at, 'cone', 'plateauRadius'] : [...at, 'size'],
      `The least "size" (${size.min}) must be more than the cone's "plateauRadius" (${plateauRadius}).`,
    );
  }
  return { size, peakHeight: toRange(peakHeight), plateaus, plateauRadius };
}

function adjustRecipe(base: Recipe, written: WrittenLandscapes, at: JSONPath): Recipe {
  if (written.cone) {
    throw new SettingError([...at, 'cone'], '"cone" goes only with the "course" and "competition" profiles.');
  }
  const columns = toRange(written.columns ?? written.size ?? base.columns);
  const rows = toRange(written.rows ?? written.size ?? base.rows);
  const recipe = { columns, rows, steps: base.steps };
  const work = workOf(recipe);
  if (work <= MAX_WORK) return recipe;
  const costs = recipe.steps.map((step) => workOf({ ...recipe, steps: [step] }));
  const dearest = costs.indexOf(Math.max(...costs));
  const millions = (units: number): string => `${formatCount(Math.ceil(units / 1e6))} million`;
  throw new SettingError(
    written.terrain ? [...at, 'terrain', dearest, 'step'] : [...at, 'size'],
    `A landscape of ${formatCount(columns.max)} by ${formatCount(rows.max)} cells would take ${millions(work)} units ` +
      `of work, and the limit is ${millions(MAX_WORK)}. Make it smaller, or ask less of "${recipe.steps[dearest].step}".`,
  );
}

/** A recipe with a picture has the size of its first one, so that a pixel is a cell. */
async function readRecipe(written: WrittenStep[], at: JSONPath, folder: string): Promise<Recipe> {
  const all = flatten(written);
  if (all.length > MAX_STEPS) {
    throw new SettingError(at, `This recipe has ${all.length} steps, with those it blends. The limit is ${MAX_STEPS}.`);
  }
  if (all.filter(({ step }) => step === 'png').length > MAX_PICTURES) {
    throw new SettingError(at, `A recipe may have at most ${MAX_PICTURES} pictures.`);
  }
  const steps = await readSteps(written, at, folder);
  const picture = flatten(steps).find((step) => step.step === 'png')?.picture;
  const side = (pixels?: number): Range => (pixels ? toRange(Math.max(MIN_SIDE, pixels)) : PRACTICE_SIZE);
  return { columns: side(picture?.width), rows: side(picture?.height), steps };
}

function flatten<S extends { step: string; with?: S[] }>(steps: S[]): S[] {
  return steps.flatMap((step) => [step, ...flatten(step.with ?? [])]);
}

async function readSteps(written: WrittenStep[], at: JSONPath, folder: string): Promise<Step[]> {
  const steps: Step[] = [];
  for (const [index, step] of written.entries()) {
    if (step.step === 'blend') {
      steps.push({ ...step, with: await readSteps(step.with, [...at, index, 'with'], folder) });
    } else if (step.step === 'png') {
      const file = path.resolve(folder, step.file.replaceAll('\\', '/'));
      const { picture, whiteHeight } = await blaming([...at, index, 'file'], () => readPicture(file));
      steps.push({ step: 'png', height: step.height ?? whiteHeight ?? DEFAULT_HEIGHT, picture });
    } else steps.push(step);
  }
  return steps;
}
