import assert from 'node:assert/strict';
import fc from 'fast-check';
import { withSymptoms } from '../../../src/diagnosis/finding';
import { engine, evaluate, requestFor, sourceOf } from '../../support/engine';
import { folderWith } from '../../support/folders';
import { buildKit, printedScores } from '../native/support';
import { randomSolver } from './randomSolver';
import { randomChoices, skipUnlessCourseGcc } from './support';

/** To search further: RANDOM_SOLVERS=200 npx mocha --timeout 0 test/unit/c/randomSolvers.test.ts */
const SOLVERS = Number(process.env.RANDOM_SOLVERS ?? 4);
const SEEDS = [2, 27, 64];
/** True of these solvers, which look around at random before they climb. */
const ADVICE_ON_CALLS = ['blind-search', 'short-steps', 'late-stop', 'repeated-view'];

describe('A random well-defined solver', () => {
  it("takes gcc's path, and gets no alarm", async function () {
    await skipUnlessCourseGcc(this);
    const property = fc.asyncProperty(randomChoices.map(randomSolver), async (text) => {
      const kit = await buildKit(folderWith(), text);
      const { runs, findings } = await evaluate(text, { seeds: SEEDS });
      const alarms = withSymptoms(findings).filter(({ code }) => !ADVICE_ON_CALLS.includes(code));
      assert.deepEqual(
        alarms.map(({ code, line, message }) => `${code}: ${message} ${text.split('\n')[line - 1]}`),
        [],
      );
      assert.deepEqual(
        runs.map(({ score }) => score),
        printedScores(await kit(SEEDS.join())),
      );
      for (const seed of SEEDS) {
        const { trace } = await engine.replay(requestFor(sourceOf(text), { seeds: [seed], scoresOnly: true }), seed);
        const path = Array.from(trace.xs, (x, call) => `${trace.ys[call]}-${x}`);
        assert.deepEqual(path, (await kit(String(seed), '--path')).trim().split('\n').slice(1));
      }
    });
    await fc.assert(property, { seed: 1, numRuns: SOLVERS });
  });
});
