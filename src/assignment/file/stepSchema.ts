import * as z from 'zod';
import type { BlendStep, Step } from '../../terrain/recipe';
import { MAX_HEIGHT } from '../../terrain/steps/levels';
import { SMOOTHNESS_PRESETS } from '../../terrain/steps/noise';
import type { PictureStep } from '../../terrain/steps/picture';
import { MAX_SIDE } from '../../terrain/cost';
import { group, list, minBeforeMax, number, text, whole } from './fields';

export const MAX_STEPS = 64;
export const DEFAULT_HEIGHT = 400;

/** A step as the file has it: a picture is still the name of a file. */
export type WrittenStep =
  | Exclude<Step, PictureStep | BlendStep>
  | { step: 'png'; file: string; height?: number }
  | (Omit<BlendStep, 'with'> & { with: WrittenStep[] });

function step<Name extends string, Shape extends z.ZodRawShape>(
  name: Name,
  help: string,
  shape: Shape,
): z.ZodObject<{ step: z.ZodLiteral<Name> } & Shape, z.core.$strict> {
  return group({ step: z.literal(name).describe(help), ...shape }).describe(help);
}

const share = number(0, 1);
const level = number(-MAX_HEIGHT, MAX_HEIGHT);
const rise = number(0, MAX_HEIGHT);
const height = rise.default(DEFAULT_HEIGHT).describe('From the lowest point of what this step adds to the highest.');

const noise = {
  wavelength: number(2, 4096).default(96).describe('The width of the largest features, in cells.'),
  octaves: whole(1, 12).default(4).describe('Layers of noise, each with features half as wide as the one before.'),
  persistence: share.default(0.5).describe("Each octave's height as a share of the one before. More is rougher."),
  ridged: z.boolean({ error: 'true or false' }).default(false).describe('Folds each octave into sharp crests.'),
};

const SOURCES = [
  step('cone', "Adds a cone like the course's, with its tip on a random cell.", { height }),
  step('plateaus', 'Levels random discs, as the course does, but never the highest cell.', {
    count: whole(0, 10_000).default(20).describe('How many discs.'),
    radius: whole(1, 1024).default(9).describe('The largest radius, in cells.'),
  }),
  step('hills', 'Raises round hills and digs round hollows.', {
    height,
    count: whole(1, 10_000).default(24).describe('How many hills and hollows.'),
    radius: number(0.01, 1).default(0.25).describe("The largest radius, as a share of the landscape's side."),
    dug: share.default(0.25).describe('The share of them that are hollows.'),
  }),
  step('fbm', 'Adds fractal simplex noise.', { height, ...noise }),
  step('fbm-multiply', 'Multiplies by fractal simplex noise, which roughens high ground most.', {
    strength: share.default(0.5).describe('The largest share of a height that is taken away.'),
    ...noise,
  }),
  step('midpoint', 'Adds rugged ground by midpoint displacement.', {
    height,
    levels: whole(1, 11).default(6).describe('Halvings. With 6, the largest features are 64 cells wide.'),
    roughness: share.default(0.5).describe("Each halving's displacement as a share of the one before."),
  }),
  step('voronoi', 'Scatters sites, and shapes the region nearest to each.', {
    height,
    spacing: whole(4, MAX_SIDE).default(48).describe('Cells between sites, on average.'),
    shape: z.enum(['peaks', 'basins', 'mesas']).default('peaks').describe('Pyramids, bowls or level tables.'),
  }),
  step('faults', 'Fault formation: each random line lifts one side, by less than the line before.', {
    height,
    count: whole(1, 4000).default(64).describe('How many lines.'),
    lastLift: share.default(0.1).describe("The last line's lift, as a share of the first's."),
  }),
  step('terragenesis', "Adds octave noise in the manner of OpenTTD's TerraGenesis.", {
    height,
    smoothness: z.enum(SMOOTHNESS_PRESETS).default('smooth').describe('How much the fine octaves count.'),
  }),
  step('png', 'Adds a greyscale PNG of 8 or 16 bits, stretched over the landscape.', {
    file: text(1024).describe("The picture's path, from the folder of this file."),
    height: rise.optional().describe('The height of white. By default, what an exported heightmap records, else 400.'),
  }),
] as const;

