import type { Assignment } from '../assignment/assignment';
import type { CompilerChoice } from '../solver/build';
import type { SolverSource } from '../solver/source';
import type { Evaluation } from './report';

export interface EvaluationRequest {
  source: SolverSource;
  assignment: Assignment;
  compiler: CompilerChoice;
  seeds: readonly number[];
  /** Starts every seed fresh, as `single_run` does, instead of carrying globals through a block. */
  alone?: boolean;
  /**
   * A secret from which each seed's landscape is derived, so that the seeds are only labels, and the solver's
   * `rand()` tells nothing about the landscape.
   */
  key?: string;
  /** Turns each landscape by 180 degrees. Its size and the solver's random numbers stay as they are. */
  upsideDown?: boolean;
  /** Seeds that have not ended within this many seconds' worth of work are skipped, alike on any machine. */
  totalSeconds?: number;
  /** The same by the clock. By default it is only a backstop, far above `totalSeconds`. */
  clockSeconds?: number;
  /** Leaves out the checked runs, which find the faults in C that a scored run can't see, and cost one more build. */
  unchecked?: boolean;
  /** Also leaves out the extra runs that look for carried state, and all source lines and printed text. */
  scoresOnly?: boolean;
}

export interface Progress {
  phase: 'compiling' | 'running';
  done: number;
  failed: number;
  total: number;
}

export interface EvaluationOptions {
  /** Ends the work at once, and rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Called at most about ten times a second. */
  onProgress?: (progress: Progress) => void;
  /** Gets the score and the findings so far, where checked runs are still to come. They never change a score. */
  onScored?: (evaluation: Evaluation) => void;
}
