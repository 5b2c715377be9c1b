import assert from 'node:assert/strict';
import { COURSE_ASSIGNMENT } from '../../../src/assignment/assignment';
import { seedRange } from '../../../src/assignment/seeds';
import { solverWith } from '../../support/c';
import { engine, evaluate, requestFor, sourceOf } from '../../support/engine';

const VIEW = 'float view[VIEW_SIZE][VIEW_SIZE];';
const unchecked = { unchecked: true };

describe('A solver that goes round in circles', () => {
  /** `TURN` stands in each loop. As `turns++` it keeps the solver's memory from ever repeating. */
  const LOOPS = {
    'for ever': `for (int x = 0;; x = (x + 3) % 7) { TURN; generate_view(view, x, 2); if (x == 1) declare_peak(x, x); }`,
    'until its calls have run out': `for (int x = 0;; x = !x) { TURN; view[5][5] = -5; generate_view(view, x, 2); if (view[5][5] == -5) break; }`,
    'and prints': `for (int x = 0;; x = !x) { TURN; generate_view(view, x, 2); printf("%d %s\\n", x, "and some more text"); }`,
    'until a random number frees it': `while (rand() % 3000) { TURN; generate_view(view, 1, 2); }`,
    'until the clock frees it': `while (clock() < CLOCKS_PER_SEC) { TURN; generate_view(view, 1, 2); }`,
  };
  for (const [name, loop] of Object.entries(LOOPS)) {
    it(`${name} has the same replay whether or not its calls are copied`, async () => {
      const [copied, ran] = await Promise.all(
        ['turns = 0', 'turns++'].map(async (turn) => {
          const source = sourceOf(solverWith(`${VIEW} volatile int turns = 0; ${loop.replace('TURN', turn)}`));
          const replay = await engine.replay(requestFor(source, { seeds: [27], ...unchecked }), 27, { findings: [] });
          const { run, trace, stackIds, output, returned } = replay;
          return { run, trace, stackIds, output, returned };
        }),
      );
      assert.ok(ran.run.calls > 600);
      assert.deepEqual(copied, ran);
    });
  }
});

describe('Endless recursion', () => {
  const KINDS = {
    'with a result': ['double down(int n) {\nreturn down(n + 1) + 1; }\n', 'down(0);'],
    'with no variables': ['void down(void) {\ndown(); }\n', 'down();'],
    'through two functions': [
      'long long up(int n); float down(int n) {\nreturn up(n); } long long up(int n) { return down(n); }\n',
      'down(0);',
    ],
    'under qsort': [
      'int down(const void *a, const void *b) {\nreturn down(b, a); }\n',
      'int two[2] = {0}; qsort(two, 2, sizeof *two, down);',
    ],
  };
  for (const [name, [above, start]] of Object.entries(KINDS)) {
    it(`${name} crashes each seed at its line, and nothing after it runs`, async () => {
      const solver = solverWith(`declare_peak(0, 0); ${start} declare_peak(1, 1);`, above);
      const { runs, findings } = await evaluate(solver, { seeds: seedRange(0, 7), ...unchecked });
      assert.deepEqual(
        runs.map(({ cause, calls }) => [cause, calls]),
        Array(7).fill(['stack-overflow', 1]),
      );
      assert.equal(findings.find(({ code }) => code === 'stack-overflow')?.line, 3);
    });
  }

  it('is told from deep recursion that ends', async () => {
    const above = 'int down(int n) { return n ? down(n - 1) + 1 : 0; }\n';
    const source = sourceOf(solverWith('declare_peak(down(200000), 0);', above));
    const { trace } = await engine.replay(requestFor(source, { seeds: [1], ...unchecked }), 1);
    assert.deepEqual([...trace.xs], [200000]);
  });
});

describe('A solver that fills the memory', () => {
  const FILL = 'for (;;) { char *block = malloc(1 << 20); for (int i = 0; i < 1 << 20; i += 256) block[i] = 1; }';
  const assignment = { ...COURSE_ASSIGNMENT, limits: { ...COURSE_ASSIGNMENT.limits, memoryMb: 32 } };

  it('before any call is scored on every seed', async () => {
    const { runs, summary } = await evaluate(solverWith(FILL), { assignment, ...unchecked });
    assert.deepEqual(new Set(runs.map((run) => run.cause)), new Set(['out-of-memory']));
    assert.equal(summary.mean, Number((runs.reduce((sum, run) => sum + run.width * run.height, 0) / 100).toFixed(2)));
  });

  it('after a call is given up on, as one that hangs is', async () => {
    const { skipReason, cutBy } = await evaluate(solverWith(`declare_peak(0, 0); ${FILL}`), {
      assignment,
      ...unchecked,
    });
    assert.equal(cutBy, 'memory');
    assert.equal(
      skipReason,
      'The solver ran out of memory on 5 seeds in a row, so 95 seeds were skipped and there is no mean.',
    );
  });
});

describe('Printing that nobody reads', () => {
  it('still crashes on a wild string, and takes the same steps as in a replay', async () => {
    const wild = 'declare_peak(0, 0); printf("%d %5.1f %*s %s", 1, 2.0, 3, "fine", (char *)0x70000000);';
    const { runs } = await evaluate(solverWith(wild), { seeds: [1], ...unchecked });
    assert.equal(runs[0].cause, 'out-of-bounds');

    const assignment = { ...COURSE_ASSIGNMENT, limits: { ...COURSE_ASSIGNMENT.limits, seconds: 0.001 } };
    const chatty = solverWith(
      'for (int i = 0;; i++) { for (int j = 0; j < 99; j++) { printf("%f", 1.5); puts("x"); } declare_peak(i, 0); }',
    );
    const request = requestFor(sourceOf(chatty), { seeds: [1], assignment, ...unchecked });
    const scored = (await engine.evaluate(request)).runs.at(0);
    assert.equal(scored?.outcome, 'hung');
    assert.deepEqual((await engine.replay(request, 1)).run, scored);
  });
});
