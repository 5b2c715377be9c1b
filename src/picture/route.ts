import { type Trace, VIEW } from '../oracle/trace';
import type { Point } from '../terrain/landscape';
import { type Box, clamp } from './geometry';

/** A trace made ready to draw. All calls count from 1. */
export interface Route {
  trace: Trace;
  /** Where each call is drawn: its own cell, or the edge of the picture for one that lies beyond it. */
  xs: Int32Array;
  ys: Int32Array;
  /** The views that were reached by a step not taken before, and the view that each step came from. */
  steps: number[];
  stepOrigins: number[];
  /** The declarations of a cell not declared before. */
  declarations: number[];
}

const MEMORY_BITS = 14;

/** Leaves out repeats, so that 40,000 calls round one loop cost no more to draw than one lap. */
export function routeOf(trace: Trace, limits: Box): Route {
  const xs = trace.xs.slice(0, trace.length).map((x) => clamp(x, limits.left, limits.left + limits.width));
  const ys = trace.ys.slice(0, trace.length).map((y) => clamp(y, limits.top, limits.top + limits.height));
  const route: Route = { trace, xs, ys, steps: [], stepOrigins: [], declarations: [] };
  // A small table that forgets when it is crowded. Forgetting only draws a step twice.
  const knownEnds = new Int32Array(2 ** MEMORY_BITS).fill(-1);
  const knownOrigins = new Int32Array(2 ** MEMORY_BITS);
  const same = (a: number, b: number): boolean =>
    xs[a] === xs[b] && ys[a] === ys[b] && trace.kinds[a] === trace.kinds[b];
  let lastView = -1;
  for (let end = 0; end < trace.length; end++) {
    const isView = trace.kinds[end] === VIEW;
    const origin = isView && lastView >= 0 ? lastView : end;
    if (isView) lastView = end;
    const slot = [xs[end], ys[end], xs[origin], ys[origin]].reduce(mix, trace.kinds[end]) >>> (32 - MEMORY_BITS);
    if (knownEnds[slot] >= 0 && same(knownEnds[slot], end) && same(knownOrigins[slot], origin)) continue;
    knownEnds[slot] = end;
    knownOrigins[slot] = origin;
    (isView ? route.steps : route.declarations).push(end + 1);
    if (isView) route.stepOrigins.push(origin + 1);
  }
  return route;
}

function mix(hash: number, value: number): number {
  return Math.imul(hash ^ value, 0x9e3779b1) + 1;
}

export function drawnAt(route: Route, call: number): Point {
  return { x: route.xs[call - 1], y: route.ys[call - 1] };
}

/** The last view up to and including `call`, or 0 where there is none. */
export function latestView(trace: Trace, call: number): number {
  return call < 1 ? 0 : trace.kinds.lastIndexOf(VIEW, call - 1) + 1;
}

/** How many of the ascending `calls` are at most `call`. */
export function countUpTo(calls: ArrayLike<number>, call: number): number {
  let low = 0;
  let high = calls.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (calls[middle] <= call) low = middle + 1;
    else high = middle;
  }
  return low;
}
