import type { BuildProblem } from '../solver/solver';
import type { SolverSource, Stack } from '../solver/source';
import type { Clue } from './clue';
import type { Example, Finding, FindingCode, Severity } from './finding';
import { entryPlace, placeOf } from './place';
import { wordDivergence, wordHabit } from './wording/habits';
import { wordIncident } from './wording/incidents';
import type { Setting, Wording } from './wording/phrases';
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
  if (clue.code === 'cycle') example.loop = { firstCall: clue.lap.firstCall, lastCall: clue.lap.lastCall };
  return {
    code: clue.code,
    severity: clue.isCause ? 'error' : ADVICE.includes(clue.code) ? 'info' : 'warning',
    ...wordClue(clue, { seed, language: source.language }),
    ...placeOf(clue, source, stack),
    seeds,
    example,
  };
}

function wordClue(clue: Clue, setting: Setting): Wording {
  if ('incident' in clue) return wordIncident(clue, setting);
  if ('run' in clue) return wordSearch(clue, setting);
  return 'original' in clue ? wordDivergence(clue, setting) : wordHabit(clue, setting);
}

export function describeProblem(problem: BuildProblem, source: SolverSource): Finding {
  const { code, severity, place } = problem;
  return { code, severity, ...wordProblem(problem, source.language), ...(place ?? entryPlace(source)), seeds: [] };
}

const SEVERITY_RANK: Record<Severity, number> = { error: 0, warning: 1, info: 2 };

/** Merges findings that say the same thing, and puts first those that cost the most seeds. */
export function arrangeFindings(findings: readonly Finding[]): Finding[] {
  const merged: Finding[] = [];
  for (const finding of findings) {
    const index = merged.findIndex((other) => areTwins(other, finding, findings));
    if (index < 0) merged.push(finding);
    else merged[index] = merge(merged[index], finding);
  }
  // The sort is stable, so a compiler's errors stay in its order, in which the first is the one to mend.
  return merged.sort(
    (a, b) => SEVERITY_RANK[a.severity] - SEVERITY_RANK[b.severity] || b.seeds.length - a.seeds.length,
  );
}

function areTwins(a: Finding, b: Finding, all: readonly Finding[]): boolean {
  if (a.code !== b.code) return false;
  const onSameLine = a.file === b.file && a.line === b.line;
  if (!a.example && !b.example) return onSameLine && a.message === b.message;
  if (onSameLine) return true;
  // A run shows only that some variable was unset. Where the compiler suspects just one, that is the one.
  const suspects = all.filter(({ code, example }) => code === 'uninitialized' && !example);
  return a.code === 'uninitialized' && suspects.length === 1;
}

function merge(a: Finding, b: Finding): Finding {
  const [graver, other] = SEVERITY_RANK[b.severity] < SEVERITY_RANK[a.severity] ? [b, a] : [a, b];
  const seeds = [...new Set([...a.seeds, ...b.seeds])].sort((x, y) => x - y);
  if (graver.example && other.example) return { ...graver, seeds };
  const [fromRun, fromCompiler] = graver.example ? [graver, other] : [other, graver];
  // Only the compiler knows an unset variable's name and line.
  const words = a.code === 'uninitialized' ? fromCompiler : fromRun;
  return { ...words, severity: graver.severity, seeds, ...(fromRun.example && { example: fromRun.example }) };
}
