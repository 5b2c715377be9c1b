import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { terrainOf } from '../../../src/assignment/profiles';
import { StoredLandscape } from '../../../src/terrain/landscape';
import { createStream, PLATFORMS } from '../../../src/terrain/randomStream';
import { createWorld } from '../../../src/terrain/terrain';

const csv = fs.readFileSync(path.join(__dirname, '..', '..', 'fixtures', 'landscapes.csv'), 'utf8');
const rows = csv.trim().split(/\r?\n/).slice(1);

describe("The course's landscapes", () => {
  it('match every row of landscapes.csv, to the bit', () => {
    assert.equal(rows.length, 232);
    for (const row of rows) {
      const [profile, platform, seed] = row.split(',');
      const { landscape, stream } = createWorld(terrainOf(profile), platform as any, Number(seed));
      const { width, height, peak, heights } = landscape.toMap();
      const digest = createHash('sha256').update(heights).digest('hex').slice(0, 16);
      assert.equal([profile, platform, seed, width, height, peak.x, peak.y, stream.next(), digest].join(), row);
    }
  });

  it("start from glibc's first number, also for seeds at the ends of the range", () => {
    // As srand and rand give them with glibc 2.36.
    const firstNumbers = {
      0: 1804289383,
      1407677000: 1539031900,
      2147483646: 1320593690,
      2147483647: 1065668062,
      2147483648: 1336741213,
      2147483649: 1081815585,
      4294967295: 254925627,
    };
    for (const [seed, first] of Object.entries(firstNumbers)) {
      assert.equal(createStream('linux-gcc', Number(seed)).next(), first, seed);
    }
  });

  it('give the same views when computed piece by piece as when made whole', () => {
    const centre = fc.oneof(fc.integer({ min: -10, max: 410 }), fc.integer({ min: 0, max: 130 }), fc.integer());
    const looks = fc.array(fc.tuple(centre, centre, fc.constantFrom(3, 11, 11, 31)), { minLength: 20, maxLength: 60 });
    const profiles = fc.constantFrom('course', 'competition');
    fc.assert(
      fc.property(profiles, fc.constantFrom(...PLATFORMS), fc.nat(), looks, (profile, platform, seed, views) => {
        const make = () => createWorld(terrainOf(profile), platform, seed).landscape;
        const lazy = make();
        const whole = new StoredLandscape(make().toMap());
        for (const [x, y, size] of views) {
          const [actual, expected] = [lazy, whole].map((landscape) => {
            const view = new Float32Array(size * size + 4).fill(7);
            landscape.readView(view, 2, x, y, size);
            return view;
          });
          assert.deepEqual(actual, expected);
          assert.equal(lazy.heightAt(x, y), whole.heightAt(x, y));
        }
      }),
      { seed: 1, numRuns: 150 },
    );
  });
});
