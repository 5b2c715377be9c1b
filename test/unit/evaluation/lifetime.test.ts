import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { seedRange } from '../../../src/assignment/seeds';
import { Engine } from '../../../src/evaluation/engine';
import { solverWith } from '../../support/c';
import { engine, evaluate, fixture, requestFor, sourceOf } from '../../support/engine';

/** Would run for minutes. */
const SLOW = sourceOf(solverWith('for (;;) { for (volatile int i = 0; i < 20000000; i++) {} declare_peak(0, 0); }'));

const workerCount = () => (process.report.getReport() as any).workers.length;

describe('Cancelling', () => {
  for (const phase of ['compiling', 'running']) {
    it(`while ${phase} rejects with the reason, and the next evaluation is sound`, async () => {
      const cancel = new AbortController();
      const onProgress = (progress: any) =>
        progress.phase === phase && setImmediate(() => cancel.abort(new Error('enough')));
      await assert.rejects(
        engine.evaluate(requestFor(SLOW, { seeds: seedRange(0, 1000) }), { signal: cancel.signal, onProgress }),
        /enough/,
      );
      assert.equal((await evaluate(await fixture('strider.c'))).summary.mean, 12.08);
    });
  }

  it('one of two requests for the same build leaves the other alone', async () => {
    const request = requestFor(sourceOf(solverWith('/* built once */')));
    const cancel = new AbortController();
    const [cancelled, kept] = [engine.prepare(request, { signal: cancel.signal }), engine.evaluate(request)];
    cancel.abort();
    await assert.rejects(cancelled, { name: 'AbortError' });
    assert.equal((await kept).runs.length, 100);
  });
});

describe('An engine', () => {
  it('reports progress up to the total', async () => {
    const seen: any[] = [];
    const source = sourceOf(solverWith('for (volatile int i = 0; i < 1000000; i++) {}'));
    await engine.evaluate(requestFor(source, { scoresOnly: true }), { onProgress: (progress) => seen.push(progress) });
    assert.equal(seen[0].phase, 'compiling');
    assert.ok(
      seen.every(({ done, failed, total }, i) => failed <= done && done <= total && done >= (seen[i - 1]?.done ?? 0)),
    );
  });

  it('loads no compiler until one is needed, and lets an idle one go', async () => {
    const own = new Engine({ compilerIdleMs: 50 });
    try {
      assert.equal(own.isCompilerLoaded, false);
      await own.prepare(requestFor(SLOW));
      assert.equal(own.isCompilerLoaded, true);
      while (own.isCompilerLoaded) await sleep(20);
      assert.equal((await own.evaluate(requestFor(await fixture('strider.c')))).summary.mean, 12.08);
    } finally {
      await own.dispose();
    }
  });

  it('leaves no thread behind when it is disposed of in the middle of a run', async () => {
    const before = workerCount();
    const own = new Engine({ jobs: 2 });
    let disposal: Promise<void> | undefined;
    const onProgress = ({ phase }: any) => phase === 'running' && (disposal ??= own.dispose());
    await assert.rejects(own.evaluate(requestFor(SLOW, { seeds: seedRange(0, 500) }), { onProgress }), {
      name: 'AbortError',
    });
    await disposal;
    assert.ok(workerCount() <= before);
  });
});
