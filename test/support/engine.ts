import path from 'node:path';
import { COURSE_ASSIGNMENT } from '../../src/assignment/assignment';
import { seedRange } from '../../src/assignment/seeds';
import { Engine } from '../../src/evaluation/engine';
import { toReport } from '../../src/evaluation/report';
import type { EvaluationRequest } from '../../src/evaluation/request';
import { languageOf } from '../../src/solver/entry';
import { loadSolver } from '../../src/solver/load';
import type { SolverSource } from '../../src/solver/source';

export const FIXTURES = path.join(__dirname, '..', 'fixtures');

/** Shared by all the tests of a process, so that the compiler warms up once. */
export const engine = new Engine();
if (typeof after === 'function') after(() => engine.dispose());

export function sourceOf(text: string, name = 'solver.c'): SolverSource {
  return { language: languageOf(name)!, folder: FIXTURES, entry: name, files: { [name]: text } };
}

/** A solver from test/fixtures/solvers, such as "climber.c". */
export function fixture(name: string) {
  return loadSolver(path.join(FIXTURES, 'solvers', name));
}

export function requestFor(source: SolverSource, overrides: Partial<EvaluationRequest> = {}): EvaluationRequest {
  return { source, assignment: COURSE_ASSIGNMENT, compiler: 'bundled', seeds: seedRange(0, 100), ...overrides };
}

/** Text is taken as C. */
export async function evaluate(source: SolverSource | string, overrides: Partial<EvaluationRequest> = {}) {
  return toReport(await engine.evaluate(requestFor(typeof source === 'string' ? sourceOf(source) : source, overrides)));
}
