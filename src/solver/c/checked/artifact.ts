import type { SourcePlace } from '../../source';
import type { CArtifact } from '../artifact';

/** What a report can say of a variable. */
export interface Declaration {
  /** Missing for what the compiler made up. */
  name?: string;
  shape: 'variable' | 'pointer' | 'struct' | 'array';
  /** Of an array: how many elements it has, or rows where it has several dimensions. */
  length?: number;
  hasRows?: boolean;
  /** The function of a local variable. */
  owner?: string;
  place?: SourcePlace;
  /** Set for the value that `owner` returns. */
  isResult?: boolean;
  isConstant?: boolean;
}

/** Locals are renamed to this and their number, since the sanitizers know a variable only by its name. */
export const LOCAL_PREFIX = 'local.';

export interface Declarations {
  locals: Declaration[];
  /** By the linker's name. */
  globals: Map<string, Declaration>;
}

/** A solver built with the sanitizers. */
export interface CheckedArtifact extends Declarations {
  kind: 'checked';
  program: CArtifact;
}
