import { VIEW } from '../oracle/trace';
import type { Point } from '../terrain/landscape';
import { type Box, contains, intersect, isEmpty } from './geometry';
import { countUpTo, drawnAt, type Route } from './route';
import type { Scene } from './scene';

export interface Step {
  from: Point;
  to: Point;
  /** The view that the step leads to. */
  call: number;
}

/** The part of a route that is drawn as lines, oldest first, and how many of the route's steps come before it. */
export interface Trail {
  steps: Step[];
  older: number;
}

const MOST_STEPS = 600;
/** The lines may be this many times as long as the picture's two sides. More would only hide the map. */
const MOST_LENGTH = 24;

/** The latest steps in sight up to `call`. Bounding them keeps every frame quick, however long the run. */
export function trailOf(route: Route, call: number, sight: Box, firstCall: number = 1): Trail {
  const steps: Step[] = [];
  let length = MOST_LENGTH * (sight.width + sight.height);
  let index = countUpTo(route.steps, call) - 1;
  for (; index >= 0 && route.steps[index] >= firstCall && steps.length < MOST_STEPS && length > 0; index--) {
    const from = drawnAt(route, route.stepOrigins[index]);
    const to = drawnAt(route, route.steps[index]);
    const crossed = intersect(sight, spanOf(from, to));
    if (isEmpty(crossed) && !contains(sight, to)) continue;
    steps.push({ from, to, call: route.steps[index] });
    length -= Math.max(crossed.width, crossed.height);
  }
  return { steps: steps.reverse(), older: index + 1 };
}

function spanOf(a: Point, b: Point): Box {
  const left = Math.min(a.x, b.x) - 0.5;
  const top = Math.min(a.y, b.y) - 0.5;
  return { left, top, width: Math.abs(a.x - b.x) + 1, height: Math.abs(a.y - b.y) + 1 };
}

/** One lap of each cycle that the run has entered by `call`, closed back to its first view. */
export function loopsOf({ replay, route }: Scene, call: number): Step[] {
  return replay.findings.flatMap(({ example }) => {
    if (!example?.loop || call < example.loop.firstCall) return [];
    const lap: number[] = [];
    const last = Math.min(example.loop.lastCall, route.trace.length);
    for (let at = example.loop.firstCall; at <= last; at++) if (route.trace.kinds[at - 1] === VIEW) lap.push(at);
    const every = Math.ceil(lap.length / MOST_STEPS);
    const corners = lap.filter((_, index) => index % every === 0);
    return corners.map((end, index) => ({
      from: drawnAt(route, corners.at(index - 1)!),
      to: drawnAt(route, end),
      call: end,
    }));
  });
}
