// What the engine asks of a worker, and what comes back.
import type { CheckedRun, ClueOccurrence, RunClues } from '../diagnosis/clue';
import type { NamedValue } from '../diagnosis/finding';
import type { Outcome } from '../oracle/score';
import type { CheckedArtifact } from '../solver/c/checked/artifact';
import type { Incident } from '../solver/incident';
import type { SolverSource } from '../solver/source';
import type { StoredWorld } from '../terrain/terrain';
import type { Artifact } from './compilers';
import type { Fault } from './inspected/fault';
import type { CallSite, LandscapePreview, Replay } from './report';
import type { EvaluationRequest } from './request';
import type { RunColumns } from './runTable';
import { type WorldRules, worldRulesOf } from './world';

/** A solver's globals carry over through this many seeds, as in the course's evaluation. */
export const BLOCK_SIZE = 100;
/** How many failed runs of an evaluation are explained one by one. */
export const MAX_FAILURES = 200;

/** What all the tasks of one request share. It crosses to each worker once. */
export interface TaskSetup extends WorldRules {
  solver?: { artifact: Artifact; source: SolverSource; alone: boolean; scoresOnly: boolean };
}

export function setupOf<Built extends Artifact>(
  request: EvaluationRequest,
  artifact: Built,
): TaskSetup & { solver: TaskSetup['solver'] & { artifact: Built } } {
  const { source, alone = false, scoresOnly = false } = request;
  return { ...worldRulesOf(request), solver: { artifact, source, alone, scoresOnly } };
}

export type { ClueOccurrence };

/** The runs that show one finding. */
export interface ClueGroup {
  example: ClueOccurrence;
  seeds: number[];
}

/** What a task may still spend of its evaluation's limit. */
export interface Budget {
  /** In steps. */
  work: number;
  /** By the clock. */
  seconds: number;
}

export interface Spending extends Budget {
  /** True where the clock ended a run, so that a faster machine might give another result. */
  clockEndedARun: boolean;
}

export type CutShort = { by: 'hangs' | 'memory'; inARow: number } | { by: 'work' | 'clock' };

export interface BlocksTask {
  /** Whole blocks, but for the last of an evaluation. */
  seeds: number[];
  /** The first block of an evaluation is also searched for carried state, unset variables and call sites. */
  isFirst: boolean;
  failuresWanted: number;
  budget: Budget;
}

export interface BlocksResult {
  /** How many of the seeds were run. Fewer than all where `cutShort` says why. */
  count: number;
  cutShort?: CutShort;
  failed: number;
  runs: RunColumns;
  /** The first block's clues are kept run by run, since its checked runs may show other causes. */
  firstBlock?: RunClues[];
  /** Of the other blocks. */
  groups: Map<string, ClueGroup>;
  failures: ClueOccurrence[];
  callSites: CallSite[];
  /** Without the extra runs of the first block. */
  spending: Spending;
}

export interface ReplayTask {
  /** The seeds whose runs leave the state that `seed` starts in. */
  before: number[];
  seed: number;
  /** Whether to run it again, alone and with another fill. */
  rerun: boolean;
}

export type ReplayResult = Omit<Replay, 'solver' | 'settings' | 'findings'> & { occurrences: ClueOccurrence[] };

export interface SeedToCheck {
  seed: number;
  /** How the scored run went, where that is known. */
  scored?: { outcome: Outcome; calls: number };
}

export interface CheckTask {
  artifact: CheckedArtifact;
  /** Consecutive runs, the first of them fresh. */
  seeds: SeedToCheck[];
  /** The last seed is then run whatever the others have cost. */
  isReplay: boolean;
}

/** `isWhole` is false where the budget ended the run. */
export type CheckResult = (CheckedRun & { isWhole: boolean })[];

/** Faults, each with its seed and the seeds whose runs leave the state that it starts in. */
export type ValuesTask = { before: number[]; seed: number; fault: Fault }[];

export interface Tasks {
  blocks: { task: BlocksTask; result: BlocksResult };
  replay: { task: ReplayTask; result: ReplayResult };
  check: { task: CheckTask; result: CheckResult };
  values: { task: ValuesTask; result: NamedValue[][] };
  world: { task: { seed: number }; result: StoredWorld };
  survey: { task: { seed: number }; result: LandscapePreview };
}

/** A run that took its worker down. When the task is done again, that run is ended after `call` calls. */
export interface KnownFault {
  call: number;
  fault: Incident;
}

/** By the number of the run within its task, from 1. */
export type KnownFaults = Record<number, KnownFault>;

export type TaskRequest = { [Kind in keyof Tasks]: { kind: Kind; task: Tasks[Kind]['task'] } }[keyof Tasks];

export type ToWorker = TaskRequest & {
  /** Left out where it is that of the worker's last task. */
  setup?: TaskSetup;
  /** True where the solver is the same build as in the worker's last task. */
  isSameBuild: boolean;
  stops: KnownFaults;
};

export type FromWorker =
  | { type: 'done'; result: unknown }
  | { type: 'failed'; message: string; stack?: string; isUserError: boolean }
  | { type: 'process'; pid: number; running: boolean };
