import fs from 'node:fs';
import path from 'node:path';
import { type Assignment, COURSE_ASSIGNMENT } from '../src/assignment/assignment';
import { PRACTICE_PROFILES, PROFILE_NAMES, withProfile } from '../src/assignment/profiles';
import { parseSeeds } from '../src/assignment/seeds';
import { digestOf } from '../src/digest';
import { packageFile } from '../src/paths';
import type { Engine } from '../src/evaluation/engine';
import type { Summary } from '../src/evaluation/report';
import { loadSolver } from '../src/solver/load';
import { type BestKnownScore, digestOfViews, parScores, type StoredPar, summaryOf } from '../src/analysis/par';
import { PLATFORMS } from '../src/terrain/randomStream';

/** Holds `digestOfSolvers` as it was when the scores were recorded. Measuring them all takes too long for a test. */
export const MEASURED_SOLVERS_FILE = path.join(__dirname, 'measured-solvers.txt');

export function digestOfSolvers(): string {
  const files = [__dirname, packageFile('resources', 'par')].flatMap((folder) =>
    fs
      .readdirSync(folder)
      .filter((name) => /\.[ch]$/.test(name))
      .sort()
      .map((name) => path.join(folder, name)),
  );
  return digestOf(files.map((file) => fs.readFileSync(file, 'utf8').replaceAll('\r\n', '\n')));
}

export async function scoreBestKnown(engine: Engine, assignment: Assignment): Promise<Summary> {
  const source = await loadSolver(path.join(__dirname, 'best-known.c'));
  return summaryOf(engine, { source, assignment, seeds: parseSeeds(assignment.seeds) });
}

/** What resources/par/best-known.json holds: a score for each built-in profile on each platform. */
export async function measureBestKnown(
  engine: Engine,
  profiles: readonly string[] = PROFILE_NAMES,
): Promise<BestKnownScore[]> {
  const scores: BestKnownScore[] = [];
  for (const profile of profiles) {
    const onPlatforms = PLATFORMS.map(async (platform) => {
      const assignment = { ...withProfile(COURSE_ASSIGNMENT, profile), platform };
      const summary = await scoreBestKnown(engine, assignment);
      return { profile, platform, seeds: assignment.seeds, digest: digestOfViews(assignment), summary };
    });
    scores.push(...(await Promise.all(onPlatforms)));
  }
  return scores;
}

/** What resources/par/scores.json holds. A practice terrain is slow to make, so it has the default platform only. */
export async function measureStoredPar(
  engine: Engine,
  profiles: readonly string[] = PROFILE_NAMES,
): Promise<StoredPar[]> {
  const entries: StoredPar[] = [];
  for (const profile of profiles) {
    const isPractice = PRACTICE_PROFILES.some((name) => name === profile);
    for (const platform of isPractice ? [COURSE_ASSIGNMENT.platform] : PLATFORMS) {
      const assignment = { ...withProfile(COURSE_ASSIGNMENT, profile), platform };
      const scores = (await parScores(engine, assignment, { secondsEach: 600 })).filter(({ note }) => !note);
      entries.push({ profile, platform, seeds: assignment.seeds, digest: digestOfViews(assignment), scores });
    }
  }
  return entries;
}
