import type { Trace } from '../../oracle/trace';
import type { Loop } from '../clue';

/** A loop with a counter may be followed by a last view and a declaration. */
const MAX_CLOSING_CALLS = 2;
const MIN_LOOP_REPEATS = 3;
const MIN_LOOPED_CALLS = 6;

/** The first lap of the loop that the run ended in, if it ended in one. */
export function findLoop(trace: Trace, ranOut: boolean): Loop | undefined {
  // A long random search repeats a few calls by chance, which is not why it ran out.
  const minCalls = Math.max(MIN_LOOPED_CALLS, ranOut ? trace.length / 4 : 0);
  for (let closing = 0; closing <= (ranOut ? 0 : MAX_CLOSING_CALLS); closing++) {
    const loop = loopEndingAt(trace, trace.length - closing, minCalls);
    if (loop) return loop;
  }
  return undefined;
}

/** Knuth, Morris and Pratt's table over the calls read backwards gives the period of every ending in linear time. */
function loopEndingAt({ kinds, xs, ys }: Trace, end: number, minCalls: number): Loop | undefined {
  if (end < minCalls) return undefined;
  const same = (a: number, b: number): boolean => xs[a] === xs[b] && ys[a] === ys[b] && kinds[a] === kinds[b];
  const last = end - 1;
  const borders = new Int32Array(end);
  let looped = 0;
  let period = 0;
  for (let i = 1, border = 0; i < end; i++) {
    while (border > 0 && !same(last - i, last - border)) border = borders[border - 1];
    if (same(last - i, last - border)) border++;
    borders[i] = border;
    if (i + 1 >= MIN_LOOP_REPEATS * (i + 1 - border)) {
      looped = i + 1;
      period = looped - border;
    }
  }
  if (looped < minCalls) return undefined;
  return { firstCall: end - looped + 1, lastCall: end - looped + period, times: Math.floor(looped / period) };
}
