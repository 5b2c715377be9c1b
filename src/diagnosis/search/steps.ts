import { pointOfCall } from '../../oracle/trace';
import { OFF_MAP, type Point, samePoint } from '../../terrain/landscape';
import type { RunRecord } from '../clue';
import { dot, isView, minus } from './calls';
import { lookFrom } from './viewSummary';

/** A habit shows in the first steps, and each one costs a view to study. */
const MAX_CALLS_STUDIED = 200;
/** Fewer steps than this make no habit. */
export const MIN_STEPS = 3;
const HABIT_SHARE = 0.75;
/** Times the way to the highest cell of the view. */
const LONG_MOVE = 3;
/** The highest cell is often a corner, which can lie 45 degrees off the true slope. */
const MIN_COSINE = 0.65;
const MIN_CLIMBING_SHARE = 0.1;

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
  for (let call = 1; call <= Math.min(trace.length, MAX_CALLS_STUDIED); call++) {
    if (!isView(trace, call)) continue;
    if (previous) {
      const from = pointOfCall(trace, previous);
      const { highest, top } = lookFrom(run, from);
      const move = minus(pointOfCall(trace, call), from);
      // A jump after a wrong declaration is a fresh start, and says nothing of how the solver climbs.
      const isRestart = call > previous + 1 && Math.hypot(move.x, move.y) > run.viewSize;
      const isSecondLook = move.x === 0 && move.y === 0;
      if (top !== OFF_MAP && !samePoint(highest, from) && !isRestart && !isSecondLook) {
        steps.push({ call, from, uphill: minus(highest, from), move });
      }
    }
    previous = call;
  }
  return steps;
}

/** Whether a move goes the given way: by any multiple of it, or by the same number of cells along each axis. */
export function follows(move: Point, way: Point): boolean {
  if (dot(move, way) <= 0) return false;
  if (move.x * way.y === move.y * way.x) return true;
  const stride = Math.max(Math.abs(move.x), Math.abs(move.y));
  return move.x === stride * Math.sign(way.x) && move.y === stride * Math.sign(way.y);
}

/** Most jumps to a random place also lead towards the middle, and so a little uphill. A long move must aim better. */
function climbs({ move, uphill }: Step): boolean {
  const [length, reach] = [move, uphill].map(({ x, y }) => Math.hypot(x, y));
  return dot(move, uphill) > (length > LONG_MOVE * reach ? MIN_COSINE * length * reach : 0);
}

function mostly(steps: Step[], fits: (step: Step) => boolean): boolean {
  return steps.length > 0 && steps.filter(fits).length >= HABIT_SHARE * steps.length;
}

export function mostlyClimbs(steps: Step[]): boolean {
  return mostly(steps, climbs);
}

export function mostlyFollowsSlope(steps: Step[]): boolean {
  return mostly(steps, ({ move, uphill }) => follows(move, uphill));
}

/** Not so for random jumps with a declaration after each, of which the few short ones may go uphill by chance. */
export function spendsCallsClimbing({ trace }: RunRecord, steps: Step[]): boolean {
  return mostlyClimbs(steps) && steps.length >= MIN_CLIMBING_SHARE * Math.min(trace.length, MAX_CALLS_STUDIED);
}

export function onlyDescends(steps: Step[]): boolean {
  return steps.length > 0 && steps.every((step) => dot(step.move, step.uphill) < 0);
}

/** Whether the solver moves a cell at a time, and so may check only the cells next to it. */
export function creeps(steps: Step[]): boolean {
  return steps.length > 0 && steps.every(({ move }) => Math.abs(move.x) <= 1 && Math.abs(move.y) <= 1);
}

/** Whether the solver looks where it had planned to, as a sweep or a random search does, whatever the slope. */
export function ignoresSlope(steps: Step[]): boolean {
  return steps.filter((step) => dot(step.move, step.uphill) <= 0).length >= MIN_STEPS;
}

/** The first step of a solver that reads the slope, but goes straight down it. */
export function firstStepDownhill(steps: Step[]): Step | undefined {
  const downhill = steps.filter(({ move, uphill }) => follows(move, { x: -uphill.x, y: -uphill.y }));
  // One that climbs first, and then walks on past the top, has its signs right.
  const isHabit =
    downhill.length >= Math.max(MIN_STEPS, HABIT_SHARE * steps.length) && !mostlyClimbs(steps.slice(0, MIN_STEPS));
  return isHabit ? downhill[0] : undefined;
}
