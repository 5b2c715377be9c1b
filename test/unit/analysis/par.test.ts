import assert from 'node:assert/strict';
import fs from 'node:fs';
import { measureBestKnown, scoreBestKnown } from '../../../par/measure';
import { type Assignment, COURSE_ASSIGNMENT } from '../../../src/assignment/assignment';
import { PRACTICE_PROFILES, withProfile } from '../../../src/assignment/profiles';
import { BEST_KNOWN_FILE, type ParOptions, parScores } from '../../../src/analysis/par';
import { COURSE_CONE } from '../../../src/terrain/cone';
import { engine } from '../../support/engine';

const LIVE = ['Random search', 'Brute force', 'Hill climbing'];

async function parOf(changes: Partial<Assignment>, options: ParOptions = { secondsEach: 600 }) {
  const scores = await parScores(engine, { ...COURSE_ASSIGNMENT, ...changes }, options);
  return Object.fromEntries(scores.map((score) => [score.name, score]));
}

function coneOfSize(side: number): Assignment['terrain'] {
  return { kind: 'cone', shape: { ...COURSE_CONE, size: { min: side, max: side }, plateaus: 0, plateauRadius: 2 } };
}

describe('par scores', () => {
  it("gives four for the course, of which only the best known's is measured beforehand", async () => {
    const par = await parOf({});
    assert.deepEqual(
      Object.values(par).map(({ name, summary, note }) => [name, summary.found, summary.mean, note !== undefined]),
      [
        ['Random search', 100, 226.62, false],
        ['Brute force', 100, 223.38, false],
        ['Hill climbing', 100, 30.48, false],
        ['Best known', 100, 2, true],
      ],
    );
  });

  it('spends a view on each tile by brute force, one past each edge, and a declaration', async () => {
    const par = await parOf({ terrain: coneOfSize(55), seeds: '1-3' });
    assert.equal(par['Brute force'].summary.mean, 5 * (5 + 1) + 1 + 1);
  });

  const cases: [string, Partial<Assignment>][] = [
    ['the smallest view', { viewSize: 3 }],
    ['a view larger than the landscape', { viewSize: 101, terrain: coneOfSize(20) }],
    ['the smallest landscape', { terrain: coneOfSize(8) }],
    ['the short random numbers of Windows', { platform: 'windows-mingw' }],
  ];
  for (const [title, changes] of cases) {
    it(`finds every peak with ${title}`, async () => {
      const par = await parOf({ ...changes, seeds: '0-19' });
      for (const name of LIVE) assert.equal(par[name].summary.found, 20, name);
    });
  }

  it('leaves the best known out where it was not measured, or would run out of calls', async () => {
    for (const changes of [{ terrain: coneOfSize(55) }, { limits: { ...COURSE_ASSIGNMENT.limits, calls: 1 } }]) {
      assert.deepEqual(Object.keys(await parOf({ ...changes, seeds: '1' })), LIVE);
    }
  });

  it('says on which seeds the best known was measured', async () => {
    assert.match((await parOf({ seeds: '500-509' }))['Best known'].note!, /seeds 0-99/);
  });

  it('scores a long list on its first thousand seeds, and says so', async () => {
    const { summary, note } = (await parOf({ terrain: coneOfSize(20), seeds: '0-999999' }))['Hill climbing'];
    assert.equal(summary.seeds, 1000);
    assert.match(note!, /first 1,000 seeds/);
  });

  it('scores all on the same few seeds when time runs out', async () => {
    const par = await parOf({}, { secondsEach: 0 });
    for (const name of LIVE) {
      assert.deepEqual([par[name].summary.seeds, par[name].summary.found], [1, 1]);
      assert.match(par[name].note!, /first seed only/);
    }
  });

  it('can be cancelled', async () => {
    await assert.rejects(parOf({}, { signal: AbortSignal.abort() }), { name: 'AbortError' });
  });
});

describe('the best known solver', function () {
  this.timeout(10 * 60_000);

  it('takes two calls on each of 100,000 course seeds', async () => {
    const { found, worst } = await scoreBestKnown(engine, { ...COURSE_ASSIGNMENT, seeds: '0-99999' });
    assert.deepEqual({ found, worst }, { found: 100_000, worst: 2 });
  });

  it('takes two calls on each landscape of the competition', async () => {
    const { found, worst } = await scoreBestKnown(engine, withProfile(COURSE_ASSIGNMENT, 'competition'));
    assert.deepEqual({ found, worst }, { found: 1000, worst: 2 });
  });

  for (const profile of PRACTICE_PROFILES) {
    it(`finds every peak of ${profile} like the other par solvers, and in fewer calls`, async () => {
      const par = await parOf(withProfile(COURSE_ASSIGNMENT, profile));
      const best = par['Best known'].summary;
      for (const { name, summary } of Object.values(par)) assert.equal(summary.found, 100, name);
      for (const name of LIVE) assert.ok(best.mean! < par[name].summary.mean!, name);
    });
  }

  it('scores what ships as its scores', async () => {
    const shipped = JSON.parse(fs.readFileSync(BEST_KNOWN_FILE, 'utf8'));
    assert.deepEqual(shipped, await measureBestKnown(engine), 'They are out of date. Run `npm run par`.');
  });
});
