import { isDeepStrictEqual } from 'node:util';
import { COMPETITION_CONE, type ConeShape, COURSE_CONE } from '../terrain/cone';
import type { Terrain } from '../terrain/terrain';
import { UserError } from '../userError';
import { type Assignment, COURSE_ASSIGNMENT, FILE_VERSION } from './assignment';
import { nearestWord } from './nearestWord';
import { PRACTICE } from './practice';

const CONES: Record<string, { summary: string; shape: ConeShape }> = {
  course: { summary: "The course's cone with 20 plateaus.", shape: COURSE_CONE },
  competition: {
    summary: "The leaderboard's larger cone, of unknown height, with 40 plateaus.",
    shape: COMPETITION_CONE,
  },
};

export const PRACTICE_PROFILES: readonly string[] = Object.keys(PRACTICE);
export const PROFILE_NAMES: readonly string[] = [...Object.keys(CONES), ...PRACTICE_PROFILES];
export const PRACTICE_SIZE = COURSE_CONE.size;

export function terrainOf(name: string): Terrain {
  if (!PROFILE_NAMES.includes(name)) {
    throw new UserError(`There is no profile "${name}". Did you mean "${nearestWord(name, PROFILE_NAMES)}"?`);
  }
  if (name in CONES) return { kind: 'cone', shape: CONES[name].shape };
  const steps = PRACTICE[name].steps.map(([, step]) => step);
  return { kind: 'recipe', recipe: { columns: PRACTICE_SIZE, rows: PRACTICE_SIZE, steps } };
}

/** One sentence on what a built-in profile's landscapes are like. */
export function profileSummary(name: string): string {
  return (CONES[name] ?? PRACTICE[name]).summary;
}

export function defaultSeeds(profile: string): string {
  return profile === 'competition' ? '0-999' : COURSE_ASSIGNMENT.seeds;
}

/** The course has a competition profile of its own. Any other assignment competes on its own kind of landscape. */
export function defaultCompetition(terrain: Terrain): Terrain {
  return isDeepStrictEqual(terrain, COURSE_ASSIGNMENT.terrain) ? terrainOf('competition') : terrain;
}

/** The assignment on a built-in profile's landscapes. Seeds and a competition that the lecturer chose are kept. */
export function withProfile(assignment: Assignment, name: string): Assignment {
  const terrain = terrainOf(name);
  const seeds = assignment.seeds === defaultSeeds(assignment.profile) ? defaultSeeds(name) : assignment.seeds;
  const competition = { ...assignment.grading.competition };
  if (isDeepStrictEqual(competition.terrain, defaultCompetition(assignment.terrain))) {
    competition.terrain = defaultCompetition(terrain);
  }
  return { ...assignment, profile: name, terrain, seeds, grading: { ...assignment.grading, competition } };
}

/** A commented mountain.json that gives the profile's landscapes, for a lecturer to change. */
export function profileFileText(name: string): string {
  const terrain = terrainOf(name);
  const lines = [
    `"version": ${FILE_VERSION},`,
    `"title": ${inline(COURSE_ASSIGNMENT.title)},`,
    '',
    `// ${profileSummary(name)}`,
    ...(terrain.kind === 'cone' ? coneLines(name, terrain.shape) : recipeLines(name)),
    '',
    `"viewSize": ${COURSE_ASSIGNMENT.viewSize},`,
    `"seeds": "${defaultSeeds(name)}"`,
  ];
  const body = lines.map((line) => line && `  ${line}`).join('\n');
  return `// An assignment for The Mountain. Point at a setting for help, or press Ctrl+Space for more of them.\n{\n${body}\n}\n`;
}

/** The cone's own settings are left as comments, so that naming another profile is all it takes to get it. */
function coneLines(name: string, { size, ...cone }: ConeShape): string[] {
  return [`"profile": "${name}",`, `// "cone": ${inline(cone)},`, `// "size": ${inline(size)},`];
}

function recipeLines(name: string): string[] {
  const { steps } = PRACTICE[name];
  const lines = steps.flatMap(([comment, step], index) => [
    `  // ${comment}`,
    `  ${inline(step)}${index < steps.length - 1 ? ',' : ''}`,
  ]);
  return ['"terrain": [', ...lines, '],', `"size": ${inline(PRACTICE_SIZE)},`];
}

/** JSON on one line, spaced as people write it. */
function inline(value: unknown): string {
  return JSON.stringify(value, null, 1).replace(/\n */g, ' ');
}
