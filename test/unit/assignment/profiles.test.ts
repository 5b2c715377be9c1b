import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { COURSE_ASSIGNMENT } from '../../../src/assignment/assignment';
import { loadAssignment } from '../../../src/assignment/load';
import {
  PRACTICE_PROFILES,
  PROFILE_NAMES,
  profileFileText,
  terrainOf,
  withProfile,
} from '../../../src/assignment/profiles';
import { MAX_SEED, seedRange } from '../../../src/assignment/seeds';
import { packageFile } from '../../../src/paths';
import { createStream } from '../../../src/terrain/randomStream';
import { createWorld } from '../../../src/terrain/terrain';
import { read } from './files';

/** A digest that changes means that students' scores change. Add a new profile instead. */
const DIGESTS = {
  hills: '53fb004505fe9bb1',
  alpine: '3021ba5067e1117d',
  fractal: '2ed380b9e7c4ca95',
  faults: '93ad2c2960f14e0f',
  eroded: '388758141c1cd02e',
  island: '6affc98546485ca0',
};

const mapsOf = (name: string) =>
  [...seedRange(0, 10), MAX_SEED].map((seed) => createWorld(terrainOf(name), 'linux-gcc', seed).landscape.toMap());

describe('built-in profiles', () => {
  it('give the landscapes that they were released with', () => {
    const digests = PRACTICE_PROFILES.map((name) => {
      const hash = createHash('sha256');
      for (const { width, height, peak, heights } of mapsOf(name)) {
        hash.update(`${width} ${height} ${peak.x} ${peak.y}`).update(heights);
      }
      return [name, hash.digest('hex').slice(0, 16)];
    });
    assert.deepEqual(Object.fromEntries(digests), DIGESTS);
  });

  it("have the course's sizes and one highest cell", () => {
    for (const { width, height, peak, heights } of PRACTICE_PROFILES.flatMap(mapsOf)) {
      assert.ok([width, height].every((side) => side >= 100 && side <= 199));
      const top = heights[peak.y * width + peak.x];
      assert.equal(Math.round(top), 400);
      assert.equal(heights.filter((level) => !(level >= 0 && level < top)).length, 1);
    }
  });

  it("are the same on every platform, and leave the solver's rand() at its start", () => {
    const [linux, windows] = (['linux-gcc', 'windows-mingw'] as const).map((platform) => {
      const { landscape, stream } = createWorld(terrainOf('hills'), platform, 5);
      assert.equal(stream.next(), createStream(platform, 5).next());
      return landscape.toMap();
    });
    assert.deepEqual(linux, windows);
  });

  for (const name of PROFILE_NAMES) {
    it(`${name} is the same by name, as a copy, and at a flag, and may be of the largest size`, async () => {
      const expected = withProfile(COURSE_ASSIGNMENT, name);
      assert.deepEqual(await read({ profile: name }), expected);
      assert.deepEqual(await read(profileFileText(name)), expected);
      assert.deepEqual(await read(profileFileText(name).replaceAll('// "', '"')), expected);
      assert.equal((await read({ profile: name, size: 2048 })).profile, 'custom');
    });
  }

  it('are in the examples, to copy', async () => {
    for (const name of PRACTICE_PROFILES) {
      assert.equal((await loadAssignment(packageFile('examples', 'profiles', `${name}.jsonc`))).profile, name);
    }
  });

  it('keep the seeds and the competition that a lecturer chose', async () => {
    const chosen = await read({ seeds: '5-9', grading: { competition: { profile: 'alpine' } } });
    const { seeds, terrain, grading } = withProfile(chosen, 'hills');
    assert.deepEqual([seeds, terrain, grading.competition.terrain], ['5-9', terrainOf('hills'), terrainOf('alpine')]);
  });

  it('suggest the nearest name', () => {
    assert.throws(() => terrainOf('Alpin'), /no profile "Alpin". Did you mean "alpine"\?/);
    assert.throws(() => terrainOf('constructor'), /no profile "constructor"/);
  });
});
