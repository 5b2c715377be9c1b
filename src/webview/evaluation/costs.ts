import type { RunResult } from '../../evaluation/report';

const MAX_EVEN_BINS = 12;
/** Where the slowest run is this many times the median, even bins would put nearly all runs in the first. */
const LONG_TAIL = 10;

/** Runs of `from` to `to` calls, both included. */
export interface Bin {
  from: number;
  to: number;
  count: number;
}

/** The calls of the runs that found the peak, fewest first. */
export function foundCalls(runs: readonly RunResult[]): Float64Array {
  return Float64Array.from(
    runs.filter((run) => run.outcome === 'found'),
    (run) => run.calls,
  ).sort();
}

/** From 0 for the cheapest run to 1 for the dearest, by ratio, so that one slow run doesn't flatten the rest. */
export function relativeCost(calls: number, sorted: Float64Array): number {
  const [least, most] = [sorted[0] + 1, sorted[sorted.length - 1] + 1];
  return most > least ? Math.log((calls + 1) / least) / Math.log(most / least) : 0;
}

export function binCalls(sorted: Float64Array): Bin[] {
  if (sorted.length === 0) return [];
  const [least, median, most] = [sorted[0], sorted[sorted.length >> 1], sorted[sorted.length - 1]];
  const hasLongTail = most - least > MAX_EVEN_BINS && most > LONG_TAIL * median;
  const edges = hasLongTail ? growingEdges(least, most) : evenEdges(least, most);
  const bins = edges.slice(1).map((next, index) => ({ from: edges[index], to: next - 1, count: 0 }));
  let index = 0;
  for (const calls of sorted) {
    while (calls > bins[index].to) index++;
    bins[index].count++;
  }
  return bins;
}

/** 1, 2, 5, 10, 20, 50 and so on. */
function roundNumber(index: number): number {
  return [1, 2, 5][index % 3] * 10 ** Math.floor(index / 3);
}

function evenEdges(least: number, most: number): number[] {
  for (let index = 0; ; index++) {
    const step = roundNumber(index);
    const first = Math.floor(least / step);
    const bins = Math.floor(most / step) - first + 1;
    if (bins <= MAX_EVEN_BINS) return Array.from({ length: bins + 1 }, (_, edge) => (first + edge) * step);
  }
}

function growingEdges(least: number, most: number): number[] {
  const edges = [0];
  for (let index = 0; edges[edges.length - 1] <= most; index++) edges.push(roundNumber(index));
  return edges.slice(edges.findLastIndex((edge) => edge <= least));
}
