import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import path from 'node:path';
import { promisify } from 'node:util';
import { seedRange } from '../../../src/assignment/seeds';
import { Engine } from '../../../src/evaluation/engine';
import { solverWith } from '../../support/c';
import { CLI } from '../../support/cli';
import { requestFor, sourceOf } from '../../support/engine';
import { folderWith } from '../../support/folders';

/** Each WebAssembly memory reserves 8 to 10 GB of addresses, so this leaves room for as many as desktop VS Code has. */
const DESKTOP_KILOBYTES = 1_048_576_000;

async function evaluateWithin(kilobytes: number, solver: string, ...options: string[]) {
  const file = path.join(folderWith({ 'solver.c': solver }), 'solver.c');
  const command = [process.execPath, CLI, 'eval', file, '--json', ...options];
  const limited = ['-c', `ulimit -v ${kilobytes} && exec "$@"`, 'bash', ...command];
  const { stdout } = await promisify(execFile)('bash', limited, { maxBuffer: 2 ** 28 }).catch((error) => error);
  return JSON.parse(stdout);
}

describe("Desktop VS Code's limits", () => {
  before(function () {
    if (process.platform !== 'linux') this.skip();
  });

  it('leave room for any number of workers, though every seed needs a new memory', async () => {
    const body =
      'int row[4] = {0}, zero = declare_peak(-1, 0); *(char *)malloc(1 << 20) = row[4 + zero]; row[0] /= zero;';
    const { error, runs } = await evaluateWithin(
      DESKTOP_KILOBYTES,
      solverWith(body),
      '--jobs',
      '64',
      '--seeds',
      '0-499',
    );
    assert.equal(error, undefined);
    assert.equal(runs.filter((run: any) => run.outcome === 'crashed').length, 500);
  });

  it('are not blamed on the solver where they are reached all the same', async () => {
    const { error } = await evaluateWithin(DESKTOP_KILOBYTES / 40, solverWith(''));
    assert.match(error, /^The Mountain itself ran out of memory. This is not a mistake in your solver/);
  });

  it('let only as many scripts run at once as the shared heap can hold', async () => {
    const engine = new Engine({ jobs: 8 });
    const workerCount = () => (process.report.getReport() as any).workers.length;
    const before = workerCount();
    try {
      const source = sourceOf('export function findHighestPoint() { return { x: 0, y: 0 }; }', 'solver.ts');
      const { runs } = await engine.evaluate(requestFor(source, { seeds: seedRange(0, 800) }));
      assert.equal(runs.length, 800);
      // Each may fill about 1 GB of the 4.
      assert.ok(workerCount() - before <= 3);
    } finally {
      await engine.dispose();
    }
  });
});
