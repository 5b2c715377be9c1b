import type { Platform } from '../terrain/randomStream';
import type { SourcePlace } from './source';

export type CompilerChoice = 'bundled' | 'system';

export interface BuildOptions {
  viewSize: number;
  platform: Platform;
}

/** Why gcc's build may not do what the bundled compiler's does. */
export type GccDifference =
  | 'pointer-size'
  | 'pointer-count'
  | 'pointer-bytes'
  | 'too-few-bytes'
  | 'narrow-size'
  | 'order'
  | 'call-mismatch'
  | 'not-constant'
  | 'include-name'
  | 'missing-include';

/** Something the compiler or linker said, in its own words. Any error means that nothing runs. */
export interface BuildProblem {
  code:
    | 'compile-error'
    | 'compile-warning'
    | 'missing-entry'
    | 'harness-global'
    | 'view-size-mismatch'
    | 'uninitialized'
    | 'missing-return'
    | 'gcc-differs'
    | 'several-files';
  severity: 'error' | 'warning';
  detail: string;
  place?: SourcePlace;
  /** The variable or function that it is about. */
  name?: string;
  /** For `gcc-differs`. */
  reason?: GccDifference;
}

/** `artifact` is plain data for a worker to load. It is missing where the build failed. */
export interface Build<Artifact> {
  artifact?: Artifact;
  problems: BuildProblem[];
  /** Set where the build failed for lack of time, and so might succeed if tried again. */
  timedOut?: boolean;
}
