import type { Outcome } from '../oracle/score';
import type { Trace } from '../oracle/trace';
import type { Incident, Variable } from '../solver/solver';
import type { Landscape, Point } from '../terrain/landscape';
import type { FindingCode } from './finding';

/** An incident, and how many calls had been made by then. */
export interface TimedIncident extends Incident {
  call: number;
}

/** All that is known of one run. */
export interface RunRecord {
  seed: number;
  landscape: Landscape;
  viewSize: number;
  /** The oracle answers calls 1 to callLimit + 1. The trace holds those and no later ones. */
  callLimit: number;
  trace: Trace;
  outcome: Outcome;
  returned?: Point;
  /** What ended a run that hung or crashed. */
  fault?: TimedIncident;
  /** Incidents that the run went on from. */
  warnings: readonly TimedIncident[];
}

/** How a run went, in brief. */
export interface RunBrief {
  outcome: Outcome;
  calls: number;
}

/** The same seed went otherwise when it was run alone (carried-state) or with another fill (uninitialized). */
export interface Divergence {
  code: 'carried-state' | 'uninitialized';
  /** The first call that differed, or the last call where only the answer did. */
  call: number;
  original: RunBrief;
  /** Missing where the second run was cut short. */
  other?: RunBrief;
  /** For carried-state: the variables to blame, where they are known. */
  variables: Variable[];
}

/** A sign of one finding in one run: cheap to make, and plain data. It is put into words only if it is shown. */
export interface Clue {
  code: FindingCode;
  call: number;
  /** True for the one clue that says why a failed run failed. */
  isCause: boolean;
  /** Clues with the same code but another incident's place are separate findings. */
  incident?: Incident;
}
