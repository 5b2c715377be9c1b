import type { Stack } from './source';

/** Something that went wrong while the solver ran. */
export interface Incident {
  code:
    | 'out-of-bounds'
    | 'null-pointer'
    | 'divide-by-zero'
    | 'stack-overflow'
    | 'out-of-memory'
    | 'infinite-loop'
    | 'assertion-failed'
    | 'exit-called'
    | 'uncaught-exception'
    | 'crashed'
    | 'reads-stdin'
    | 'clock-seeded'
    | 'missing-return';
  stack: Stack;
  /** The assertion's text, the exception's message, or whatever else names the cause. */
  detail?: string;
  /** For out-of-bounds, where they are known: the index used, and how many elements the array has. */
  index?: number;
  length?: number;
  /** For exit-called. */
  status?: number;
}
