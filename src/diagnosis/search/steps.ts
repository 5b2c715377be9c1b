import { OFF_MAP, type Point, samePoint } from '../../terrain/landscape';
import type { RunRecord, SearchCause } from '../clue';
import { isView, minus, mirrored, plus, pointOfCall } from './calls';
import { lookFrom } from './ground';

/** A habit shows in the first steps, and each one costs a view to study. */
const MOST_CALLS_STUDIED = 48;

/** A move from one view to the next, made from a view that had higher ground in it. */
export interface Step {
  call: number;
  from: Point;
  /** From the centre to the highest cell. */
  uphill: Point;
  move: Point;
}

export function readSteps(run: RunRecord): Step[] {
  const { trace } = run;
  const steps: Step[] = [];
  let previous = 0;
  for (let call = 1; call <= Math.min(trace.length, MOST_CALLS_STUDIED); call++) {
    if (!isView(trace, call)) continue;
    if (previous) {
      const from = pointOfCall(trace, previous);
      const { highest, top } = lookFrom(run, from);
      if (top !== OFF_MAP && !samePoint(highest, from)) {
        steps.push({ call, from, uphill: minus(highest, from), move: minus(pointOfCall(trace, call), from) });
      }
    }
    previous = call;
  }
  return steps;
}

function dot(a: Point, b: Point): number {
  return a.x * b.x + a.y * b.y;
}

/** Whether a move goes the given way: by any multiple of it, or by the same number of cells along each axis. */
function follows(move: Point, way: Point): boolean {
  if (dot(move, way) <= 0) return false;
  if (move.x * way.y === move.y * way.x) return true;
  const stride = Math.max(Math.abs(move.x), Math.abs(move.y));
  return move.x === stride * Math.sign(way.x) && move.y === stride * Math.sign(way.y);
}

export function mostlyClimbs(steps: Step[]): boolean {
  return steps.length > 0 && steps.filter((step) => dot(step.move, step.uphill) > 0).length >= 0.75 * steps.length;
}

export function onlyDescends(steps: Step[]): boolean {
  return steps.length > 0 && steps.every((step) => dot(step.move, step.uphill) < 0);
}

/** Whether the solver moves a cell at a time, and so may heed only the cells next to it. */
export function creeps(steps: Step[]): boolean {
  return steps.length > 0 && steps.every(({ move }) => Math.abs(move.x) <= 1 && Math.abs(move.y) <= 1);
}

/**
 * A mix-up of coordinates that accounts for the solver's moves where plain climbing does not. A blind walk fits
 * any of them for a while, so the moves must also vary, or `answerIsMirrored` must bear a swap out.
 */
export function explainSteps(run: RunRecord, steps: Step[], answerIsMirrored: boolean): SearchCause | undefined {
  const corner = { x: run.viewSize >> 1, y: run.viewSize >> 1 };
  const mixUps: { code: 'swapped-xy' | 'view-coordinates'; fits(step: Step): boolean }[] = [
    { code: 'swapped-xy', fits: ({ move, uphill }) => follows(move, mirrored(uphill)) },
    { code: 'view-coordinates', fits: ({ move, uphill }) => samePoint(move, plus(uphill, corner)) },
    { code: 'view-coordinates', fits: ({ from, move, uphill }) => samePoint(plus(from, move), plus(uphill, corner)) },
    { code: 'view-coordinates', fits: ({ from, move, uphill }) => samePoint(plus(from, move), uphill) },
  ];
  for (const { code, fits } of mixUps) {
    const fitting = steps.filter(fits);
    const telling = fitting.find(({ move, uphill }) => !follows(move, uphill));
    if (!telling || fitting.length < 0.9 * steps.length) continue;
    const varies = fitting.some(({ move }) => !samePoint(move, fitting[0].move));
    const isSwap = code === 'swapped-xy';
    const isBorneOut = isSwap ? (varies && !onlyDescends(fitting)) || answerIsMirrored : varies;
    if (!isBorneOut) continue;
    const { call, from, uphill, move } = telling;
    return { code, how: 'moved', call, point: from, highest: plus(from, uphill), next: plus(from, move) };
  }
  return undefined;
}
