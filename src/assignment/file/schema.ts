// The one definition of mountain.json. It validates the file, and resources/mountain.schema.json is made from it.
import * as z from 'zod';
import { PLATFORMS } from '../../terrain/randomStream';
import { MAX_SIDE, MIN_SIDE } from '../../terrain/cost';
import { COURSE_ASSIGNMENT as COURSE, FILE_VERSION } from '../assignment';
import { PROFILE_NAMES, profileSummary } from '../profiles';
import { MAX_SEED } from '../seeds';
import { group, list, number, text, whole, wholeOrRange } from './fields';
import { recipeSchema } from './stepSchema';

const side = wholeOrRange(MIN_SIDE, MAX_SIDE).optional();

const landscapes = group({
  profile: z
    .enum(PROFILE_NAMES)
    .optional()
    .meta({
      description: 'Built-in landscapes. Set this or "terrain". With neither, they are the course\'s.',
      enumDescriptions: PROFILE_NAMES.map(profileSummary),
    }),
  terrain: recipeSchema.optional().describe('A recipe of your own: steps that change level ground, in order.'),
  size: side.describe('Cells along each side: one number, or a range from which each seed draws both sides.'),
  columns: side.describe('Replaces "size" for the width. For recipes and practice profiles.'),
  rows: side.describe('Replaces "size" for the height. For recipes and practice profiles.'),
  cone: group({
    peakHeight: wholeOrRange(1, 10_000).optional().describe('The height of the peak. The course has 400.'),
    plateaus: whole(0, 200).optional().describe('How many plateaus are drawn. The course has 20.'),
    plateauRadius: whole(2, 100).optional().describe('Every radius is less than this. The course has 10.'),
  })
    .optional()
    .describe('Changes the "course" or "competition" profile. The starter kit can still export it as C.'),
});

const limits = group({
  calls: whole(1, MAX_SIDE * MAX_SIDE)
    .optional()
    .describe(
      'Calls that are answered in one run. At most one more than the landscape has cells, which is the default.',
    ),
  steps: whole(10_000, 10_000_000_000)
    .default(COURSE.limits.steps)
    .describe('Steps of its code that a solver may take between two calls before it counts as hung.'),
  seconds: number(0.1, 600)
    .default(COURSE.limits.seconds)
    .describe('The limit for one run. It is counted in work, so it is the same on every machine.'),
  memoryMb: whole(16, 2048).default(COURSE.limits.memoryMb).describe("The solver's memory, in megabytes."),
  outputKb: whole(1, 4096).default(COURSE.limits.outputKb).describe('Printed text kept for one run, in kilobytes.'),
});

const band = group({
  mean: number(0, MAX_SIDE * MAX_SIDE).describe('The highest mean that is in this band.'),
  points: number(0, 15).describe('What the band earns, of the 15 points for performance.'),
});

const grading = group({
  bands: list(band, 0, 100, 'bands')
    .default([])
    .describe('Score bands. A solver earns the most points of any band that its mean is in.'),
  rankBy: list(z.enum(['failures', 'mean', 'worst']), 1, 3, 'words')
    .default(COURSE.grading.rankBy)
    .describe('What orders the leaderboard. Each breaks the ties of the one before.'),
  competition: group({
    ...landscapes.shape,
    landscapes: whole(1, 100_000).default(COURSE.grading.competition.landscapes).describe('How many landscapes.'),
    seconds: number(1, 3600)
      .default(COURSE.grading.competition.seconds)
      .describe('The limit for all of them together. It is counted in work, so it is the same on every machine.'),
  })
    .prefault({})
    .describe(
      'The secret landscapes: the "competition" profile for the course\'s cone, else of the assignment\'s kind.',
    ),
});

const seeds = z.union(
  [text(100_000), list(z.union([whole(0, MAX_SEED), text(100)], { error: 'a seed' }), 1, 100_000, 'seeds')],
  {
    error: 'seeds and ranges in double quotes, such as "0-99,250"',
  },
);

export const fileSchema = group({
  $schema: text(2048).optional().describe('Where other editors find this schema.'),
  version: z.literal(FILE_VERSION).default(FILE_VERSION).describe("The version of this file's format."),
  title: text(200).default(COURSE.title).describe('The title of the leaderboard and the feedback pages.'),
  ...landscapes.shape,
  viewSize: whole(3, 101)
    .refine((size) => size % 2 === 1, 'odd, so that the view has a centre')
    .default(COURSE.viewSize)
    .meta({ description: 'Cells along each side of the view: VIEW_SIZE. It must be odd.', not: { multipleOf: 2 } }),
  seeds: seeds
    .optional()
    .meta({ description: 'The seeds of an evaluation, as "0-99,250" or a list.', default: '0-99' }),
  platform: z
    .enum(PLATFORMS)
    .default(COURSE.platform)
    .describe("The system whose rand() is used. It decides the course's landscapes, but not a recipe's."),
  limits: limits.prefault({}).describe('What one run may use.'),
  grading: grading.prefault({}).describe('Marks and the leaderboard.'),
}).meta({
  title: 'mountain.json',
  description: "An assignment for The Mountain. A setting that it leaves out has the course's value.",
});

export type WrittenAssignment = z.output<typeof fileSchema>;
export type WrittenLandscapes = z.output<typeof landscapes>;

export function jsonSchema(): object {
  const schema = z.toJSONSchema(fileSchema, { target: 'draft-7', io: 'input' });
  return { ...schema, allowComments: true, allowTrailingCommas: true };
}
