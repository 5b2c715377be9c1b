import type { Outcome } from '../oracle/score';
import type { Trace } from '../oracle/trace';
import type { BuildProblem } from '../solver/build';
import type { Incident } from '../solver/incident';
import type { Variable } from '../solver/solver';
import type { SolverSource, Stack } from '../solver/source';
import type { Landscape, Point } from '../terrain/landscape';

/** An incident, and how many calls had been made by then. */
export interface TimedIncident extends Incident {
  call: number;
}

/** All that is known of one run. */
export interface RunRecord {
  seed: number;
  source: SolverSource;
  landscape: Landscape;
  viewSize: number;
  /** The oracle answers calls 1 to callLimit + 1. The trace holds those and no later ones. */
  callLimit: number;
  trace: Trace;
  outcome: Outcome;
  returned?: Point;
  /** What ended a run that hung or crashed. */
  fault?: TimedIncident;
  /** Incidents that did not end the run. */
  warnings: readonly TimedIncident[];
}

/** How a run went, in brief. */
export interface RunSummary {
  outcome: Outcome;
  calls: number;
  returned?: Point;
}

/** A second run of a seed differed: it ran alone (carried-state), or with other unset values (uninitialized). */
export interface Divergence {
  code: 'carried-state' | 'uninitialized';
  /** The first call that differed, or the last call where only the answer did. */
  call: number;
  /** True where the two runs made the same calls, and differ only in how they ended. */
  sameCalls: boolean;
  original: RunSummary;
  /** Missing where the second run was cut short. */
  other?: RunSummary;
  /** True where only the second run found the peak. */
  otherRunFound: boolean;
  /** True where the second run made the same calls, and then many more. */
  stoppedEarly: boolean;
  /** True where the runs differ only in that the first used an index outside an array. */
  onlyIndexDiffers: boolean;
  /** For carried-state: the variables to blame, where they are known. */
  variables: Variable[];
}

/** Calls that were made over and over. */
export interface Loop {
  firstCall: number;
  lastCall: number;
  times: number;
}

/** Why a search missed the peak. `point` is where it shows on the map. */
export type SearchCause = { call: number; point: Point } & (
  | {
      code: 'stuck-on-plateau';
      how: 'stopped' | 'stayed' | 'came-back';
      height: number;
      /** `flat`: the whole view is level. `top`: nothing in it is higher. `rim`: the cell only borders the plateau. */
      view: 'flat' | 'top' | 'rim' | 'sloping';
    }
  | { code: 'local-peak'; how: 'stopped' | 'stayed' | 'came-back'; height: number; peakHeight: number }
  | {
      code: 'cycle';
      loop: Loop;
      /** A lap's views, or its declarations where it has no view. */
      of: 'view' | 'declaration';
      /** How many different cells they are at. */
      cells: number;
      crossesPlateau: boolean;
      seenAt?: number;
      /** Where it stays in one place: the highest cell of its view, if that is not the centre. */
      higher?: Point;
      /** The first call of the lap that is off the map. */
      offMap?: { call: number; point: Point };
    }
  | {
      code: 'off-map';
      how: 'started' | 'left' | 'scattered';
      blindCalls: number;
      moved: boolean;
      wentDownhill: boolean;
    }
  | { code: 'missed-peak'; how: 'seen' | 'stood-on' | 'declared'; peakHeight: number; walkedPast: boolean }
  | { code: 'gave-up'; how: 'never-looked' }
  | { code: 'gave-up'; how: 'on-slope'; height: number; higher?: number }
  /** `farthest` holds the last row and the last column that any view showed. */
  | { code: 'gave-up'; how: 'never-saw'; farthest: Point }
  /** `axis` is set where the moves are right along the other one. */
  | { code: 'gave-up'; how: 'went-downhill'; highest: Point; next: Point; axis?: keyof Point }
  | { code: 'swapped-xy'; how: 'returned' | 'declared' | 'viewed' | 'indexed' }
  | { code: 'swapped-xy'; how: 'moved'; highest: Point; next: Point }
  | { code: 'view-coordinates'; how: 'returned' | 'declared'; mistake: 'within-view' | 'off-by-radius'; meant: Point }
  | { code: 'view-coordinates'; how: 'moved'; highest: Point; next: Point; bias?: Point }
);

