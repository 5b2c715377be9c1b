import path from 'node:path';
import { type Assignment, COURSE_ASSIGNMENT } from '../src/assignment/assignment';
import { PROFILE_NAMES, withProfile } from '../src/assignment/profiles';
import { parseSeeds } from '../src/assignment/seeds';
import type { Engine } from '../src/evaluation/engine';
import type { Summary } from '../src/evaluation/report';
import { loadSolver } from '../src/solver/load';
import { type BestKnownScore, digestOfViews, summaryOf } from '../src/analysis/par';
import { PLATFORMS } from '../src/terrain/randomStream';

export async function scoreBestKnown(engine: Engine, assignment: Assignment): Promise<Summary> {
  const source = await loadSolver(path.join(__dirname, 'best-known.c'));
  return summaryOf(engine, { source, assignment, seeds: parseSeeds(assignment.seeds) });
}

/** What resources/par/best-known.json holds: a score for each built-in profile on each platform. */
export async function measureBestKnown(engine: Engine): Promise<BestKnownScore[]> {
  const scores: BestKnownScore[] = [];
  for (const profile of PROFILE_NAMES) {
    const onPlatforms = PLATFORMS.map(async (platform) => {
      const assignment = { ...withProfile(COURSE_ASSIGNMENT, profile), platform };
      const summary = await scoreBestKnown(engine, assignment);
      return { profile, platform, seeds: assignment.seeds, digest: digestOfViews(assignment), summary };
    });
    scores.push(...(await Promise.all(onPlatforms)));
  }
  return scores;
}
