import type { BuildProblem } from '../solver/build';
import type { SolverSource, Stack } from '../solver/source';
import type { Clue } from './clue';
import type { Example, Finding, FindingCode } from './finding';
import { entryPlace, placeOf } from './place';
import { LEFT_OVER } from './wording/compilerHints';
import { wordDivergence, wordCallPattern } from './wording/callPatterns';
import { wordIncident } from './wording/incidents';
import type { WordingContext, Wording } from './wording/phrases';
import { wordProblem } from './wording/problems';
import { wordSearch } from './wording/search';

export interface ClueContext {
  /** The run that the clue is from. */
  seed: number;
  /** All the seeds with the same finding. */
  seeds: number[];
  source: SolverSource;
  /** That of the clue's call, or of the nearest call. May be empty. */
  stack: Stack;
}

const ADVICE: FindingCode[] = ['repeated-view', 'wrong-declarations'];

export function describeClue(clue: Clue, { seed, seeds, source, stack: callStack }: ClueContext): Finding {
  const stack = 'incident' in clue && clue.incident.stack.length > 0 ? clue.incident.stack : callStack;
  const example: Example = { seed, call: clue.call, stack };
  if ('point' in clue && clue.point) example.point = clue.point;
  if (clue.code === 'cycle') example.loop = { firstCall: clue.loop.firstCall, lastCall: clue.loop.lastCall };
  return {
    code: clue.code,
    severity: clue.isCause ? 'error' : ADVICE.includes(clue.code) ? 'info' : 'warning',
    ...wordClue(clue, { seed, language: source.language }),
    ...placeOf(clue, source, stack),
    seeds,
    example,
  };
}

function wordClue(clue: Clue, setting: WordingContext): Wording {
  if ('incident' in clue) return wordIncident(clue, setting);
  if ('run' in clue) return wordSearch(clue, setting);
  return 'original' in clue ? wordDivergence(clue, setting) : wordCallPattern(clue, setting);
}

export function describeProblem(problem: BuildProblem, source: SolverSource): Finding {
  const { code, place, detail } = problem;
  // What is merely left over changes no score, and a sound solver gets no warning.
  const severity = code === 'compile-warning' && LEFT_OVER.test(detail) ? 'info' : problem.severity;
  return { code, severity, ...wordProblem(problem, source.language), ...(place ?? entryPlace(source)), seeds: [] };
}
