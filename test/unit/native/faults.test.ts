import assert from 'node:assert/strict';
import { findCompiler } from '../../../src/solver/native/compiler';
import { engine, evaluate, requestFor, sourceOf } from '../../support/engine';
import { limitedTo, solverAfterOneCall } from './support';

const system = { compiler: 'system' } as const;
const QUICK = limitedTo({ steps: 20_000_000, memoryMb: 32 });

/** The code, what the solver does on line 10, what stands on line 5, the line to blame, and a part of the message. */
const FAULTS: [code: string, body: string, before?: string, line?: number, message?: RegExp][] = [
  ['null-pointer', '*nothing = 1;', 'int *nothing;'],
  ['null-pointer', 'at.x = strlen(nothing);', 'char *nothing;'],
  ['null-pointer', 'generate_view(NULL, 0, 0);'],
  ['out-of-bounds', 'few[at.x * 40000000L] = 1;', 'int few[4];'],
  ['stack-overflow', 'down(1);', 'int down(int n) { return n ? down(n) + 1 : 0; }', 5],
  ['stack-overflow', 'large();', 'void large(void) { char all[50000000]; all[0] = 1; puts(all); }', 5],
  ['out-of-memory', 'for (;;) kept = malloc(100000);', 'void *kept;'],
  ['assertion-failed', 'assert(at.x < 0);', '', 10, /"at.x < 0"/],
  ['exit-called', 'exit(75);', '', 10, /75/],
  ['crashed', 'abort();', '', 10, /abort/],
  ['infinite-loop', 'for (;;) printf("flood %d\\n", at.x);'],
  ['infinite-loop', 'while (at.x) sleep(1);'],
  [
    'infinite-loop',
    'while (sum() >= 0) at.x++;',
    'int sum(void) { int s = 0; for (int i = 0; i < 99999; i++) s += i & 1; return s; }',
  ],
];

