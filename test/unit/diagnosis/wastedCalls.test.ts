import assert from 'node:assert/strict';
import { seedRange } from '../../../src/assignment/seeds';
import { VIEW } from '../../../src/oracle/trace';
import { engine, evaluate, fixture, requestFor } from '../../support/engine';
import { climber, codesOf, solver, type Source } from './support';

/** The sound climber finds the peak on all of these. */
const SEEDS = seedRange(0, 24);
const adviceFor = (source: Source) => evaluate(source, { seeds: SEEDS, unchecked: true });
const numbersIn = (text: string) => text.match(/\d+/g)!.map(Number);

describe('a solver that finds every peak slowly', () => {
  it('is told that its sweep is blind, and that it continues after the peak was in view', async () => {
    const source = await fixture('sweep.c');
    const report = await adviceFor(source);
    assert.deepEqual(codesOf(report), ['blind-search', 'late-stop']);

    const [seed, seenAt, more] = numbersIn(report.findings[1].message);
    const { trace, run } = await engine.replay(requestFor(source, { scoresOnly: true }), seed);
    const showsPeak = (kind: number, i: number) =>
      kind === VIEW && Math.max(Math.abs(trace.xs[i] - run.peak.x), Math.abs(trace.ys[i] - run.peak.y)) <= 5;
    assert.deepEqual([seenAt, seenAt + more], [trace.kinds.findIndex(showsPeak) + 1, run.calls]);
  });

  it('is told that its random search is blind', async () => {
    const body = `while (1) {
      int x = rand() % 200, y = rand() % 200;
      generate_view(view, y, x);
      for (int i = 0; i < VIEW_SIZE; i++) for (int j = 0; j < VIEW_SIZE; j++)
        if (view[i][j] == 400) { p.x = x + j - 5; p.y = y + i - 5; declare_peak(p.x, p.y); return p; }
    }`;
    assert.equal(codesOf(await adviceFor(solver('script', body)))[0], 'blind-search');
  });

  it('is told of its short steps, with the calls and the length of one real stretch', async () => {
    const source = climber('script', { move: 'x += Math.sign(bj - 5); y += Math.sign(bi - 5);' });
    const [{ code, message }] = (await evaluate(source, { seeds: [0, 3, 4, 6, 8, 9] })).findings;
    assert.equal(code, 'short-steps');
    const [seed, from, to, steps, stride] = numbersIn(message);
    const { trace } = await engine.replay(requestFor(source), seed);
    assert.deepEqual([to - from, stride], [steps, 1]);
    for (let call = from; call < to; call++) {
      const { xs, ys } = trace;
      assert.equal(Math.max(Math.abs(xs[call] - xs[call - 1]), Math.abs(ys[call] - ys[call - 1])), 1);
    }
  });

  it('is not called blind where it finds the slope by looking to each side', async () => {
    const body = `int step = 32; p.x = 50; p.y = 50; float best = -1;
      while (step > 0 || !declare_peak(p.x, p.y)) {
        if (step == 0) { p.x = rand() % 200; p.y = rand() % 200; step = 32; best = -1; }
        int moved = 0;
        for (int k = 0; k < 4; k++) {
          int x = p.x + step * ((k == 0) - (k == 1)), y = p.y + step * ((k == 2) - (k == 3));
          generate_view(view, y, x);
          if (view[5][5] > best) { best = view[5][5]; p.x = x; p.y = y; moved = 1; }
        }
        if (!moved) step >>= 1;
      }`;
    const report = await adviceFor(solver('script', body));
    assert.equal(report.summary.found, SEEDS.length);
    assert.deepEqual(
      codesOf(report).filter((code) => code !== 'repeated-view'),
      ['late-stop'],
    );
  });

  it('hears nothing of its steps while seeds still fail', async () => {
    const parts = { move: 'x += Math.sign(bj - 5); y += Math.sign(bi - 5);', stuck: 'break;' };
    assert.deepEqual(codesOf(await adviceFor(climber('script', parts))), ['stuck-on-plateau']);
  });
});
