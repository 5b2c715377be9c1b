import { COURSE_ASSIGNMENT } from '../src/assignment/assignment';
import { seedRange } from '../src/assignment/seeds';
import { SessionThread } from '../src/debug/sessionThread';
import { Engine } from '../src/evaluation/engine';
import { loadSolver } from '../src/solver/load';
import type { Baseline } from './baseline';
import { atMost, medianOf, millisecondsOf, type Row, sample } from './measure';

const SAMPLES = 21;
const STEPS = 2000;
/** A short run, and the last seed of a block far into a run that never finds the peak. */
const PLACES = [
  { solver: 'climber.c', seed: 27, call: 22 },
  { solver: 'bounces.c', seed: 99, call: 20_000 },
];

export async function benchDebugger({ compileAndRunMs }: Baseline): Promise<Row[]> {
  const [engine, session] = [new Engine(), new SessionThread()];
  const rows: Row[] = [];
  try {
    for (const { solver, seed, call } of PLACES) {
      const source = await loadSolver(sample(solver));
      const request = { source, assignment: COURSE_ASSIGNMENT, compiler: 'bundled', seeds: seedRange(0, 100) } as const;
      await session.open(await engine.inspect(request, seed));
      const stop = await session.ask('goTo', { call });
      if (stop.call !== call) throw new Error(`${solver} makes no call ${call} on seed ${seed}.`);
      let earlierCalls = 0;
      const actions = {
        'A step back': () => session.ask('move', 'stepBack'),
        'A step forward': () => session.ask('move', 'next'),
        'The variables at a call': () => session.ask('variablesAtCall', call - earlierCalls++),
      };
      for (const [name, action] of Object.entries(actions)) {
        const ms = await medianOf(SAMPLES, () => millisecondsOf(action));
        rows.push(
          atMost(0.25, `${name}, at call ${call} of seed ${seed}`, ms / compileAndRunMs, `${ms.toFixed(1)} ms`),
        );
      }
    }
    const [few, many] = [await megabytesAfter(session, STEPS), await megabytesAfter(session, 9 * STEPS)];
    const detail = `${many.toFixed(0)} MB, ${few.toFixed(0)} MB`;
    return [...rows, atMost(1.1, `Memory after ${10 * STEPS} steps, against ${STEPS}`, many / few, detail)];
  } finally {
    await Promise.all([engine.dispose(), session.dispose()]);
  }
}

async function megabytesAfter(session: SessionThread, steps: number): Promise<number> {
  for (let step = 0; step < steps; step++) await session.ask('move', step % 10 === 0 ? 'stepBack' : 'stepIn');
  return process.memoryUsage.rss() / 2 ** 20;
}
