import { pointOfCall } from '../../oracle/trace';
import { isOnMap, type Point, samePoint } from '../../terrain/landscape';
import type { RunRecord, SearchCause } from '../clue';
import { explainAnswerWithinView } from './answer';
import { isBlind, isView, lastCall, mirrored, shows } from './calls';
import { lookFrom } from './viewSummary';
import { ignoresSlope, mostlyClimbs, onlyDescends, type Step } from './steps';
import { isBlindSweep } from './sweep';
import { holds, neverSaw, offMap, repeatedTrap, trapAt } from './stuck';

/** A solver may look to each side of a place before it settles for it. */
const PROBING_VIEWS = 4;
/** Fewer returns to the same ground can be chance. */
const MIN_RETURNS = 3;

/** A run that chose to return, without ever having seen the peak. */
export function explainStop(run: RunRecord, steps: Step[], lastView: number): SearchCause {
  const { trace, landscape, returned } = run;
  if (!lastView) return { code: 'gave-up', how: 'never-looked', call: trace.length, point: returned ?? landscape.peak };
  const { point, call } = restingPlace(run, lastView);
  if (isBlindSweep(run, steps)) return neverSaw(run, call);
  const isPlanned = ignoresSlope(steps) && !onlyDescends(steps);
  const blindAtEnd = lastView - lastCall(trace, (call) => !isBlind(run, call), lastView);
  if (!isOnMap(landscape, point) || (blindAtEnd > lastView / 2 && !isPlanned)) return offMap(run, steps);
  const height = landscape.heightAt(point.x, point.y);
  const { top } = lookFrom(run, pointOfCall(trace, call));
  const isHeld = holds(run, point, pointOfCall(trace, call), steps);
  // The best cell of a planned search may be on a plateau, but the plateau is not what ended the search.
  const passedBy = isPlanned && call < lastView - PROBING_VIEWS && !samePoint(point, pointOfCall(trace, call));
  const cause =
    // Where a limit on the loop ends a later climb, the trap that used up the earlier ones is still the cause.
    (mostlyClimbs(steps) && repeatedTrap(run, steps, MIN_RETURNS)) ||
    (isHeld && !passedBy && trapAt(run, point, call, 'stopped')) ||
    explainAnswerWithinView(run, lastView) ||
    (!isPlanned && falseSummit(run, lastView));
  if (cause) return cause;
  const higher = top > height ? top : undefined;
  if (isPlanned && !higher) return neverSaw(run, call);
  return { code: 'gave-up', how: 'on-slope', call, point, height, higher };
}

/** Where the search ended, and the last view of it: the answer, unless that is not what the solver had found. */
function restingPlace(run: RunRecord, lastView: number): { point: Point; call: number } {
  const { trace, landscape, returned } = run;
  const centre = pointOfCall(trace, lastView);
  const heightOf = ({ x, y }: Point): number => landscape.heightAt(x, y);
  const call = returned ? lastCall(trace, (call) => shows(run, call, returned)) : 0;
  // Near the diagonal, an answer with x and y swapped can lie on the same flat ground.
  const isSwapped = returned && samePoint(returned, mirrored(centre)) && heightOf(returned) === heightOf(centre);
  // An answer that is lower than the centre of the view that showed it is a default, and was there by chance.
  const isFound = (point: Point): boolean =>
    [centre, pointOfCall(trace, call)].every((other) => heightOf(point) >= heightOf(other));
  if (returned && call && !isSwapped && isFound(returned)) return { point: returned, call };
  return { point: centre, call: lastView };
}

/** A top inside the view looks like the peak, and ends a climb whether or not the solver then steps onto it. */
function falseSummit(run: RunRecord, lastView: number): SearchCause | undefined {
  const { trace, viewSize } = run;
  const centre = pointOfCall(trace, lastView);
  const { highest, top } = lookFrom(run, centre);
  const isInside = Math.max(Math.abs(highest.x - centre.x), Math.abs(highest.y - centre.y)) < viewSize >> 1;
  const viewBefore = lastCall(trace, (call) => isView(trace, call), lastView - 1);
  const wasClimbing = viewBefore > 0 && lookFrom(run, pointOfCall(trace, viewBefore)).top <= top;
  return isInside && wasClimbing ? trapAt(run, highest, lastView, 'stopped') : undefined;
}