const point = group({
  x: share.describe('From 0 at the first column to 1 at the last.'),
  y: share.describe('From 0 at the first row to 1 at the last.'),
});

const kernel = list(number(0, 1_000_000), 1, 63, 'weights').refine(
  (weights) => weights.length % 2 === 1 && weights.some((weight) => weight > 0),
  'an odd number of weights that are not all 0',
);

const SHAPING = [
  step('normalise', 'Stretches the heights to run from min to max.', {
    min: level.default(0).describe('The new lowest height.'),
    max: level.default(DEFAULT_HEIGHT).describe('The new highest height.'),
  }).check(minBeforeMax),
  step('scale', 'Multiplies every height, then adds to it.', {
    factor: number(-1000, 1000).default(1).describe('What to multiply by. Below 0 turns the ground upside down.'),
    offset: level.default(0).describe('What to add.'),
  }),
  step('clamp', 'Levels all ground below min and above max.', {
    min: level.optional().describe('Lower ground is raised to this.'),
    max: level.optional().describe('Higher ground is cut down to this.'),
  }).check(minBeforeMax),
  step('blend', 'Blends the ground so far with another recipe.', {
    with: z.lazy((): z.ZodType<WrittenStep[]> => recipeSchema).describe('The other recipe, from level ground.'),
    mode: z
      .enum(['mix', 'highest', 'lowest'])
      .default('mix')
      .describe('Blends everywhere, only where the other is higher, or only where it is lower.'),
    amount: share.default(0.5).describe('How far each height moves toward the other: 0 not at all, 1 all the way.'),
  }),
  step('smooth', 'Replaces each height by a weighted mean of those around it.', {
    kernel: kernel.default([1, 2, 1]).describe('An odd number of weights, used along the rows and then the columns.'),
    passes: whole(1, 100).default(1).describe('How many times.'),
  }),
  step('linear-smooth', 'Drags heights along every row and column, there and back.', {
    strength: number(0, 0.99).default(0.5).describe('The share of each height that comes from the cell before it.'),
  }),
  step('slope-limit', 'Cuts away ground until nothing is steeper than the limit.', {
    max: rise.default(8).describe('The greatest rise from a cell to the next in its row or column.'),
  }),
  step('sine', 'Bends the heights along a sine wave, and keeps their order.', {
    flatten: z.enum(['lowlands', 'highlands', 'both']).default('both').describe('The ground that gets gentler.'),
    strength: share.default(1).describe('From 0 for no change to 1 for the whole bend.'),
  }),
  step('erode', 'Lets rain run downhill and cut branching gullies.', {
    storms: whole(1, 200).default(4).describe('How many times it rains.'),
    strength: number(0, 10).default(0.2).describe('How deep a stream cuts in one storm.'),
    grain: whole(1, 64).default(4).describe('The width of the narrowest gully, in cells.'),
  }),
  step('valley', 'Digs a rounded valley along a Bézier curve.', {
    depth: rise.default(100).describe('How far the middle of the valley sinks.'),
    width: number(2, MAX_SIDE).default(30).describe('From rim to rim, in cells.'),
    points: list(point, 2, 8, 'points')
      .optional()
      .describe("The curve's control points. Without them, each seed draws a curve from edge to edge."),
  }),
  step('island', 'Sinks the ground toward the edges, and floods it with a level sea.', {
    seaLevel: share.default(0.2).describe('As a share of the way from the lowest point to the highest.'),
    shore: number(0.01, 1).default(0.6).describe('The share of the way from edge to middle over which the land rises.'),
  }),
] as const;

export const stepSchema = z.discriminatedUnion('step', [...SOURCES, ...SHAPING], {
  error: 'a step such as { "step": "hills" }',
});

export const recipeSchema: z.ZodType<WrittenStep[]> = list(stepSchema, 1, MAX_STEPS, 'steps').meta({ id: 'recipe' });
