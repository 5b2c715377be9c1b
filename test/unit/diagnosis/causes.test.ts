import assert from 'node:assert/strict';
import { seedRange } from '../../../src/assignment/seeds';
import type { Finding } from '../../../src/diagnosis/finding';
import { engine, evaluate, requestFor } from '../../support/engine';
import { assertEveryFailureHasItsFinding, climber, codesOf, diagnose, LANGUAGES, type Parts, solver } from './support';

const LIMITED = { loop: 'for (int n = 0; n < 200; n++)' };
const FOUND_IS_KEPT: Parts = { top: 'int found = 0;', loop: 'while (!found)', end: 'found = 1;' };
const OVERSHOOTS = { ...LIMITED, move: 'x += 2 * (bj - VIEW_RADIUS); y += 2 * (bi - VIEW_RADIUS);' };

const outline = ({ code, severity, symptoms = [] }: Finding) => [code, severity, ...symptoms.map(({ code }) => code)];
const outlineOf = async (parts: Parts, unchecked = false) => {
  const report = await diagnose(climber('c', parts), { unchecked });
  assertEveryFailureHasItsFinding(report);
  return report.findings.filter(({ severity }) => severity !== 'info').map(outline);
};

describe('the cause of a failed seed', () => {
  for (const language of LANGUAGES) {
    it(`is the state that it carries in ${language}, with the search under it`, async () => {
      const report = await diagnose(climber(language, FOUND_IS_KEPT), { unchecked: true });
      assert.deepEqual(report.findings.map(outline), [['carried-state', 'error', 'gave-up']]);
      assert.deepEqual(report.findings[0].symptoms![0].seeds, seedRange(1, 11));
      assert.deepEqual(
        report.failures.map((failure) => [...outline(failure), failure.example!.seed]),
        seedRange(1, 11).map((seed) => ['carried-state', 'error', 'gave-up', seed]),
      );
    });
  }

  it('is the same beyond the first block, and in a replay', async () => {
    const request = requestFor(climber('c', FOUND_IS_KEPT), { seeds: seedRange(0, 250), unchecked: true });
    const report = await evaluate(request.source, request);
    assert.deepEqual(new Set(report.runs.map(({ cause }) => cause)), new Set([undefined, 'carried-state']));
    assert.deepEqual(report.findings.map(outline), [['carried-state', 'error', 'gave-up']]);
    assertEveryFailureHasItsFinding(report);
    const { run, findings } = await engine.replay(request, 104, { findings: report.findings });
    assert.deepEqual([run.cause, outline(findings[0])], ['carried-state', ['carried-state', 'error', 'gave-up']]);
  });

  it('names just the variables that must be reset', async () => {
    const parts = {
      top: 'int x = 50;\nint y = 50;\nint runs;\nfloat last;',
      start: 'runs++;',
      end: 'last = x + runs;',
    };
    const [{ message, related }] = (await diagnose(climber('c', parts), { unchecked: true })).findings;
    assert.match(message, /^The variables 'x' and 'y' keep their values/);
    assert.ok(related!.some(({ line, note }) => line === 3 && note.includes("'y'")));
  });

  it('is a read past the view that steers the solver', async () => {
    const [first] = await outlineOf({ ...LIMITED, scan: 'int j = 0; j <= VIEW_SIZE; j++' }, true);
    assert.deepEqual(first.slice(0, 3), ['out-of-bounds', 'error', 'off-map']);
  });

  it('is not a read past the view that is only printed', async () => {
    const view = 'generate_view(view, y, x);\nint past = 11; float seen = view[0][past];\nprintf("%f", seen);';
    const findings = await outlineOf({ ...OVERSHOOTS, view }, true);
    assert.deepEqual(findings[0], ['cycle', 'error']);
    assert.deepEqual(findings.at(-1), ['out-of-bounds', 'warning']);
  });

  it('is not an unset variable that did no harm, though that comes first', async () => {
    const start = 'int x = 50, y = 50, unset[1]; if (unset[0] > 1000) x = 0;';
    const findings = await outlineOf({ ...OVERSHOOTS, start });
    assert.deepEqual(findings.slice(0, 2), [
      ['uninitialized', 'warning'],
      ['cycle', 'error'],
    ]);
  });

  it('is an unset field of the answer', async () => {
    const findings = await outlineOf({ end: 'path_point q; q.x = x;\nreturn q;' });
    assert.deepEqual(findings, [['uninitialized', 'error', 'missed-peak']]);
  });

  it('is a helper that returns nothing', async () => {
    const parts = { ...LIMITED, top: 'int is_peak(int x, int y) {\ndeclare_peak(x, y);\n}', declare: 'is_peak(x, y)' };
    assert.deepEqual(await outlineOf(parts), [['missing-return', 'error', 'missed-peak']]);
  });

  it('is a view that is read before it is asked for', async () => {
    const findings = await outlineOf({ ...LIMITED, view: '', move: 'generate_view(view, y, x);' });
    assert.deepEqual(findings[0], ['uninitialized', 'error', 'gave-up']);
  });

  it('is srand at each restart, which sends every restart to the same place', async () => {
    const stuck = 'srand(time(NULL)); x = 50 + rand() % 2; y = 50; continue;';
    assert.deepEqual(await outlineOf({ ...LIMITED, stuck }, true), [['clock-seeded', 'error', 'cycle']]);
  });

  it('is not srand at the start', async () => {
    const parts = { ...LIMITED, start: 'int x = 50, y = 50; srand(time(NULL));', stuck: 'x = y = 50; continue;' };
    assert.deepEqual(await outlineOf(parts, true), [
      ['cycle', 'error'],
      ['clock-seeded', 'warning'],
    ]);
  });

  it('is a view of the wrong size', async () => {
    const view = 'float small[10][10]; generate_view(small, y, x); memcpy(view, small, sizeof small);';
    const start = 'int x = 50, y = 50; memset(view, 0, sizeof view);';
    const findings = await outlineOf({ ...LIMITED, top: '#include <string.h>', start, view }, true);
    assert.deepEqual(findings[0].slice(0, 2), ['view-size-mismatch', 'error']);
  });
});

