// From the clues of runs to findings. These functions change nothing, so they can be called again with checked runs.
import { mergeAndRankFindings } from '../diagnosis/mergeAndRank';
import { assignCause } from '../diagnosis/cause';
import { type CheckedRun, clueKey, type ClueOccurrence, type RunClues } from '../diagnosis/clue';
import { lint } from '../diagnosis/code/lint';
import { describeClue, describeProblem, type FindingDraft } from '../diagnosis/describe';
import { findHabits, isWastedCalls } from '../diagnosis/wastedCalls';
import { readsOldMemory, withCheckedRun, withoutNamelessState, withSuspect } from '../diagnosis/enrichClues';
import type { Finding, FindingCode } from '../diagnosis/finding';
import { pointOfCall } from '../oracle/trace';
import type { BuildProblem } from '../solver/build';
import type { SolverSource } from '../solver/source';
import { addToGroups, groupKey, mergeGroups } from './clueGroups';
import type { Evaluation, Replay, RunList, RunResult } from './report';
import type { ClueGroup, ReplayResult } from './tasks';
import { CauseExtrapolation } from './causeExtrapolation';

/** Advice needs this share of the seeds. On fewer it is a side effect of bad luck, or of another finding. */
const MIN_WASTE_SHARE = 0.1;
const MIN_HABIT_SHARE = 0.25;

export interface BuiltSolver {
  source: SolverSource;
  problems: readonly BuildProblem[];
}

/** What the scored runs of an evaluation showed. */
export interface ScoredRuns {
  runs: RunList;
  firstBlock?: RunClues[];
  /** Of the other blocks. */
  groups: Map<string, ClueGroup>;
  /** The apparent causes of the first failed runs. */
  failures: ClueOccurrence[];
}

/** What is known before anything runs. */
export function explainBuild(solver: BuiltSolver): Finding[] {
  return mergeAndRankFindings(buildDrafts(solver));
}

export function explainRuns(
  solver: BuiltSolver,
  { runs, firstBlock = [], groups: laterGroups, failures }: ScoredRuns,
  checked: readonly CheckedRun[] = [],
): Pick<Evaluation, 'findings' | 'failures' | 'runs'> {
  const { source } = solver;
  const checkedRuns = new Map(checked.map((run) => [run.seed, run]));
  const usualCauses = new CauseExtrapolation();
  const isStudied = (seed: number): boolean => checked.length === 0 || checkedRuns.has(seed);
  const oldMemory = readsOldMemory(checked);
  const explained = new Map<number, ClueOccurrence[]>();
  for (const run of firstBlock) {
    const occurrences = explainRun(solver, run, checkedRuns.get(run.seed), oldMemory);
    if (isStudied(run.seed) && hasFailed(run)) usualCauses.learn(run.occurrences[0], occurrences);
    explained.set(run.seed, occurrences);
  }

  const groups = new Map<string, ClueGroup>();
  const causes = new Map<number, FindingCode>();
  const addGroup = ({ example, seeds }: ClueGroup): void => {
    const inferred = usualCauses.apply(example);
    mergeGroups(
      groups,
      inferred.map((example) => [groupKey(example), { example, seeds }]),
    );
    if (inferred[0] !== example) for (const seed of seeds) causes.set(seed, inferred[0].clue.code);
  };
  for (const [seed, occurrences] of explained) {
    for (const occurrence of occurrences) {
      if (isWastedCalls(occurrence)) continue;
      if (isStudied(seed) || occurrence !== occurrences[0]) addToGroups(groups, occurrence);
      else addGroup({ example: occurrence, seeds: [seed] });
    }
    if (occurrences[0]?.clue.isCause && !causes.has(seed)) causes.set(seed, occurrences[0].clue.code);
  }
  laterGroups.forEach(addGroup);

  // While seeds fail, their penalty hides all but the greatest waste.
  const habits = findHabits(firstBlock.filter((run) => !hasFailed(run))).filter(
    ({ example, seeds }) =>
      (failures.length === 0 || example.clue.code === 'blind-search') &&
      seeds.length >= MIN_HABIT_SHARE * firstBlock.length,
  );
  const describeFailure = (apparent: ClueOccurrence): Finding => {
    const { seed } = apparent;
    const [first, ...rest] = explained.get(seed) ?? [apparent];
    const own = explained.has(seed) && isStudied(seed) ? [first] : usualCauses.apply(first);
    const groups = [...own, ...rest.filter(({ symptomOf }) => symptomOf)].map((example) => ({
      example,
      seeds: [seed],
    }));
    return mergeAndRankFindings(describeGroups(groups, source))[0];
  };
  const shown = [...groups.values()].filter((group) => !isRareWaste(group, runs.length));
  return {
    findings: mergeAndRankFindings([...buildDrafts(solver), ...describeGroups([...shown, ...habits], source)]),
    failures: failures.map(describeFailure),
    runs: withCauses(runs, causes),
  };
}

