import { pointOfCall } from '../../oracle/trace';
import { isOnMap, type Point, samePoint } from '../../terrain/landscape';
import type { Loop, RunRecord, SearchCause } from '../clue';
import { explainAnswer, findPeakCalls, type PeakCalls } from './answer';
import { countBlindCalls, isView, lastCall, minus, mirrored, shows } from './calls';
import { isOnPlateau, lookFrom } from './viewSummary';
import { findLoop } from './loop';
import { explainMoves, strayMove } from './moves';
import { firstStepDownhill, readSteps, type Step } from './steps';
import { explainStop } from './stop';
import { holds, neverSaw, offMap, repeatedTrap, SAMPLED_CALLS, trapAt } from './stuck';
import { isBlindSweep } from './sweep';

const MIN_STRAIGHT_MOVES = 20;

/**
 * Why a run that did not crash or hang missed the peak. Where several things went wrong, the cause is the one
 * without which the others would not have mattered: a solver stuck on a plateau fails however it words its answer.
 */
export function explainSearch(run: RunRecord, ranOut: boolean): SearchCause {
  const peakCalls = findPeakCalls(run);
  const steps = readSteps(run);
  const lastView = lastCall(run.trace, (call) => isView(run.trace, call));
  const mixUp = findMixUp(run, peakCalls, steps);
  if (mixUp) return mixUp;
  if (peakCalls.declared) return missedPeak(run, peakCalls);
  const cause = explainPath(run, ranOut, peakCalls, steps, lastView);
  const leavesMap = cause.code === 'off-map' || (cause.code === 'cycle' && cause.offMap);
  const downhill = !leavesMap && firstStepDownhill(steps);
  return downhill ? { code: 'gave-up', how: 'went-downhill', ...strayMove(downhill) } : cause;
}

/** A mix-up of coordinates that the calls show, however the run ended. */
export function findMixUp(
  run: RunRecord,
  peakCalls: PeakCalls = findPeakCalls(run),
  steps: Step[] = readSteps(run),
): SearchCause | undefined {
  return explainMoves(run, steps, mirrorsLastView(run)) ?? explainAnswer(run, peakCalls);
}

function explainPath(
  run: RunRecord,
  ranOut: boolean,
  peakCalls: PeakCalls,
  steps: Step[],
  lastView: number,
): SearchCause {
  const loop = findLoop(run.trace, ranOut);
  if (loop) return explainLoop(run, loop, peakCalls, steps);
  if (ranOut) return explainWandering(run, peakCalls, steps, lastView);
  if (peakCalls.firstSeen) return missedPeak(run, peakCalls);
  return explainStop(run, steps, lastView);
}

function mirrorsLastView({ trace, returned }: RunRecord): boolean {
  const lastView = lastCall(trace, (call) => isView(trace, call));
  if (!lastView) return false;
  const centre = pointOfCall(trace, lastView);
  const answers = [returned, pointOfCall(trace, trace.length)];
  return centre.x !== centre.y && answers.some((answer) => answer && samePoint(answer, mirrored(centre)));
}

function missedPeak(run: RunRecord, { declared, stoodOn, firstSeen }: PeakCalls): SearchCause {
  const how = declared ? 'declared' : stoodOn ? 'stood-on' : 'seen';
  const { peak } = run.landscape;
  const peakHeight = run.landscape.heightAt(peak.x, peak.y);
  const call = declared || stoodOn || firstSeen;
  return { code: 'missed-peak', how, call, point: peak, peakHeight, walkedPast: walksStraightFrom(run, call) };
}

/** Whether the solver made one and the same move from this call to its last view. */
function walksStraightFrom({ trace }: RunRecord, call: number): boolean {
  const moveTo = (to: number): Point => minus(pointOfCall(trace, to), pointOfCall(trace, to - 1));
  const end = lastCall(trace, (other) => isView(trace, other));
  if (end < call + MIN_STRAIGHT_MOVES || samePoint(moveTo(end), { x: 0, y: 0 })) return false;
  // The first moves after the peak came into view may still aim at it.
  const turn = lastCall(trace, (other) => other <= call || !samePoint(moveTo(other), moveTo(end)), end);
  return turn <= call + 2;
}

function explainLoop(run: RunRecord, loop: Loop, peakCalls: PeakCalls, steps: Step[]): SearchCause {
  const { trace, landscape } = run;
  const calls = Array.from({ length: loop.lastCall - loop.firstCall + 1 }, (_, i) => loop.firstCall + i);
  const views = calls.filter((call) => isView(trace, call));
  const moves = views.length > 0 ? views : calls;
  const stops = moves.map((call) => pointOfCall(trace, call));
  const [point] = stops;
  const call = moves[0];
  if (stops.every((stop) => !isOnMap(run.landscape, stop))) return offMap(run, steps);
  if (stops.every((stop) => samePoint(stop, landscape.peak))) return missedPeak(run, peakCalls);
  const height = landscape.heightAt(point.x, point.y);
  const staysLevel = stops.every((stop) => landscape.heightAt(stop.x, stop.y) === height);
  const staysPut = stops.every((stop) => samePoint(stop, point));
  // One that never moved at all is not held back by the ground it happened to start on.
  const hasMoved = loop.firstCall > 1 || !staysPut || lookFrom(run, point).top === height;
  const isLevelLoop = staysPut || (staysLevel && stops.every((stop) => isOnPlateau(landscape, stop)));
  if (hasMoved && isLevelLoop && holds(run, point, point, steps)) {
    const trap = trapAt(run, point, call, 'stayed');
    // A solver that has stood on the peak and left it would fail without the trap too.
    if (trap) return peakCalls.stoodOn ? missedPeak(run, peakCalls) : trap;
  }
  const crossesPlateau = stops.slice(0, SAMPLED_CALLS).some((stop) => {
    return isOnPlateau(landscape, stop) && lookFrom(run, stop).top === landscape.heightAt(stop.x, stop.y);
  });
  const seenAt = views.find((view) => shows(run, view, landscape.peak));
  const { highest } = lookFrom(run, point);
  const off = stops.findIndex((stop) => !isOnMap(landscape, stop));
  return {
    code: 'cycle',
    call,
    point,
    loop,
    of: views.length > 0 ? 'view' : 'declaration',
    cells: new Set(stops.map(({ x, y }) => `${x} ${y}`)).size,
    crossesPlateau,
    seenAt,
    higher: staysPut && views.length > 0 && !samePoint(highest, point) ? highest : undefined,
    offMap: off < 0 ? undefined : { call: moves[off], point: stops[off] },
  };
}

/** A run that used up its calls without repeating itself, as random restarts do. */
function explainWandering(run: RunRecord, peakCalls: PeakCalls, steps: Step[], lastView: number): SearchCause {
  if (countBlindCalls(run) > run.trace.length / 2) return offMap(run, steps);
  if (peakCalls.firstSeen) return missedPeak(run, peakCalls);
  const trap = isBlindSweep(run, steps) ? undefined : repeatedTrap(run, steps, 2);
  return trap ?? neverSaw(run, lastView || run.trace.length);
}
