import type { Variable } from '../solver';
import type { Frame } from '../source';

/** As much as Linux gives a program. */
export const STACK_BYTES = 8 * 1024 * 1024;

/** The engine supplies these. As imports they take whatever signature the solver assumed, declared or not. */
export const HOST_FUNCTIONS = [
  'generate_view',
  'declare_peak',
  'print_view',
  'rand',
  'random',
  'srand',
  'srandom',
  'abort',
  '__assert_fail',
  '__ubsan_handle_out_of_bounds',
  '__ubsan_handle_divrem_overflow_abort',
] as const;

export interface StoredVariable extends Variable {
  address: number;
  size: number;
}

/** The code from `offsets[i]` up to the next offset comes from `frames[i]`, or from no line of the solver. */
export interface CodeMap {
  offsets: number[];
  frames: (Frame | undefined)[];
}

/** A solver that the bundled compiler has built. */
export interface CArtifact {
  kind: 'c';
  module: WebAssembly.Module;
  viewSize: number;
  codeMap: CodeMap;
  variables: StoredVariable[];
  /** The bytes that globals and statics take together. */
  staticBytes: number;
}

/** The index of the last offset that is not past `offset`, or -1. */
export function indexAt(offsets: readonly number[], offset: number): number {
  let low = 0;
  let high = offsets.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (offsets[middle] <= offset) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

export function frameAt(codeMap: CodeMap, offset: number): Frame | undefined {
  return codeMap.frames[indexAt(codeMap.offsets, offset)];
}