describe('the first finding', () => {
  it('is a likely bug that the compiler sees, where the search goes astray', async () => {
    const [first] = (await diagnose(climber('c', { ...LIMITED, stop: 'bi = 5 && bj == 5' }), { unchecked: true }))
      .findings;
    assert.match(first.message, /assignment as a condition/);
  });

  it('is a function that moves only its own copy of the position', async () => {
    const top = 'void step(int at, int by) { at += by; }';
    const report = await diagnose(climber('c', { ...LIMITED, top, move: 'step(x, bj - 5); step(y, bi - 5);' }), {
      unchecked: true,
    });
    assert.match(report.findings[0].hint, /^'at' is a copy/);
    assert.deepEqual(codesOf(report), ['compile-warning', 'cycle']);
  });

  it('is the loop that counts the wrong variable, and not the crash in it', async () => {
    const report = await diagnose(climber('c', { scan: 'int j = 0; j < VIEW_SIZE; i++' }), { unchecked: true }, [0]);
    assert.deepEqual(codesOf(report), ['compile-warning', 'out-of-bounds']);
  });

  it('is the plateau, where a sound program would fail there too', async () => {
    const report = await diagnose(climber('c', { stuck: 'break;', end: 'if (x > 0);' }), { unchecked: true });
    assert.deepEqual(codesOf(report), ['stuck-on-plateau', 'compile-warning']);
  });

  it('is a likely bug in the test of declare_peak, and not the plateau on which it ends the search', async () => {
    const source = climber('c', { declare: 'declare_peak(x, y)); if (1', stuck: 'x = rand() % 99;' });
    assert.deepEqual(codesOf(await diagnose(source, { unchecked: true })), ['compile-warning', 'stuck-on-plateau']);
  });

  it('is a likely bug that keeps the solver on its plateau', async () => {
    const source = climber('c', { stuck: 'int x = rand() % 99; continue;' });
    const [first, second] = (await diagnose(source, { unchecked: true })).findings;
    assert.match(first.message, /declares a new 'x'/);
    assert.equal(second.code, 'stuck-on-plateau');
  });

  it('is the mix-up in a recursive search, and not the stack that it fills', async () => {
    const top = `path_point climb(int y, int x) {
      float view[VIEW_SIZE][VIEW_SIZE], spare[1000];
      generate_view(view, y, x);
      int best = 60;
      for (int k = 0; k < 121; k++) if (view[k / 11][k % 11] > view[best / 11][best % 11]) best = k;
      if (best != 60) return climb(x + best % 11 - 5, y + best / 11 - 5);
      spare[0] = declare_peak(x, y);
      return spare[0] ? (path_point){x, y} : climb(rand() % 99, rand() % 99);
    }`;
    const source = solver('c', 'generate_view(view, 0, 0); p = climb(60, 60);', top);
    const report = await diagnose(source, { unchecked: true, limits: { calls: 5000 } });
    assert.deepEqual(codesOf(report), ['swapped-xy', 'stack-overflow', 'path-overflow']);
    assert.ok(report.runs.every(({ outcome }) => outcome === 'crashed'));
    // One seed's path does not show the swap, and its full stack must not come first for that.
    assert.equal(report.runs.filter(({ cause }) => cause === 'swapped-xy').length, 11);
  });

  it('is the length that is never reset, and not the list that overflows', async () => {
    const top = 'int trail[150];\nint length;';
    const view = 'generate_view(view, y, x); if (length < 160) trail[length++] = 0;';
    const report = await evaluate(climber('c', { top: `${top}\nint room[99];`, view }), {
      seeds: seedRange(0, 20),
      unchecked: true,
    });
    const [state, overflow] = report.findings;
    assert.deepEqual([state.code, overflow.code], ['carried-state', 'out-of-bounds']);
    assert.match(
      state.message,
      /^The variable 'length' .* used an index outside an array\. When this seed ran alone, it did not/,
    );
  });
});

describe('one mistake', () => {
  const compile = (parts: Parts) => engine.prepare(requestFor(climber('c', parts)));
  const linesOf = ({ line, related = [] }: Finding) => [line, ...related.map((place) => place.line)];

  it('is all the unused names', async () => {
    const findings = await compile({ top: 'static int helper(void) { return 1; }', end: 'int a, b;\nint c; c = 1;' });
    assert.deepEqual(
      findings.map(({ severity, message }) => [severity, message]),
      [['info', "The code does not use 'a', 'b', 'c' and 'helper'."]],
    );
    assert.equal(linesOf(findings[0]).length, 3);
  });

  it('is every use of one undeclared name, but not two missing semicolons', async () => {
    const findings = await compile({ end: 'x = far;\ny = far;\nx = near;\nx = 1\ny = 2;\nx = 3\ny = 4;' });
    assert.deepEqual(
      findings.map((finding) => linesOf(finding).length),
      [2, 1, 1, 1],
    );
  });

  it('is not bad indexes into two arrays', async () => {
    const end = 'int a[2][2] = {0}, b[2][2] = {0}, two = 2;\nx += a[0][two];\ny += b[0][two];\ny += a[0][two];';
    const { findings } = await diagnose(climber('c', { end }), {}, [3]);
    assert.deepEqual(
      findings.map((finding) => [finding.code, linesOf(finding).length]),
      [
        ['out-of-bounds', 2],
        ['out-of-bounds', 1],
      ],
    );
  });
});
