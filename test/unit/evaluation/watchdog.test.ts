import assert from 'node:assert/strict';
import { mock } from 'node:test';
import { COURSE_ASSIGNMENT } from '../../../src/assignment/assignment';
import { TICK_MS, Watchdog } from '../../../src/evaluation/watchdog';
import { WorkerStatus } from '../../../src/evaluation/workerStatus';

describe('The watchdog of a solver that makes no call', () => {
  /** On made-up clocks, with this share of a core. Gives the seconds until it ends the run. */
  function secondsToEnd(share: number, language = 'script') {
    let ms = 0;
    mock.method(performance, 'now', () => ms);
    mock.method(process, 'cpuUsage', () => ({ user: 1000 * ms * share, system: 0 }));
    try {
      const status = new WorkerStatus();
      const solver = { artifact: { kind: language }, source: { language } };
      const watchdog = new Watchdog(status, { assignment: COURSE_ASSIGNMENT, solver } as any);
      status.runStarted();
      while (!watchdog.tick()) ms += TICK_MS;
      return Math.round(ms / 1000);
    } finally {
      mock.restoreAll();
    }
  }

  it('allows the same processor time on a busy machine as on an idle one', () => {
    assert.deepEqual(
      [1, 0.5, 0.1].map((share) => secondsToEnd(share)),
      [2, 4, 20],
    );
    assert.deepEqual([secondsToEnd(1, 'c'), secondsToEnd(0.5, 'c')], [403, 806]);
  });

  it('does not count the time of other threads twice', () => {
    assert.equal(secondsToEnd(4), 2);
  });

  it('soon ends a script that only waits', () => {
    assert.equal(secondsToEnd(0.01), 2);
  });
});
