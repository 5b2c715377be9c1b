import { ConeLandscape, type ConeShape } from './cone';
import { type Landscape, type LandscapeMap, StoredLandscape } from './landscape';
import { createStream, type Platform, type RandomStream } from './randomStream';
import { followRecipe, type Recipe } from './recipe';

/** How landscapes are made. Plain data, so that it can cross to a worker or be stored as JSON. */
export type Terrain = { kind: 'cone'; shape: ConeShape } | { kind: 'recipe'; recipe: Recipe };

export interface World {
  landscape: Landscape;
  /** Where the solver's `rand()` goes on from. A recipe draws nothing from it. */
  stream: RandomStream;
}

/** A seed's world as plain data, for another thread or program. */
export interface StoredWorld {
  seed: number;
  map: LandscapeMap;
  /** Where the solver's `rand()` goes on from. */
  streamState: Int32Array;
}

export function createWorld(terrain: Terrain, platform: Platform, seed: number): World {
  const stream = createStream(platform, seed);
  const landscape =
    terrain.kind === 'cone'
      ? new ConeLandscape(terrain.shape, platform, stream)
      : new StoredLandscape(followRecipe(terrain.recipe, seed));
  return { landscape, stream };
}
