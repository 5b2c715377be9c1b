// Run in a process of its own, in which nothing is warm. Prints the milliseconds on standard error.
import { COURSE_ASSIGNMENT } from '../src/assignment/assignment';
import { seedRange } from '../src/assignment/seeds';
import { Engine } from '../src/evaluation/engine';
import { loadSolver } from '../src/solver/load';
import { millisecondsOf, STRIDER } from './measure';

async function evaluate(engine: Engine): Promise<void> {
  const source = await loadSolver(STRIDER);
  const seeds = seedRange(0, 100);
  await engine.evaluate({ source, assignment: COURSE_ASSIGNMENT, compiler: 'bundled', seeds, unchecked: true });
}

const engine = new Engine();
void millisecondsOf(() => evaluate(engine))
  .then(console.error)
  .finally(() => engine.dispose());