/** The facts of a failed run that any search finding may quote. */
export interface FailedRun {
  peak: Point;
  width: number;
  height: number;
  viewSize: number;
  calls: number;
  ranOut: boolean;
  returned?: Point;
}

export type SearchClue = SearchCause & { isCause: true; run: FailedRun };
export type ClueOf<Code> = Extract<SearchClue, { code: Code }>;

export type CallPatternClue = { call: number; isCause: boolean; point: Point; calls: number } & (
  | { code: 'repeated-view'; repeats: number; earlierCall: number }
  | { code: 'wrong-declarations'; wrong: number; how: 'many' | 'swapped' | 'never-right' }
  | { code: 'never-declared' }
  | { code: 'path-overflow' }
);

/** `spent` is how many of a successful run's calls went on one habit. */
export type WastedCallsClue = { call: number; isCause: boolean; point: Point; calls: number; spent: number } & {
  /** The share of all calls that the habit took, over some seeds. */
  overall?: { seeds: number; share: number };
} & (
    | { code: 'blind-search'; uphill: number; isSweep: boolean }
    | { code: 'short-steps'; firstCall: number; lastCall: number; moves: number; stride: number }
    | { code: 'late-stop' }
  );

export interface IncidentClue {
  code: Incident['code'];
  call: number;
  isCause: boolean;
  endedRun: boolean;
  incident: Incident;
  /** Where the latest call was made. */
  point?: Point;
  /** Where the run crashed on the same line, then or later: the call after which it did. */
  crashCall?: number;
  /** Set where an index into a view looks like the landscape's row or column. */
  landscapeIndex?: 'row' | 'column';
  /** True where the seed found the peak when it ran alone, in memory that no earlier seed had used. */
  otherRunFound?: boolean;
}

export interface DivergenceClue extends Divergence {
  isCause: boolean;
}

/** A compiler's warning that a run has shown to matter. */
export interface ProblemClue {
  code: 'view-size-mismatch' | 'uninitialized' | 'missing-return';
  problem: BuildProblem;
  call: number;
  isCause: boolean;
  otherRunFound?: boolean;
}

/**
 * A sign of one finding in one run: cheap to make, and plain data. It is put into words only if it is shown.
 * `isCause` is true for the one clue that says why a failed run failed.
 */
export type Clue = SearchClue | CallPatternClue | WastedCallsClue | IncidentClue | DivergenceClue | ProblemClue;

/** A clue, with the run that it is from. */
export interface ClueOccurrence {
  clue: Clue;
  seed: number;
  calls: number;
  stack: Stack;
  /** The key of the clue that caused this one. */
  symptomOf?: string;
}

/** The clues of one run. If it failed, the cause comes first. */
export interface RunClues {
  seed: number;
  calls: number;
  occurrences: ClueOccurrence[];
}

/** What running a seed again with the sanitizers showed. */
export interface CheckedRun {
  seed: number;
  /** Those that hold for the scored run too. */
  incidents: TimedIncident[];
  /** True where it found the peak. A write outside an array harms nothing in a checked run. */
  foundPeak?: boolean;
  /** Whether it made the same calls as the scored run. */
  sameCalls?: boolean;
}

/** Whether the solver made more than a last view and a declaration after it had met the peak. */
export function searchedOn({ call, run }: ClueOf<'missed-peak'>): boolean {
  return run.calls > call + 2;
}

/** Clues with the same key are one finding. That of an incident has its line, and any other is just the code. */
export function clueKey(clue: Clue): string {
  if (!('incident' in clue)) return clue.code;
  const frame = clue.incident.stack[0];
  return frame ? `${clue.code} ${frame.file}:${frame.line}` : clue.code;
}
