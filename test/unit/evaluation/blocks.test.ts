import assert from 'node:assert/strict';
import fc from 'fast-check';
import { seedRange } from '../../../src/assignment/seeds';
import { Engine } from '../../../src/evaluation/engine';
import { toReport } from '../../../src/evaluation/report';
import { replayOf, solverWith } from '../../support/c';
import { engine, evaluate, fixture, requestFor, sourceOf } from '../../support/engine';

const COUNTS_ITS_RUNS = solverWith('static int runs; for (int i = 0; i < runs; i++) declare_peak(0, 0); runs++;');

/** Its path depends on its globals, its heap, rand() and the landscape, and some of its runs are stopped. */
const RESTLESS = `#include "gradient.h"
path_point find_highest_point() {
  static unsigned mood; static int *kept;
  float view[VIEW_SIZE][VIEW_SIZE];
  if (!kept) kept = calloc(100000, sizeof *kept);
  for (int i = 0; i <= mood % 5; i++) generate_view(view, rand() % 100, rand() % 100);
  mood = mood * 31 + (int)view[5][5] + kept[rand() % 100000]++ + (unsigned)(size_t)malloc(8);
  if (mood % 61 == 0) exit(1);
  return (path_point){mood % 100, 5};
}`;

describe('Blocks of seeds', () => {
  it('carry globals through 100 seeds in the order asked for, then start fresh', async () => {
    const { runs } = await evaluate(COUNTS_ITS_RUNS, { seeds: seedRange(50, 250).reverse() });
    assert.deepEqual(
      runs.map((run) => run.calls),
      seedRange(0, 250).map((index) => index % 100),
    );
    assert.equal(runs[0].seed, 299);
  });

  it('are of one seed where each is to run alone', async () => {
    const { runs } = await evaluate(COUNTS_ITS_RUNS, { seeds: [1, 2, 3], alone: true });
    assert.deepEqual(
      runs.map((run) => run.calls),
      [0, 0, 0],
    );
  });

  describe('on any number of workers', () => {
    const own = [1, 5].map((jobs) => new Engine({ jobs }));
    const engines = [engine, ...own];
    after(() => Promise.all(own.map((other) => other.dispose())));

    it('give the same report, with or without the search for findings', async () => {
      const sources = [sourceOf(RESTLESS), await fixture('climber.c'), await fixture('strider.c')];
      const cases = fc.tuple(fc.constantFrom(...sources), fc.nat(2 ** 30), fc.integer({ min: 101, max: 2500 }));
      await fc.assert(
        fc.asyncProperty(cases, async ([source, first, count]) => {
          const request = requestFor(source, { seeds: seedRange(first, count) });
          const [one, ...others] = await Promise.all(
            engines.map(async (other) => toReport(await other.evaluate(request))),
          );
          for (const report of others) assert.deepEqual(report, one);
          assert.deepEqual([...(await engines[1].evaluate({ ...request, scoresOnly: true })).runs], one.runs);
        }),
        { seed: 2, numRuns: 8, endOnFailure: true },
      );
    });
  });
});

describe('A replay', () => {
  it('has nothing of the replay before it, though they share a build', async () => {
    const text = solverWith('static int runs; printf("run %d \\xc3", ++runs); fflush(stdout);');
    for (const seed of [1, 2, 3]) {
      const { output } = await replayOf(text, seed, { unchecked: true });
      assert.equal(output.map(({ text }) => text).join(''), 'run 1 ');
    }
  });

  it('is the run of the evaluation, whether or not that is remembered', async () => {
    const request = requestFor(sourceOf(RESTLESS), { seeds: seedRange(0, 300) });
    const seeds = [0, 57, 99, 100, 188, 299];
    const replayAll = () => Promise.all(seeds.map(async (seed) => (await engine.replay(request, seed)).run));
    const unaided = await replayAll();
    const { runs } = await engine.evaluate(request);
    assert.ok([...runs].some((run) => run.outcome === 'crashed'));
    assert.deepEqual(
      unaided,
      seeds.map((seed) => runs.at(seed)),
    );
    assert.deepEqual(await replayAll(), unaided);
  });

  it('runs a seed alone that the evaluation does not have', async () => {
    assert.equal((await engine.replay(requestFor(sourceOf(COUNTS_ITS_RUNS)), 150)).run.calls, 0);
  });

  it('knows the line and the callers of each call', async () => {
    const source = sourceOf(
      solverWith('ask();\ndeclare_peak(1, 2);\nask();', 'void ask(void) {\ndeclare_peak(3, 4);\n}\n'),
    );
    const { stacks, stackIds, trace } = await engine.replay(requestFor(source), 0);
    assert.deepEqual([...trace.xs], [3, 1, 3]);
    assert.deepEqual(
      [...stackIds].map((id) => stacks[id].map(({ name, line }) => `${name}:${line}`).join(' ')),
      ['ask:3 find_highest_point:6', 'find_highest_point:7', 'ask:3 find_highest_point:8'],
    );
    assert.deepEqual((await evaluate(source)).callSites, [
      { file: 'solver.c', line: 3, callsPerSeed: 2 },
      { file: 'solver.c', line: 7, callsPerSeed: 1 },
    ]);
  });

  it('knows the line of a call at any depth of recursion', async () => {
    const above = 'void down(int n) {\ndeclare_peak(n, 0);\ndeclare_peak(0, n);\nif (n > 0) down(n - 1);\n}\n';
    const { stacks, stackIds } = await engine.replay(requestFor(sourceOf(solverWith('down(2999);', above))), 0);
    assert.deepEqual(
      [...stackIds].map((id) => stacks[id][0].line),
      seedRange(0, 6000).map((call) => 3 + (call % 2)),
    );
  });

  it('is refused with the reason where the solver does not build', async () => {
    await assert.rejects(
      engine.replay(requestFor(sourceOf(solverWith('oops'))), 0),
      /does not build\. solver\.c, line 3/,
    );
  });
});

describe('A landscape upside down', () => {
  it('has its peak opposite, and the same rand()', async () => {
    const source = sourceOf(solverWith('declare_peak(rand(), 0);'));
    const [plain, turned] = await Promise.all(
      [false, true].map((upsideDown) => engine.replay(requestFor(source, { upsideDown }), 27)),
    );
    assert.deepEqual(turned.run.peak, { x: 2, y: 87 });
    assert.equal(turned.map.heights[87 * 117 + 2], 400);
    assert.deepEqual(turned.trace, plain.trace);
  });
});

describe('The fingerprint', () => {
  it("of the course's evaluation stays what stored histories hold", async () => {
    assert.equal((await evaluate(COUNTS_ITS_RUNS)).settings.fingerprint, '2775f4b2d2c82fa0842f89a53913a4ba');
  });
});

describe('A secret key', () => {
  it("gives its own landscapes, the same each time, and a rand() that does not continue the landscape's", async () => {
    const source = sourceOf(solverWith('declare_peak(rand(), 0);'));
    const under = (key?: string) => engine.replay(requestFor(source, { key }), 0);
    const [plain, first, again, other] = await Promise.all([undefined, 'one', 'one', 'two'].map(under));
    assert.equal(plain.trace.xs[0], 1780695788);
    assert.deepEqual(again, first);
    assert.equal(
      new Set([plain, first, other].map(({ run, trace }) => `${run.width} ${run.height} ${trace.xs[0]}`)).size,
      3,
    );
    assert.notEqual(first.settings.fingerprint, other.settings.fingerprint);
  });
});
