import type { Variable } from '../solver';
import type { Frame } from '../source';

export interface Executable {
  file: string;
  /** Its log names frames by their place here. */
  frames: Frame[];
  /** True where its harness can start the solver afresh by itself, as all can but those for Windows. */
  canRestart: boolean;
}

/** A solver that the student's own compiler has built. */
export interface NativeArtifact {
  kind: 'native';
  /** A temporary folder, which `discardNative` removes. */
  folder: string;
  viewSize: number;
  /** Has the very instructions that the handout's command makes. It gives the score. */
  plain: Executable;
  /** Also checks indices and can name an endless loop. Missing where the compiler is too old for that. */
  checked?: Executable;
  variables: Variable[];
  /** True where it calls a part of the C library that remembers something from one run to the next. */
  hasLibraryState: boolean;
}
