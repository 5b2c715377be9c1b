import type { FindingCode } from '../../finding';

export interface HintClassification {
  /** `one-fix`: all lines with this hint are one mistake. `bug`: it compiles, but is almost surely wrong. */
  kind?: 'unused' | 'one-fix' | 'bug';
  /** The fault that a run will probably show. */
  predicts?: FindingCode;
}

interface Conditions {
  /** The line must match this. The definitions of the macros that it uses follow it, one a line. */
  line?: RegExp;
  /** The line from the compiler's column on must match this. */
  at?: RegExp;
}

/** What clang, gcc or a linker says, and the hint for it. $1 is the first group that matched in `says`, `line` or `at`. */
export type Rule = [says: RegExp, hint: string, more?: HintClassification & Conditions];
