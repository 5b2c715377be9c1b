import { ConeLandscape, type ConeShape } from './cone';
import type { Landscape } from './landscape';
import { createStream, type Platform, type RandomStream } from './randomStream';

/** How landscapes are made. Plain data, so that it can cross to a worker. */
export type Terrain = { kind: 'cone'; shape: ConeShape };

export interface World {
  landscape: Landscape;
  /** Where the solver's `rand()` goes on from. */
  stream: RandomStream;
}

export function createWorld(terrain: Terrain, platform: Platform, seed: number): World {
  const stream = createStream(platform, seed);
  return { landscape: new ConeLandscape(terrain.shape, platform, stream), stream };
}
