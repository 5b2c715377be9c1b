// Where the calls go in runs that find the peak.
import { pointOfCall } from '../oracle/trace';
import { OFF_MAP, type Point } from '../terrain/landscape';
import type { ClueOccurrence, WastedCallsClue, RunClues, RunRecord } from './clue';
import { firstCall, isView, minus, shows } from './search/calls';
import { isSweep } from './search/sweep';

/** A search is blind where it is long, few moves go uphill, and most views are far from the best one so far. */
const BLIND = { minViews: 20, maxUphillShare: 0.6, minFarShare: 0.5 };
/** The cosines of the angles within which a move is uphill (about 45°), and two slopes are the same (about 25°). */
const UPHILL = 0.7;
const SAME_SLOPE = 0.9;
const MIN_STEPS_IN_A_ROW = 3;
/** Advice is given for a habit: it needs this share of all calls, and this many calls on each seed and in all. */
const HABIT = { share: { 'blind-search': 0.25, 'short-steps': 0.4, 'late-stop': 0.2 }, perSeed: 3, inAll: 200 };

/** The calls of a successful run that a better search would save. */
export function effortClues(run: RunRecord): WastedCallsClue[] {
  const { trace, landscape } = run;
  const calls = trace.length;
  const seenAt = firstCall(trace, (call) => shows(run, call, landscape.peak));
  const views: number[] = [];
  for (let call = 1; call <= (seenAt || calls); call++) if (isView(trace, call)) views.push(call);
  const { uphill, far, steps, longest } = readApproach(run, views);
  const at = (call: number): Pick<WastedCallsClue, 'isCause' | 'call' | 'point' | 'calls'> => ({
    isCause: false,
    call,
    point: pointOfCall(trace, call),
    calls,
  });
  const clues: WastedCallsClue[] = [];
  const isBlind = uphill < BLIND.maxUphillShare * views.length && far >= BLIND.minFarShare * views.length;
  if (isBlind && views.length >= BLIND.minViews) {
    clues.push({
      code: 'blind-search',
      ...at(views[views.length - 1]),
      spent: views.length,
      uphill,
      isSweep: isSweep(run),
    });
  } else if (steps > 0) {
    clues.push({ code: 'short-steps', ...at(longest.firstCall), spent: steps, ...longest });
  }
  // One call after the peak is in view is needed, to declare it.
  if (seenAt && calls > seenAt + 1) clues.push({ code: 'late-stop', ...at(seenAt), spent: calls - seenAt - 1 });
  return clues;
}

interface Approach {
  uphill: number;
  /** Views that are lower than an earlier one, and far from it. */
  far: number;
  /** Short moves, several in a row, up a slope that kept its direction. */
  steps: number;
  /** The most of them in a row. `stride` is the longest of those, in rows or columns. */
  longest: { firstCall: number; lastCall: number; moves: number; stride: number };
}

function readApproach(run: RunRecord, views: number[]): Approach {
  const { trace, landscape, viewSize } = run;
  const none = { firstCall: 0, lastCall: 0, moves: 0, stride: 0 };
  const approach: Approach = { uphill: 0, far: 0, steps: 0, longest: none };
  let best = { point: { x: 0, y: 0 }, height: -Infinity };
  let row = none;
  let rowSlope: Point | undefined;
  views.forEach((call, index) => {
    const point = pointOfCall(trace, call);
    const height = landscape.heightAt(point.x, point.y);
    if (height > best.height) best = { point, height };
    else if (reach(minus(point, best.point)) > 2 * viewSize) approach.far++;

    const next = views[index + 1];
    if (!next) return;
    const move = minus(pointOfCall(trace, next), point);
    // Asking for the same view twice is another finding, and interrupts nothing.
    if (reach(move) === 0) return;
    const slope = height === OFF_MAP ? undefined : slopeAt(run, point, height);
    const isUphill = slope !== undefined && cosine(move, slope) >= UPHILL;
    if (isUphill) approach.uphill++;
    if (!isUphill || reach(move) > viewSize) return void (rowSlope = undefined);
    if (!rowSlope || cosine(slope, rowSlope) < SAME_SLOPE) [rowSlope, row] = [slope, { ...none, firstCall: call }];
    row = { ...row, lastCall: next, moves: row.moves + 1, stride: Math.max(row.stride, reach(move)) };
    if (row.moves >= MIN_STEPS_IN_A_ROW) approach.steps += row.moves === MIN_STEPS_IN_A_ROW ? row.moves : 1;
    if (row.moves > approach.longest.moves) approach.longest = row;
  });
  return approach;
}

/** Four cells give the direction, at a small part of a view's cost. */
function slopeAt({ landscape, viewSize }: RunRecord, { x, y }: Point, centre: number): Point {
  const radius = viewSize >> 1;
  const rise = (dx: number, dy: number): number => {
    const ahead = landscape.heightAt(x + dx, y + dy);
    const behind = landscape.heightAt(x - dx, y - dy);
    if (ahead === OFF_MAP) return behind === OFF_MAP ? 0 : centre - behind;
    return behind === OFF_MAP ? ahead - centre : (ahead - behind) / 2;
  };
  return { x: rise(radius, 0), y: rise(0, radius) };
}

function reach({ x, y }: Point): number {
  return Math.max(Math.abs(x), Math.abs(y));
}

/** NaN where either has no direction. */
function cosine(a: Point, b: Point): number {
  return (a.x * b.x + a.y * b.y) / Math.sqrt((a.x ** 2 + a.y ** 2) * (b.x ** 2 + b.y ** 2));
}

export function isWastedCalls(occurrence: ClueOccurrence): occurrence is ClueOccurrence & { clue: WastedCallsClue } {
  return 'spent' in occurrence.clue;
}

/** The habits of some successful runs, each with a typical run as its example. */
export function findHabits(runs: readonly RunClues[]): { example: ClueOccurrence; seeds: number[] }[] {
  const calls = runs.reduce((sum, run) => sum + run.calls, 0);
  const wasted = runs.flatMap(({ occurrences }) => occurrences.filter(isWastedCalls));
  return Object.entries(HABIT.share).flatMap(([code, minShare]) => {
    const alike = wasted.filter(({ clue }) => clue.code === code).sort((a, b) => a.clue.spent - b.clue.spent);
    const spent = alike.reduce((sum, { clue }) => sum + clue.spent, 0);
    if (spent < Math.max(minShare * calls, HABIT.perSeed * runs.length, HABIT.inAll)) return [];
    const typical = alike[alike.length >> 1];
    const overall = { seeds: runs.length, share: spent / calls };
    const seeds = new Set(alike.map(({ seed }) => seed));
    const example = { ...typical, clue: { ...typical.clue, overall } };
    return [{ example, seeds: runs.map(({ seed }) => seed).filter((seed) => seeds.has(seed)) }];
  });
}
