import type { RunRecord } from '../clue';
import { isView } from './calls';

const MIN_LINES = 3;
const MIN_REGULAR_SHARE = 0.9;

/** Whether the views go line by line: nearly all moves are one of two, and no line is most of the run. */
export function isSweep({ trace }: RunRecord): boolean {
  if (trace.length < MIN_LINES ** 2) return false;
  const counts = new Map<number, number>();
  let moves = 0;
  let previous = { call: 0, move: NaN };
  let straight = 0;
  let longestLine = 0;
  for (let call = 1; call <= trace.length; call++) {
    if (!isView(trace, call)) continue;
    const [to, from] = [call - 1, previous.call - 1];
    const move = (trace.xs[to] - trace.xs[from]) * 4096 + trace.ys[to] - trace.ys[from];
    if (previous.call) {
      counts.set(move, (counts.get(move) ?? 0) + 1);
      moves++;
    }
    straight = move === previous.move ? straight + 1 : 1;
    longestLine = Math.max(longestLine, straight);
    previous = { call, move };
  }
  const [first, second] = [...counts.values()].sort((a, b) => b - a);
  return longestLine >= MIN_LINES && longestLine * MIN_LINES <= moves && first + second >= MIN_REGULAR_SHARE * moves;
}
