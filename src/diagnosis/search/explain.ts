import { pointOfCall } from '../../oracle/trace';
import { isOnMap, samePoint } from '../../terrain/landscape';
import type { Loop, RunRecord, SearchCause } from '../clue';
import { explainAnswer, findPeakCalls, type PeakCalls } from './answer';
import { countBlindCalls, firstCall, isView, lastCall, mirrored, shows } from './calls';
import { isOnPlateau, lookFrom } from './viewSummary';
import { findLoop } from './loop';
import { explainMoves, strayMove } from './moves';
import { firstStepDownhill, mostlyClimbs, readSteps, type Step } from './steps';
import { explainStop } from './stop';
import { holds, offMap, trapAt } from './stuck';

/** How many of a long run's last calls are studied to see where it spent them. */
const SAMPLED_CALLS = 500;

/**
 * Why a run that did not crash or hang missed the peak. Where several things went wrong, the cause is the one
 * without which the others would not have mattered: a solver stuck on a plateau fails however it words its answer.
 */
export function explainSearch(run: RunRecord, ranOut: boolean): SearchCause {
  const peakCalls = findPeakCalls(run);
  const steps = readSteps(run);
  const lastView = lastCall(run.trace, (call) => isView(run.trace, call));
  const mixUp = explainMoves(run, steps, mirrorsLastView(run, lastView)) ?? explainAnswer(run, peakCalls);
  if (mixUp) return mixUp;
  if (peakCalls.declared) return missedPeak(run, peakCalls);
  const cause = explainPath(run, ranOut, peakCalls, steps, lastView);
  const downhill = cause.code !== 'off-map' && firstStepDownhill(steps);
  return downhill ? { code: 'gave-up', how: 'went-downhill', ...strayMove(downhill) } : cause;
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

function mirrorsLastView({ trace, returned }: RunRecord, lastView: number): boolean {
  if (!lastView) return false;
  const centre = pointOfCall(trace, lastView);
  const answers = [returned, pointOfCall(trace, trace.length)];
  return centre.x !== centre.y && answers.some((answer) => answer && samePoint(answer, mirrored(centre)));
}

function missedPeak(run: RunRecord, { declared, stoodOn, firstSeen }: PeakCalls): SearchCause {
  const how = declared ? 'declared' : stoodOn ? 'stood-on' : 'seen';
  return { code: 'missed-peak', how, call: declared || stoodOn || firstSeen, point: run.landscape.peak };
}

function explainLoop(run: RunRecord, loop: Loop, peakCalls: PeakCalls, steps: Step[]): SearchCause {
  const { trace, landscape } = run;
  const calls = Array.from({ length: loop.lastCall - loop.firstCall + 1 }, (_, i) => loop.firstCall + i);
  const views = calls.filter((call) => isView(trace, call));
  const stops = (views.length > 0 ? views : calls).map((call) => pointOfCall(trace, call));
  const [point] = stops;
  const call = views[0] ?? loop.firstCall;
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
    if (trap) return trap;
  }
  const crossesPlateau = stops.slice(0, SAMPLED_CALLS).some((stop) => {
    return isOnPlateau(landscape, stop) && lookFrom(run, stop).top === landscape.heightAt(stop.x, stop.y);
  });
  const seenAt = views.find((view) => shows(run, view, landscape.peak));
  return { code: 'cycle', call, point, loop, views: views.length, crossesPlateau, seenAt };
}

/** A run that used up its calls without repeating itself, as random restarts do. */
function explainWandering(run: RunRecord, peakCalls: PeakCalls, steps: Step[], lastView: number): SearchCause {
  const { trace, landscape } = run;
  const sampled = Math.min(trace.length, SAMPLED_CALLS);
  const sample = Array.from({ length: sampled }, (_, i) => trace.length - sampled + 1 + i);
  if (countBlindCalls(run) > trace.length / 2) return offMap(run, steps);
  if (peakCalls.firstSeen) return missedPeak(run, peakCalls);

  const callsByHeight = new Map<number, number[]>();
  for (const call of sample) {
    const height = landscape.heightAt(trace.xs[call - 1], trace.ys[call - 1]);
    const calls = callsByHeight.get(height) ?? [];
    calls.push(call);
    callsByHeight.set(height, calls);
  }
  // A blind search crosses plateaus too, but is not drawn to them.
  const minCalls = mostlyClimbs(steps) ? 2 : sampled / 4;
  const haunts = [...callsByHeight].filter(([, calls]) => calls.length >= minCalls).sort(([a], [b]) => b - a);
  for (const [height, calls] of haunts) {
    const call = firstCall(trace, (call) => landscape.heightAt(trace.xs[call - 1], trace.ys[call - 1]) === height);
    const how = calls.length > 0.9 * sampled ? 'stayed' : 'came-back';
    const trap = trapAt(run, pointOfCall(trace, call), call, how);
    if (trap) return trap;
  }
  const call = lastView || trace.length;
  const point = pointOfCall(trace, call);
  return { code: 'gave-up', how: 'never-saw', call, point, height: landscape.heightAt(point.x, point.y) };
}
