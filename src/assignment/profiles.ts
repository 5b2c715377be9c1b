import { COMPETITION_CONE } from '../terrain/cone';
import type { Terrain } from '../terrain/terrain';
import { UserError } from '../userError';
import { type Assignment, COURSE_ASSIGNMENT } from './assignment';
import { nearestWord } from './nearest';

export const PRACTICE_PROFILES: readonly string[] = [];
export const PROFILE_NAMES: readonly string[] = ['course', 'competition', ...PRACTICE_PROFILES];

function terrainOf(name: string): Terrain {
  if (name === 'course') return COURSE_ASSIGNMENT.terrain;
  if (name === 'competition') return { kind: 'cone', shape: COMPETITION_CONE };
  throw new UserError(`There is no profile "${name}". Did you mean "${nearestWord(name, PROFILE_NAMES)}"?`);
}

function defaultSeeds(profile: string): string {
  return profile === 'competition' ? '0-999' : COURSE_ASSIGNMENT.seeds;
}

/** The assignment on a built-in profile's landscapes. Seeds that the lecturer chose are kept. */
export function withProfile(assignment: Assignment, name: string): Assignment {
  const seeds = assignment.seeds === defaultSeeds(assignment.profile) ? defaultSeeds(name) : assignment.seeds;
  return { ...assignment, profile: name, terrain: terrainOf(name), seeds };
}

/** A commented mountain.json that gives the profile's landscapes, for a lecturer to change. */
export function profileFileText(name: string): string {
  terrainOf(name);
  return `// The assignment file of The Mountain.\n{\n  "version": 1,\n  "profile": "${name}"\n}\n`;
}
