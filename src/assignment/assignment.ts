import { COMPETITION_CONE, COURSE_CONE } from '../terrain/cone';
import type { Platform } from '../terrain/randomStream';
import type { Terrain } from '../terrain/terrain';

/** Of the format of mountain.json. */
export const FILE_VERSION = 1;

export interface Limits {
  /** Calls that the oracle answers in one run. At most one more than the cells, which is the default. */
  calls?: number;
  /** Work that a solver may do between two calls before it counts as hung. */
  steps: number;
  /** The limit for one run, counted in work. */
  seconds: number;
  memoryMb: number;
  /** Printed text kept for one run. */
  outputKb: number;
}

export type RankKey = 'failures' | 'mean' | 'worst';

/** A solver whose mean is at most `mean` earns `points`. */
export interface ScoreBand {
  mean: number;
  points: number;
}

export interface GradingRules {
  /** Empty where the lecturer has set none. */
  bands: ScoreBand[];
  rankBy: RankKey[];
  competition: { terrain: Terrain; landscapes: number; seconds: number };
}

/** Everything that decides a score, with every default filled in. Plain data, so that it can cross to a worker. */
export interface Assignment {
  title: string;
  /** A built-in profile's name, or "custom". */
  profile: string;
  terrain: Terrain;
  platform: Platform;
  /** Odd. */
  viewSize: number;
  /** As `parseSeeds` reads it. */
  seeds: string;
  limits: Limits;
  grading: GradingRules;
}

export const COURSE_ASSIGNMENT: Assignment = {
  title: 'The Mountain',
  profile: 'course',
  terrain: { kind: 'cone', shape: COURSE_CONE },
  platform: 'linux-gcc',
  viewSize: 11,
  seeds: '0-99',
  limits: { steps: 100_000_000, seconds: 20, memoryMb: 256, outputKb: 256 },
  grading: {
    bands: [],
    rankBy: ['failures', 'mean', 'worst'],
    competition: { terrain: { kind: 'cone', shape: COMPETITION_CONE }, landscapes: 1000, seconds: 60 },
  },
};
