import type { Point } from '../terrain/landscape';

export const VIEW = 0;
export const WRONG_DECLARATION = 1;
export const RIGHT_DECLARATION = 2;
export type CallKind = typeof VIEW | typeof WRONG_DECLARATION | typeof RIGHT_DECLARATION;

/**
 * The calls of one run, in order. People count calls from 1, so call N is at index N - 1.
 * The arrays may be longer than `length`.
 */
export interface Trace {
  length: number;
  /** A `CallKind` for each call. */
  kinds: Uint8Array;
  xs: Int32Array;
  ys: Int32Array;
}

export function emptyTrace(capacity: number = 1024): Trace {
  return { length: 0, kinds: new Uint8Array(capacity), xs: new Int32Array(capacity), ys: new Int32Array(capacity) };
}

export function record(trace: Trace, kind: CallKind, x: number, y: number): void {
  if (trace.length === trace.kinds.length) grow(trace);
  const index = trace.length++;
  trace.kinds[index] = kind;
  trace.xs[index] = x;
  trace.ys[index] = y;
}

function grow(trace: Trace): void {
  const larger = emptyTrace(2 * trace.length + 1);
  larger.kinds.set(trace.kinds);
  larger.xs.set(trace.xs);
  larger.ys.set(trace.ys);
  Object.assign(trace, larger, { length: trace.length });
}

/** A copy of the first calls that outlives the buffers, which the next run reuses. */
export function copyTrace(trace: Trace, maxCalls: number = trace.length): Trace {
  const length = Math.min(trace.length, maxCalls);
  return { length, kinds: trace.kinds.slice(0, length), xs: trace.xs.slice(0, length), ys: trace.ys.slice(0, length) };
}

/** The cell that a call asked about. */
export function pointOfCall(trace: Trace, call: number): Point {
  return { x: trace.xs[call - 1], y: trace.ys[call - 1] };
}
