import { createHmac } from 'node:crypto';
import { type Landscape, StoredLandscape } from '../terrain/landscape';
import { createStream } from '../terrain/randomStream';
import { createWorld, type StoredWorld, type World } from '../terrain/terrain';
import type { EvaluationRequest } from './request';

/** The part of a request that decides each seed's world. */
export type WorldRules = Pick<EvaluationRequest, 'assignment' | 'key' | 'upsideDown'>;

export interface SeedWorld extends World {
  /** For a script's `Math.random`. */
  randomSeed: number;
}

export function worldRulesOf({ assignment, key, upsideDown }: WorldRules): WorldRules {
  return { assignment, key, upsideDown };
}

export function worldOf(rules: WorldRules, seed: number): SeedWorld {
  const world = rules.key === undefined ? openWorld(rules, seed) : secretWorld(rules, rules.key, seed);
  return rules.upsideDown ? { ...world, landscape: turned(world.landscape) } : world;
}

export function storedWorldOf(rules: WorldRules, seed: number): StoredWorld {
  const { landscape, stream } = worldOf(rules, seed);
  return { seed, map: landscape.toMap(), streamState: stream.state() };
}

function openWorld({ assignment: { terrain, platform } }: WorldRules, seed: number): SeedWorld {
  const { landscape, stream } = createWorld(terrain, platform, seed);
  return { landscape, stream, randomSeed: seed };
}

/** The landscape and the solver's random numbers come from unrelated halves of one secret digest. */
export function secretSeeds(key: string, seed: number): { landscape: number; random: number } {
  const digest = createHmac('sha256', key).update(String(seed)).digest();
  return { landscape: digest.readUInt32BE(0) >>> 1, random: digest.readUInt32BE(16) >>> 1 };
}

function secretWorld({ assignment: { terrain, platform } }: WorldRules, key: string, seed: number): SeedWorld {
  const seeds = secretSeeds(key, seed);
  const { landscape } = createWorld(terrain, platform, seeds.landscape);
  return { landscape, stream: createStream(platform, seeds.random), randomSeed: seeds.random };
}

function turned(landscape: Landscape): Landscape {
  const { width, height, heights, peak } = landscape.toMap();
  const turnedPeak = { x: width - 1 - peak.x, y: height - 1 - peak.y };
  return new StoredLandscape({ width, height, heights: heights.toReversed(), peak: turnedPeak });
}
