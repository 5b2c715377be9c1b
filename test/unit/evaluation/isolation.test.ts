import assert from 'node:assert/strict';
import { COURSE_ASSIGNMENT } from '../../../src/assignment/assignment';
import { withProfile } from '../../../src/assignment/profiles';
import { seedRange } from '../../../src/assignment/seeds';
import { replayOf, solverWith } from '../../support/c';
import { evaluate } from '../../support/engine';

/** Of seeds 25 to 29, only seed 27 has its peak there. */
const onSeed27 = (fault: string, above = '') => solverWith(`if (declare_peak(114, 82)) { ${fault} }`, above);
const withLimits = (limits: object) => ({ ...COURSE_ASSIGNMENT, limits: { ...COURSE_ASSIGNMENT.limits, ...limits } });

const UNCHECKED = { unchecked: true };

const FAULTS = [
  ['a hang', 'for (;;) {}', 'hung', 'infinite-loop'],
  ['a hang that prints', 'for (;;) printf("%s", "x");', 'hung', 'infinite-loop'],
  ['a hang that sleeps', 'for (;;) sleep(1);', 'hung', 'infinite-loop', '#include <unistd.h>\n'],
  ['a hang that waits for a key', 'while (getchar() != 10) {}', 'hung', 'infinite-loop'],
  ['a hang by goto', 'again: goto again;', 'hung', 'infinite-loop'],
  ['exit()', 'exit(3);', 'crashed', 'exit-called'],
  ['abort()', 'abort();', 'crashed', 'crashed'],
  ['a null pointer', 'int *p = NULL; *p = 1;', 'crashed', 'null-pointer'],
  ['a wild pointer', '*(int *)0x70000000 = 1;', 'crashed', 'out-of-bounds'],
  ['endless recursion', 'down(0);', 'crashed', 'stack-overflow', 'int down(int n) { return down(n + 1) + 1; }\n'],
  ['endless allocation', 'for (;;) *(char *)malloc(1 << 20) = 1;', 'crashed', 'out-of-memory'],
];

describe('One seed that goes wrong', () => {
  for (const [name, fault, outcome, cause, above] of FAULTS) {
    it(`by ${name} ends alone`, async () => {
      const assignment = withLimits(outcome === 'hung' ? { steps: 2_000_000 } : {});
      const { runs, summary } = await evaluate(onSeed27(fault, above), { seeds: seedRange(25, 5), assignment });
      assert.deepEqual(
        runs.map((run) => run.outcome),
        ['wrong-peak', 'wrong-peak', outcome, 'wrong-peak', 'wrong-peak'],
      );
      assert.deepEqual([runs[2].cause, runs[2].calls, runs[2].score], [cause, 1, 19890]);
      assert.notEqual(summary.mean, null);
    });
  }

  it('leaves no state to the next', async () => {
    const solver = solverWith(
      'static int runs; for (int i = 0; i < runs; i++) declare_peak(0, 0); if (++runs == 3) exit(0);',
    );
    const { runs } = await evaluate(solver, { seeds: seedRange(0, 5) });
    assert.deepEqual(
      runs.map((run) => run.calls),
      [0, 1, 2, 0, 1],
    );
  });
});

describe('Limits', () => {
  it('a solver that hangs on every seed is given up on, and gets no mean', async () => {
    const { runs, summary, skipReason } = await evaluate(solverWith('for (;;) {}'), { seeds: seedRange(0, 1000) });
    assert.deepEqual(
      runs.slice(4, 6).map((run) => run.outcome),
      ['hung', 'skipped'],
    );
    assert.deepEqual([summary.skipped, summary.mean], [995, null]);
    assert.deepEqual(runs[27].peak, { x: 114, y: 82 });
    assert.equal(skipReason, 'The solver hung on 5 seeds in a row, so 995 seeds were skipped and there is no mean.');
  });

  it("a recipe's landscapes are not made for skipped seeds", async () => {
    const { runs } = await evaluate(solverWith('for (;;) {}'), {
      assignment: withProfile(withLimits({ steps: 2_000_000 }), 'hills'),
    });
    assert.ok(runs[4].width >= 100);
    assert.deepEqual([runs[5].outcome, runs[5].width], ['skipped', 0]);
  });

  it('long work between calls is no hang', async () => {
    const solver = solverWith(
      'for (int call = 0; call < 3; call++) { for (volatile int i = 0; i < 20000000; i++) {} declare_peak(0, 0); }',
    );
    assert.deepEqual((await replayOf(solver, 27, UNCHECKED)).run.calls, 3);
  });

  it('going through millions of cells between calls is no hang', async () => {
    const body =
      'for (int n = 0; n < 10; n++) for (int y = 0; y < 1000; y++) for (int x = 0; x < 1000; x++) seen[y][x] += seen[x][y] & 1;';
    assert.equal(
      (await replayOf(solverWith(body, 'int seen[1000][1000];\n'), 27, UNCHECKED)).run.outcome,
      'wrong-peak',
    );
  });

  it('a run that keeps calling is ended by the time limit', async () => {
    const solver = solverWith('for (;;) { for (volatile int i = 0; i < 20000000; i++) {} declare_peak(0, 0); }');
    const { runs } = await evaluate(solver, { seeds: [27], assignment: withLimits({ seconds: 0.05 }), ...UNCHECKED });
    assert.equal(runs[0].outcome, 'hung');
  });

  it('printed text is cut at the limit, and the run goes on', async () => {
    const solver = solverWith('for (int i = 0; i < 100000; i++) puts("flood"); declare_peak(0, 0);');
    const { output, outputCut, run } = await replayOf(solver, 27, { assignment: withLimits({ outputKb: 2 }) });
    assert.deepEqual([output.length, output[0].text.length, outputCut, run.calls], [1, 2048, true, 1]);
  });

  it("memory is the assignment's to set", async () => {
    const solver = solverWith('*(char *)malloc(40 << 20) = 1;');
    assert.equal((await replayOf(solver)).run.outcome, 'wrong-peak');
    assert.equal((await replayOf(solver, 27, { assignment: withLimits({ memoryMb: 16 }) })).run.cause, 'out-of-memory');
  });

  it('memory that earlier seeds have leaked fails no seed', async () => {
    const { runs } = await evaluate(solverWith('*(char *)malloc(8 << 20) = 1;'), { scoresOnly: true });
    assert.deepEqual(new Set(runs.map((run) => run.outcome)), new Set(['wrong-peak']));
  });

  it('seeds that are not reached in the total time are skipped', async () => {
    const solver = solverWith('for (volatile int i = 0; i < 10000000; i++) {}');
    const { runs, skipReason } = await evaluate(solver, {
      seeds: seedRange(0, 5000),
      totalSeconds: 0.3,
      // A limit this short would have a backstop that a busy machine can reach.
      clockSeconds: Infinity,
      scoresOnly: true,
    });
    assert.equal(runs.at(-1)?.outcome, 'skipped');
    assert.match(skipReason!, /^The limit of 0.3 seconds was reached/);
  });
});