describe("faults under the student's own compiler", () => {
  for (const [code, body, before, line = 10, message = /./] of FAULTS) {
    it(`${body} ends one seed alone, as ${code}`, async () => {
      // Of these seeds only the second is this low there.
      const text = solverAfterOneCall(`if (view[5][5] < 200) { ${body} }`, before);
      const { runs, findings } = await evaluate(text, { ...system, assignment: QUICK, seeds: [0, 41, 0] });
      const ending = code === 'infinite-loop' ? 'hung' : 'crashed';
      assert.deepEqual(
        runs.map((run) => `${run.outcome} ${run.calls}`),
        ['wrong-peak 1', `${ending} 1`, 'wrong-peak 1'],
      );
      const finding = findings.find((found) => found.code === code && found.severity === 'error');
      assert.deepEqual([runs[1].cause, finding?.line], [code, line]);
      assert.match(finding!.message, message);
    });
  }

  it('goes on after a solver that ends its own process', async function () {
    if (process.platform === 'win32') this.skip();
    const text = solverAfterOneCall('if (view[5][5] < 200) raise(SIGKILL);', '#include <signal.h>');
    const { runs } = await evaluate(text, { ...system, seeds: [41, 0] });
    assert.deepEqual(
      runs.map((run) => run.outcome),
      ['crashed', 'wrong-peak'],
    );
  });

  it('stops a solver that waits, or that has switched signals off, at the time limit', async function () {
    if (process.platform === 'win32') this.skip();
    for (const body of ['for (;;) pause();', 'signal(SIGALRM, SIG_IGN); pause();']) {
      const assignment = limitedTo({ seconds: 0.2 });
      const request = { ...system, assignment, seeds: [0], scoresOnly: true };
      const { runs, findings } = await evaluate(solverAfterOneCall(body, '#include <signal.h>'), request);
      assert.equal(runs[0].outcome, 'hung');
      assert.match(findings[0].message, /0.2 seconds/);
    }
  });

  it('names a global that is larger than the memory limit', async () => {
    const text = solverAfterOneCall('seen[1][1] = 1;', 'int seen[4000][4000];');
    const { runs, findings } = await evaluate(text, { ...system, assignment: QUICK, seeds: [0, 2] });
    assert.deepEqual(
      runs.map((run) => run.cause),
      ['out-of-memory', 'out-of-memory'],
    );
    assert.equal(findings[0].line, 5);
  });

  it('does not take the first use of a large array for a hang', async () => {
    const text = solverAfterOneCall('memset(seen, 1, sizeof seen);', 'int seen[6000][6000];');
    const { runs } = await evaluate(text, { ...system, seeds: [0], scoresOnly: true });
    assert.equal(runs[0].outcome, 'wrong-peak');
  });

  it('lets a solver use memory again that it has freed', async () => {
    const text = solverAfterOneCall('for (int i = 0; i < 20; i++) free(realloc(calloc(1, 4000000), 4000100));');
    const { runs } = await evaluate(text, {
      ...system,
      assignment: limitedTo({ memoryMb: 32 }),
      seeds: [0],
      scoresOnly: true,
    });
    assert.equal(runs[0].outcome, 'wrong-peak');
  });

  it('warns of a bad row of a view that was passed on, with the index', async () => {
    const text = solverAfterOneCall(
      'above(view, 0);',
      'float above(float view[VIEW_SIZE][VIEW_SIZE], int row) { return view[row - 1][0]; }',
    );
    const { findings } = await evaluate(text, { ...system, seeds: [0, 2] });
    const finding = findings.find(({ code }) => code === 'out-of-bounds');
    assert.deepEqual([finding?.line, finding?.seeds], [5, [0, 2]]);
    assert.match(finding!.message, /index -1 .* 0 to 10/);
  });

  it('keeps what was printed before a crash, by call, whatever its bytes', async () => {
    const text = solverAfterOneCall(
      'printf("é%c", EOF); declare_peak(1, 1); printf("last"); *nothing = 1;',
      'int *nothing;',
    );
    const { output } = await engine.replay(requestFor(sourceOf(text), { ...system, seeds: [0] }), 0);
    assert.deepEqual(output, [
      { call: 1, text: 'é\ufffd' },
      { call: 2, text: 'last' },
    ]);
  });

  it('cuts a flood of output at the limit', async () => {
    const assignment = limitedTo({ outputKb: 2, steps: 20_000_000 });
    const source = sourceOf(solverAfterOneCall('for (;;) fputs("é flood", stderr);'));
    const replay = await engine.replay(requestFor(source, { ...system, assignment, seeds: [0] }), 0);
    assert.deepEqual([replay.run.outcome, replay.outputCut, replay.output[0].text.length], ['hung', true, 2048]);
  });

  const REFUSED: [code: string, line: number, text: string][] = [
    ['compile-error', 10, solverAfterOneCall('at.z = 1;')],
    ['compile-error', 10, solverAfterOneCall('nowhere();')],
    ['harness-global', 10, solverAfterOneCall('at.x = landscape_width;', 'extern int landscape_width;')],
    ['harness-global', 10, solverAfterOneCall('print_matrix();')],
    ['missing-entry', 1, 'int find_peak(void) { return 0; }'],
  ];
  for (const [code, line, text] of REFUSED) {
    it(`runs nothing after ${code}`, async () => {
      const { runs, findings } = await evaluate(text, system);
      assert.deepEqual([runs.length, findings[0].code, findings[0].line], [0, code, line]);
    });
  }

  it('says what to install where there is no compiler', async () => {
    await assert.rejects(findCompiler({ PATH: '' }), {
      name: 'UserError',
      message: /Neither gcc nor clang.*(Install|Run)/,
    });
    await assert.rejects(findCompiler({ CC: 'no-such-compiler' }), {
      name: 'UserError',
      message: /CC .*no-such-compiler/,
    });
  });
});
