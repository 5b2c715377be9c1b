import { type CallKind, type Trace, VIEW } from '../../oracle/trace';
import type { Point } from '../../terrain/landscape';
import type { RunRecord } from '../clue';

// Calls count from 1 here, and 0 stands for "no such call".

export function firstCall(trace: Trace, matches: (call: number) => boolean): number {
  for (let call = 1; call <= trace.length; call++) if (matches(call)) return call;
  return 0;
}

export function lastCall(trace: Trace, matches: (call: number) => boolean, from: number = trace.length): number {
  for (let call = from; call >= 1; call--) if (matches(call)) return call;
  return 0;
}

export function isView(trace: Trace, call: number): boolean {
  return trace.kinds[call - 1] === VIEW;
}

export function isCallAt(trace: Trace, call: number, kind: CallKind, { x, y }: Point): boolean {
  return trace.kinds[call - 1] === kind && trace.xs[call - 1] === x && trace.ys[call - 1] === y;
}

/** Whether the call is a view with the cell in it. */
export function shows({ trace, viewSize }: RunRecord, call: number, { x, y }: Point): boolean {
  const radius = viewSize >> 1;
  return (
    isView(trace, call) && Math.abs(trace.xs[call - 1] - x) <= radius && Math.abs(trace.ys[call - 1] - y) <= radius
  );
}

/** Whether the call touches no cell of the landscape. */
export function isBlind({ trace, viewSize, landscape }: RunRecord, call: number): boolean {
  const radius = isView(trace, call) ? viewSize >> 1 : 0;
  const x = trace.xs[call - 1];
  const y = trace.ys[call - 1];
  return x < -radius || y < -radius || x >= landscape.width + radius || y >= landscape.height + radius;
}

export function countBlindCalls(run: RunRecord): number {
  let count = 0;
  for (let call = 1; call <= run.trace.length; call++) if (isBlind(run, call)) count++;
  return count;
}

export function mirrored({ x, y }: Point): Point {
  return { x: y, y: x };
}

export function plus(a: Point, b: Point): Point {
  return { x: a.x + b.x, y: a.y + b.y };
}

export function minus(a: Point, b: Point): Point {
  return { x: a.x - b.x, y: a.y - b.y };
}

export function dot(a: Point, b: Point): number {
  return a.x * b.x + a.y * b.y;
}