export function explainReplay(
  solver: BuiltSolver,
  { run, trace, occurrences: scored }: ReplayResult,
  checked?: CheckedRun,
): Pick<Replay, 'run' | 'findings'> {
  const { seed, calls } = run;
  const oldMemory = readsOldMemory(checked ? [checked] : []);
  const occurrences = explainRun(solver, { seed, calls, occurrences: scored }, checked, oldMemory);
  const groups = occurrences.map((occurrence) => {
    const { clue } = occurrence;
    const lacksPoint = 'incident' in clue && !clue.point && clue.call > 0;
    const example = lacksPoint
      ? { ...occurrence, clue: { ...clue, point: pointOfCall(trace, clue.call) } }
      : occurrence;
    return { example, seeds: [seed] };
  });
  const findings = mergeAndRankFindings(describeGroups(groups, solver.source));
  if (!run.cause) return { run, findings };
  const cause = occurrences[0].clue.code;
  const isCause = ({ code, severity }: Finding): number => Number(code === cause && severity === 'error');
  return { run: { ...run, cause }, findings: findings.sort((a, b) => isCause(b) - isCause(a)) };
}

function isRareWaste({ example: { clue }, seeds }: ClueGroup, runs: number): boolean {
  const isWaste = clue.code === 'repeated-view' || (clue.code === 'wrong-declarations' && clue.how === 'many');
  return isWaste && seeds.length < MIN_WASTE_SHARE * runs;
}

function hasFailed({ occurrences }: RunClues): boolean {
  return occurrences[0]?.clue.isCause === true;
}

function explainRun(
  solver: BuiltSolver,
  run: RunClues,
  checked: CheckedRun | undefined,
  oldMemory: boolean,
): ClueOccurrence[] {
  const all = withCheckedRun(run, checked);
  const occurrences = (oldMemory ? withoutNamelessState(all) : all).map((occurrence) =>
    withSuspect(occurrence, solver.problems),
  );
  return hasFailed(run) ? assignCause(occurrences, { ...solver, checked }) : occurrences;
}

function buildDrafts({ source, problems }: BuiltSolver): FindingDraft[] {
  const builds = problems.every(({ severity }) => severity !== 'error');
  return [...problems, ...(builds ? lint(source) : [])].map((problem) => describeProblem(problem, source));
}

/** Puts each symptom under its cause. */
function describeGroups(groups: ClueGroup[], source: SolverSource): FindingDraft[] {
  const describe = ({ example, seeds }: ClueGroup): FindingDraft => describeClue(example, source, seeds);
  return groups
    .filter(({ example }) => !example.symptomOf)
    .map((group) => {
      const { clue } = group.example;
      const symptoms = groups.filter(({ example }) => clue.isCause && example.symptomOf === clueKey(clue));
      return {
        ...describe(group),
        ...(symptoms.length > 0 && { symptoms: mergeAndRankFindings(symptoms.map(describe)) }),
      };
    });
}

function withCauses(runs: RunList, causes: Map<number, FindingCode>): RunList {
  if (causes.size === 0) return runs;
  const corrected = (run: RunResult): RunResult =>
    run.cause && causes.has(run.seed) ? { ...run, cause: causes.get(run.seed) } : run;
  return {
    length: runs.length,
    at(index) {
      const run = runs.at(index);
      return run && corrected(run);
    },
    *[Symbol.iterator]() {
      for (const run of runs) yield corrected(run);
    },
  };
}
