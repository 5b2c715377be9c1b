import assert from 'node:assert/strict';
import { COURSE_ASSIGNMENT } from '../../../src/assignment/assignment';
import expected from '../../fixtures/solvers/expected.json';
import { evaluate, fixture } from '../../support/engine';

describe("The course's scores", () => {
  for (const [name, { scores }] of Object.entries(expected)) {
    for (const [platform, list] of Object.entries(scores ?? {})) {
      it(`${name} on ${platform}`, async () => {
        const assignment = { ...COURSE_ASSIGNMENT, platform: platform as any };
        const { runs } = await evaluate(await fixture(name), { assignment });
        assert.deepEqual(
          runs.map((run) => run.score),
          list,
        );
      });
    }
  }

  it('are summed up as the harness prints them', async () => {
    const { summary } = await evaluate(await fixture('climber.c'));
    const { meanFound, ...exact } = summary;
    assert.deepEqual(exact, {
      seeds: 100,
      found: 59,
      skipped: 0,
      mean: 8877.51,
      median: 32,
      worst: 37627,
      penalty: 8864.62,
      worstFound: 38,
    });
    assert.equal(meanFound, 1289 / 59);
  });
});
