import type { SourcePlace, Stack } from './source';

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
    | 'missing-return'
    | 'uninitialized'
    | 'use-after-free'
    | 'invalid-free'
    | 'read-only-write'
    | 'integer-overflow'
    | 'memory-leak';
  stack: Stack;
  /** The assertion's text, the exception's message, or whatever else names the cause. */
  detail?: string;
  /** For out-of-bounds, where they are known: the index used, and how many elements the array has. */
  index?: number;
  length?: number;
  /** For exit-called. */
  status?: number;

  // Only a checked run knows the rest.

  /** The variable. For a block from malloc, what it was assigned to. For missing-return, the function. */
  name?: string;
  access?: 'read' | 'write';
  /** Where the variable was declared, or the block allocated and freed. */
  related?: (SourcePlace & { note: string })[];
  /** True where gcc's build would probably crash. */
  crashesHarness?: boolean;
  /** The moment: how many of the solver's functions and turns of its loops had begun since the latest call. */
  turn?: number;
  memory?: MemoryFault;
  /** True where the checked run had left the scored run's path by then, after `call` calls, because of another fault. */
  isOffPath?: boolean;
}

/** What a checked run saw, in more detail than a code. `via` is the library function that did it for the solver. */
export type MemoryFault = { via?: string } & (
  | {
      kind: 'overrun';
      of: 'array' | 'variable' | 'block' | 'literal';
      bytes: number;
      /** Of the first byte outside, from the start. */
      offset: number;
      /** Of a row, where the array has rows. */
      elementBytes?: number;
      hasRows?: boolean;
    }
  | { kind: 'wild-pointer' }
  | { kind: 'freed' | 'closed' | 'out-of-scope' }
  | { kind: 'returned'; from?: string }
  | { kind: 'freed-twice' | 'closed-twice' | 'not-allocated' | 'inside-block' }
  | { kind: 'unset'; of: 'variable' | 'array' | 'struct' | 'pointer' | 'block'; isAnswer?: boolean }
  | { kind: 'no-return' }
  | { kind: 'literal' | 'constant' }
  | { kind: 'overflow'; calculation: string; type: string; max: string; isDivision: boolean }
  | { kind: 'leak'; bytes: number }
);
