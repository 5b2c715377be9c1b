import { pointOfCall } from '../../oracle/trace';
import { isOnMap, type Point, samePoint } from '../../terrain/landscape';
import type { RunRecord, SearchCause } from '../clue';
import { countBlindCalls, firstCall, isView, lastCall } from './calls';
import { groundAt, lookFrom } from './viewSummary';
import { creeps, onlyDescends, type Step } from './steps';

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
  const how = staysOff ? 'left' : 'scattered';
  return { code: 'off-map', how, call, point: pointOfCall(trace, call), blindCalls, wentDownhill: onlyDescends(steps) };
}
