import { arrangeFindings } from '../diagnosis/arrange';
import type { CheckedRun, ClueOccurrence, RunClues } from '../diagnosis/clue';
import { describeClue, describeProblem } from '../diagnosis/describe';
import type { Finding } from '../diagnosis/finding';
import type { BuildProblem } from '../solver/build';
import type { SolverSource } from '../solver/source';
import type { Evaluation, Replay, RunList } from './report';
import type { ClueGroup, ReplayResult } from './tasks';

export interface BuiltSolver {
  source: SolverSource;
  problems: readonly BuildProblem[];
}

/** What the scored runs of an evaluation showed. */
export interface ScoredRuns {
  runs: RunList;
  firstBlock?: RunClues[];
  groups: Map<string, ClueGroup>;
  failures: ClueOccurrence[];
}

/** What is known before anything runs. */
export function explainBuild({ source, problems }: BuiltSolver): Finding[] {
  return arrangeFindings(problems.map((problem) => describeProblem(problem, source)));
}

export function explainRuns(
  solver: BuiltSolver,
  { runs, groups, failures }: ScoredRuns,
  checked: readonly CheckedRun[] = [],
): Pick<Evaluation, 'findings' | 'failures' | 'runs'> {
  void checked;
  const { source } = solver;
  const found = [...groups.values()].map(({ example, seeds }) => describe(example, source, seeds));
  const findings = arrangeFindings([...explainBuild(solver), ...found]);
  return { findings, failures: failures.map((failure) => describe(failure, source)), runs };
}

export function explainReplay(
  { source }: BuiltSolver,
  { run, occurrences }: ReplayResult,
  checked?: CheckedRun,
): Pick<Replay, 'run' | 'findings'> {
  void checked;
  return { run, findings: arrangeFindings(occurrences.map((occurrence) => describe(occurrence, source))) };
}

function describe({ clue, seed, stack }: ClueOccurrence, source: SolverSource, seeds: number[] = [seed]): Finding {
  return describeClue(clue, { seed, seeds, source, stack });
}
