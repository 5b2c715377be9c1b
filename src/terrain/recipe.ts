// A recipe gives the same heights on every machine, so its steps use only the arithmetic that IEEE 754 fixes to the
// bit: + - * / and the square root. Math.sin, Math.pow and their kin differ between engines.
import seedrandom from 'seedrandom';
import { blankMap, drawInteger, type Random, type Range } from './heightmap';
import type { Heightmap, LandscapeMap } from './landscape';
import { settlePeak } from './peak';
import { addCone, addPlateaus, type ConeStep, type PlateausStep } from './steps/coneAndPlateaus';
import { erode, type ErodeStep } from './steps/erosion';
import { addFaults, type FaultsStep } from './steps/faults';
import { addHills, type HillsStep } from './steps/hills';
import { type IslandStep, makeIsland } from './steps/island';
import * as levels from './steps/levels';
import { addMidpoint, type MidpointStep } from './steps/midpoint';
import * as noise from './steps/noise';
import { addPicture, type PictureStep } from './steps/picture';
import * as smoothing from './steps/smoothing';
import { carveValley, type ValleyStep } from './steps/valley';
import { addVoronoi, type VoronoiStep } from './steps/voronoi';

export interface BlendStep extends levels.Blending {
  step: 'blend';
  with: Step[];
}

export type Step =
  | ConeStep
  | PlateausStep
  | HillsStep
  | noise.FbmStep
  | noise.FbmMultiplyStep
  | MidpointStep
  | VoronoiStep
  | FaultsStep
  | noise.TerraGenesisStep
  | PictureStep
  | levels.NormaliseStep
  | levels.ScaleStep
  | levels.ClampStep
  | levels.SineStep
  | BlendStep
  | smoothing.SmoothStep
  | smoothing.LinearSmoothStep
  | smoothing.SlopeLimitStep
  | ErodeStep
  | ValleyStep
  | IslandStep;

/** Steps with every setting filled in, which start from level ground of a size drawn from the two ranges. */
export interface Recipe {
  columns: Range;
  rows: Range;
  steps: Step[];
}

export function followRecipe({ columns, rows, steps }: Recipe, seed: number): LandscapeMap {
  const random = seedrandom.alea(`${seed}/size`);
  const width = drawInteger(random, columns.min, columns.max);
  const height = drawInteger(random, rows.min, rows.max);
  const map = blankMap({ width, height });
  applySteps(map, steps, String(seed));
  return settlePeak(map);
}

/** Each step draws from a stream of its own, so adding or changing one leaves what the others make as it was. */
export function applySteps(map: Heightmap, steps: Step[], seed: string): void {
  steps.forEach((step, index) => {
    const earlierOfItsKind = steps.slice(0, index).filter((other) => other.step === step.step).length;
    const stepSeed = `${seed}/${step.step}/${earlierOfItsKind}`;
    if (step.step === 'blend') {
      const other = blankMap(map);
      applySteps(other, step.with, stepSeed);
      levels.blend(map, other, step);
    } else {
      const apply = OPERATIONS[step.step] as Operation<Step>;
      apply(map, step, seedrandom.alea(stepSeed));
    }
  });
}

type Operation<S extends Step> = (map: Heightmap, step: S, random: Random) => void;

const OPERATIONS: { [S in Exclude<Step, BlendStep> as S['step']]: Operation<S> } = {
  cone: addCone,
  plateaus: addPlateaus,
  hills: addHills,
  fbm: noise.addFbm,
  'fbm-multiply': noise.multiplyByFbm,
  midpoint: addMidpoint,
  voronoi: addVoronoi,
  faults: addFaults,
  terragenesis: noise.addTerraGenesis,
  png: addPicture,
  normalise: levels.normalise,
  scale: levels.scale,
  clamp: levels.clamp,
  sine: levels.redistribute,
  smooth: smoothing.smooth,
  'linear-smooth': smoothing.smoothLinearly,
  'slope-limit': smoothing.limitSlope,
  erode,
  valley: carveValley,
  island: makeIsland,
};
