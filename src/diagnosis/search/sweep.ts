import { pointOfCall } from '../../oracle/trace';
import type { Point } from '../../terrain/landscape';
import type { RunRecord } from '../clue';
import { dot, isView, minus } from './calls';
import { mostlyFollowsSlope, type Step } from './steps';

const MIN_LINES = 3;
const MIN_REGULAR_SHARE = 0.9;
const MIN_BACK_SHARE = 0.5;

/** Whether the views go line by line: nearly all moves are one of two, they go back and forth, and no line is most of the run. */
export function isSweep({ trace }: RunRecord): boolean {
  if (trace.length < MIN_LINES ** 2) return false;
  const kinds = new Map<number, { move: Point; count: number }>();
  let moves = 0;
  let previous = { call: 0, key: NaN };
  let straight = 0;
  let longestLine = 0;
  for (let call = 1; call <= trace.length; call++) {
    if (!isView(trace, call)) continue;
    const [to, from] = [call - 1, previous.call - 1];
    const key = (trace.xs[to] - trace.xs[from]) * 4096 + trace.ys[to] - trace.ys[from];
    if (previous.call) {
      const kind = kinds.get(key);
      if (kind) kind.count++;
      else kinds.set(key, { move: minus(pointOfCall(trace, call), pointOfCall(trace, previous.call)), count: 1 });
      moves++;
    }
    straight = key === previous.key ? straight + 1 : 1;
    longestLine = Math.max(longestLine, straight);
    previous = { call, key };
  }
  if (longestLine < MIN_LINES || longestLine * MIN_LINES > moves) return false;
  const byCount = [...kinds.values()].sort((a, b) => b.count - a.count);
  const [first, second] = byCount;
  // A climb can also use only two moves, such as straight on and diagonal, but it does not turn back.
  const along = byCount.map(({ move, count }) => count * dot(move, first.move));
  const [forth, back] = [1, -1].map((sign) => along.reduce((sum, way) => sum + Math.max(0, sign * way), 0));
  return first.count + second.count >= MIN_REGULAR_SHARE * moves && back >= MIN_BACK_SHARE * forth;
}

/** Climbs that start again and again from one corner also go back and forth, but they read their views. */
export function isBlindSweep(run: RunRecord, steps: Step[]): boolean {
  return isSweep(run) && !mostlyFollowsSlope(steps);
}
