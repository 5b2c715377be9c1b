import type { Trace } from '../../oracle/trace';
import type { Lap } from '../clue';

/** A loop with a counter may be followed by a last view and a declaration. */
const MOST_CLOSING_CALLS = 2;
const LEAST_LAPS = 3;
const LEAST_LOOPED_CALLS = 6;

/** The first lap of the loop that the run ended in, if it ended in one. */
export function findLap(trace: Trace, ranOut: boolean): Lap | undefined {
  // A long random search repeats a few calls by chance, which is not why it ran out.
  const leastCalls = Math.max(LEAST_LOOPED_CALLS, ranOut ? trace.length / 4 : 0);
  for (let closing = 0; closing <= (ranOut ? 0 : MOST_CLOSING_CALLS); closing++) {
    const lap = lapEndingAt(trace, trace.length - closing, leastCalls);
    if (lap) return lap;
  }
  return undefined;
}

/** Knuth, Morris and Pratt's table over the calls read backwards gives the period of every ending in linear time. */
function lapEndingAt({ kinds, xs, ys }: Trace, end: number, leastCalls: number): Lap | undefined {
  if (end < leastCalls) return undefined;
  const same = (a: number, b: number): boolean => xs[a] === xs[b] && ys[a] === ys[b] && kinds[a] === kinds[b];
  const last = end - 1;
  const borders = new Int32Array(end);
  let looped = 0;
  let period = 0;
  for (let i = 1, border = 0; i < end; i++) {
    while (border > 0 && !same(last - i, last - border)) border = borders[border - 1];
    if (same(last - i, last - border)) border++;
    borders[i] = border;
    if (i + 1 >= LEAST_LAPS * (i + 1 - border)) {
      looped = i + 1;
      period = looped - border;
    }
  }
  if (looped < leastCalls) return undefined;
  return { firstCall: end - looped + 1, lastCall: end - looped + period, times: Math.floor(looped / period) };
}
