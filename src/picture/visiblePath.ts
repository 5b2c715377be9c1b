import { VIEW } from '../oracle/trace';
import type { Point } from '../terrain/landscape';
import { type Box, grow, intersect, isEmpty, spanOf, squareAround } from './geometry';
import { countUpTo, drawnAt, latestView, type Route } from './route';
import type { ReplayPosition, MapScene } from './mapScene';

export interface Step {
  from: Point;
  to: Point;
}

/** The part of a route that is drawn as lines, oldest first, and how many of the route's steps come before it. */
export interface VisiblePath {
  steps: Step[];
  older: number;
}

export interface VisiblePaths {
  path: VisiblePath;
  earlier?: VisiblePath;
  loop: Step[];
}

const MAX_STEPS = 600;
/** A long earlier run would bury a short present one. */
const MAX_EARLIER_STEPS = 60;
/**
 * The lines may be this many times as long as the picture's two sides. More would only hide the map, so a route
 * that can't be drawn whole anyway keeps just a short tail.
 */
const MAX_LENGTH = { whole: 30, tail: 6 };

/** The lines to draw over the given cells at one moment. */
export function visiblePathsOf(scene: MapScene, moment: ReplayPosition, cells: Box): VisiblePaths {
  const sight = grow(cells, scene.replay.settings.viewSize / 2);
  return {
    path: visiblePathOf(scene.route, moment.call, sight),
    earlier:
      moment.earlier && scene.earlier
        ? visiblePathOf(scene.earlier.route, Infinity, sight, MAX_EARLIER_STEPS)
        : undefined,
    loop: loopOf(scene, moment.call),
  };
}

/** In pixels. The earlier run is always thinner than the present one. */
export function lineWidths({ path, earlier, loop }: VisiblePaths): Record<keyof VisiblePaths, number> {
  const isCrowded = (steps: Step[], older: number = 0): boolean => older > 0 || steps.length > MAX_STEPS / 4;
  const width = isCrowded(path.steps, path.older) ? 1.2 : 2.4;
  return {
    path: width,
    earlier: width * (earlier?.older ? 0.4 : 0.6),
    loop: isCrowded(loop) ? 5 : 8,
  };
}

/** The cells of the last view up to `call`, where they are drawn. */
export function currentWindow({ route, replay }: MapScene, call: number): Box | undefined {
  const view = latestView(route.trace, call);
  return view > 0 ? squareAround(drawnAt(route, view), replay.settings.viewSize) : undefined;
}

/** The latest visible steps up to `call`. Bounding them keeps every frame quick, however long the run. */
export function visiblePathOf(route: Route, call: number, sight: Box, maxSteps: number = MAX_STEPS): VisiblePath {
  const steps: Step[] = [];
  let length = MAX_LENGTH[route.steps.length > maxSteps ? 'tail' : 'whole'] * (sight.width + sight.height);
  let index = countUpTo(route.steps, call) - 1;
  for (; index >= 0 && steps.length < maxSteps && length > 0; index--) {
    const from = drawnAt(route, route.stepOrigins[index]);
    const to = drawnAt(route, route.steps[index]);
    const crossed = intersect(sight, grow(spanOf([from, to]), 0.5));
    if (isEmpty(crossed)) continue;
    steps.push({ from, to });
    length -= Math.max(crossed.width, crossed.height);
  }
  return { steps: steps.reverse(), older: index + 1 };
}

/** One lap of the cycle, closed back to its first view, once the run has entered it. */
export function loopOf({ findings, route }: MapScene, call: number): Step[] {
  const loop = findings.find(({ example }) => example?.loop)?.example?.loop;
  if (!loop || call < loop.firstCall) return [];
  const lap: number[] = [];
  for (let at = loop.firstCall; at <= loop.lastCall; at++) if (route.trace.kinds[at - 1] === VIEW) lap.push(at);
  const every = Math.ceil(lap.length / MAX_STEPS);
  const corners = lap.filter((_, index) => index % every === 0).map((view) => drawnAt(route, view));
  return corners.map((to, index) => ({ from: corners.at(index - 1)!, to }));
}
