import assert from 'node:assert/strict';
import fs from 'node:fs';
import {
  digestOfSolvers,
  MEASURED_SOLVERS_FILE,
  measureBestKnown,
  measureStoredPar,
  scoreBestKnown,
} from '../../../par/measure';
import { type Assignment, COURSE_ASSIGNMENT } from '../../../src/assignment/assignment';
import { PRACTICE_PROFILES, PROFILE_NAMES, withProfile } from '../../../src/assignment/profiles';
import {
  BEST_KNOWN_FILE,
  type BestKnownScore,
  digestOfViews,
  type ParOptions,
  parScores,
  STORED_PAR_FILE,
  type StoredPar,
  storedPar,
} from '../../../src/analysis/par';
import { COURSE_CONE } from '../../../src/terrain/cone';
import { PLATFORMS } from '../../../src/terrain/randomStream';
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

describe('the best known solver', () => {
  it("takes two calls on each of the course's and the competition's landscapes, beyond the recorded seeds too", async () => {
    for (const profile of ['course', 'competition']) {
      const assignment = { ...withProfile(COURSE_ASSIGNMENT, profile), seeds: '0-1999' };
      const { found, worst } = await scoreBestKnown(engine, assignment);
      assert.deepEqual({ found, worst }, { found: 2000, worst: 2 });
    }
  });

  for (const profile of PRACTICE_PROFILES) {
    it(`finds every peak of ${profile} like the other par solvers, and in fewer calls`, () => {
      const { scores } = storedPar(withProfile(COURSE_ASSIGNMENT, profile))!;
      assert.deepEqual(
        scores.map(({ name, summary }) => [name, summary.found]),
        [...LIVE, 'Best known'].map((name) => [name, 100]),
      );
      const means = scores.map(({ summary }) => summary.mean!);
      assert.ok(means.pop()! < Math.min(...means));
    });
  }
});

describe('the recorded scores', () => {
  const OUTDATED = 'They are outdated. Run `npm run par`.';
  const recorded = (file: string): (BestKnownScore | StoredPar)[] => JSON.parse(fs.readFileSync(file, 'utf8'));

  it("are of today's solvers, on today's landscapes of every profile and platform", () => {
    assert.equal(fs.readFileSync(MEASURED_SOLVERS_FILE, 'utf8').trim(), digestOfSolvers(), OUTDATED);
    const expected = PROFILE_NAMES.flatMap((profile) =>
      PLATFORMS.map((platform) => {
        const assignment = { ...withProfile(COURSE_ASSIGNMENT, profile), platform };
        return [digestOfViews(assignment), assignment.seeds];
      }),
    );
    assert.deepEqual(
      recorded(BEST_KNOWN_FILE).map(({ digest, seeds }) => [digest, seeds]),
      expected,
      OUTDATED,
    );
  });

  it('are what the solvers score on the course, on every platform', async () => {
    const ofCourse = (file: string) => recorded(file).filter(({ profile }) => profile === 'course');
    assert.deepEqual(ofCourse(BEST_KNOWN_FILE), await measureBestKnown(engine, ['course']), OUTDATED);
    assert.deepEqual(ofCourse(STORED_PAR_FILE), await measureStoredPar(engine, ['course']), OUTDATED);
  });

  it('are what the best known solver scores on a practice terrain', async () => {
    const assignment = withProfile(COURSE_ASSIGNMENT, 'hills');
    assert.deepEqual(storedPar(assignment)!.scores.at(-1)!.summary, await scoreBestKnown(engine, assignment), OUTDATED);
  });
});
