import { createHmac } from 'node:crypto';
import { createStream } from '../terrain/randomStream';
import { createWorld, type World } from '../terrain/terrain';
import type { Setup } from './tasks';

export interface SeedWorld extends World {
  /** For a script's `Math.random`. */
  randomSeed: number;
}

/** Under a key, the landscape and the solver's random numbers come from unrelated halves of one secret digest. */
export function worldOf(
  { assignment: { terrain, platform }, key }: Pick<Setup, 'assignment' | 'key'>,
  seed: number,
): SeedWorld {
  if (key === undefined) {
    const { landscape, stream } = createWorld(terrain, platform, seed);
    return { landscape, stream, randomSeed: seed };
  }
  const digest = createHmac('sha256', key).update(String(seed)).digest();
  const { landscape } = createWorld(terrain, platform, digest.readUInt32BE(0) >>> 1);
  const randomSeed = digest.readUInt32BE(16) >>> 1;
  return { landscape, stream: createStream(platform, randomSeed), randomSeed };
}
