import { pointOfCall } from '../../oracle/trace';
import { isOnMap, type Point, samePoint } from '../../terrain/landscape';
import type { RunRecord, SearchCause } from '../clue';
import { countBlindCalls, firstCall, isView, lastCall } from './calls';
import { groundAt, lookFrom } from './viewSummary';
import { creeps, onlyDescends, spendsCallsClimbing, type Step } from './steps';

/** How many of a long run's last calls are studied to see where it spent them. */
export const SAMPLED_CALLS = 500;

/** Whether the ground can be what kept the solver at `point`: not so where its view plainly showed a way up. */
export function holds(run: RunRecord, point: Point, viewCentre: Point, steps: Step[]): boolean {
  const { landscape } = run;
  return (
    lookFrom(run, viewCentre).top === landscape.heightAt(point.x, point.y) ||
    creeps(steps) ||
    groundAt(landscape, point) === 'summit' ||
    lookFrom(run, point).levelShare >= 0.5
  );
}

/** The plateau or local peak at a point, if there is one. */
export function trapAt(
  run: RunRecord,
  point: Point,
  call: number,
  how: 'stopped' | 'stayed' | 'came-back',
): SearchCause | undefined {
  const { landscape } = run;
  const ground = groundAt(landscape, point);
  if (ground === 'slope' || ground === 'off-map' || samePoint(point, landscape.peak)) return undefined;
  const height = landscape.heightAt(point.x, point.y);
  if (ground === 'summit') {
    const peakHeight = landscape.heightAt(landscape.peak.x, landscape.peak.y);
    return { code: 'local-peak', how, call, point, height, peakHeight };
  }
  const { top, levelShare } = lookFrom(run, pointOfCall(run.trace, call));
  const view = ground === 'rim' ? 'rim' : levelShare === 1 ? 'flat' : top === height ? 'top' : 'sloping';
  return { code: 'stuck-on-plateau', how, call, point, height, view };
}

/** The highest plateau or local peak on which a run stayed, or at which it arrived at least `minVisits` times. */
export function repeatedTrap(run: RunRecord, steps: Step[], minVisits: number): SearchCause | undefined {
  const { trace, landscape } = run;
  const heightOf = (call: number): number => landscape.heightAt(trace.xs[call - 1], trace.ys[call - 1]);
  const byHeight = new Map<number, { views: number; visits: number }>();
  let sampled = 0;
  let previous = NaN;
  for (let call = Math.max(1, trace.length - SAMPLED_CALLS + 1); call <= trace.length; call++) {
    if (!isView(trace, call)) continue;
    const height = heightOf(call);
    const count = byHeight.get(height) ?? { views: 0, visits: 0 };
    count.views++;
    if (height !== previous) count.visits++;
    byHeight.set(height, count);
    previous = height;
    sampled++;
  }
  // A blind search crosses plateaus too, but is not drawn to them.
  const minViews = spendsCallsClimbing(run, steps) ? minVisits : Math.max(minVisits, sampled / 4);
  const frequent = [...byHeight].filter(([, { views }]) => views >= minViews).sort(([a], [b]) => b - a);
  for (const [height, { views, visits }] of frequent) {
    const stayed = views > 0.9 * sampled && height === previous;
    if (!stayed && visits < minVisits) continue;
    const call = firstCall(trace, (call) => isView(trace, call) && heightOf(call) === height);
    const trap = trapAt(run, pointOfCall(trace, call), call, stayed ? 'stayed' : 'came-back');
    if (trap) return trap;
  }
  return undefined;
}

export function neverSaw({ trace, viewSize }: RunRecord, call: number): SearchCause {
  const farthest = { x: -Infinity, y: -Infinity };
  for (let view = 1; view <= trace.length; view++) {
    if (!isView(trace, view)) continue;
    farthest.x = Math.max(farthest.x, trace.xs[view - 1] + (viewSize >> 1));
    farthest.y = Math.max(farthest.y, trace.ys[view - 1] + (viewSize >> 1));
  }
  return { code: 'gave-up', how: 'never-saw', call, point: pointOfCall(trace, call), farthest };
}

export function offMap(run: RunRecord, steps: Step[]): SearchCause {
  const { trace } = run;
  const hasViews = firstCall(trace, (call) => isView(trace, call)) > 0;
  const isMove = (call: number): boolean => !hasViews || isView(trace, call);
  const isOff = (call: number): boolean => !isOnMap(run.landscape, pointOfCall(trace, call));
  const lastOnMap = lastCall(trace, (call) => isMove(call) && !isOff(call));
  const leftForGood = firstCall(trace, (call) => call > lastOnMap && isMove(call));
  const firstOff = firstCall(trace, (call) => isMove(call) && isOff(call));
  const blindCalls = countBlindCalls(run);
  const staysOff = leftForGood > 0 && trace.length - leftForGood + 1 >= blindCalls / 2;
  const call = (staysOff ? leftForGood : firstOff) || trace.length;
  const how = !staysOff ? 'scattered' : lastOnMap ? 'left' : 'started';
  const point = pointOfCall(trace, call);
  const moved = firstCall(trace, (other) => isMove(other) && !samePoint(pointOfCall(trace, other), point)) > 0;
  return { code: 'off-map', how, call, point, blindCalls, moved, wentDownhill: onlyDescends(steps) };
}
