import type { Replay } from '../evaluation/report';
import { type Trace, VIEW } from '../oracle/trace';
import type { Point } from '../terrain/landscape';
import { SeenCells } from './seenCells';
import { type Box, grow, intersect, mapBox, nearestIn } from './geometry';
import { type Relief, reliefOf } from './relief';
import { type Route, routeOf } from './route';

export type EarlierRun = Pick<Replay, 'trace' | 'returned'>;

/** How much of a run is shown. */
export interface ReplayPosition {
  /** From 0, which is before the first call. */
  call: number;
  fog: boolean;
  /** The windows of past views. */
  windows: boolean;
  /** The earlier run, where there is one. */
  earlier: boolean;
}

/** A picture reaches this share of the map's size beyond it. What lies further is drawn at that edge. */
const REACH = 0.2;

/** All that is worked out once for a replay, whatever the moment and the view. */
export class MapScene {
  readonly relief: Relief;
  readonly route: Route;
  readonly earlier?: { route: Route; returned?: Point };
  /** The cells that a whole picture shows: the map, and the calls off it. */
  readonly bounds: Box;
  private readonly limits: Box;
  private builtSeenCells?: SeenCells;

  constructor(
    readonly replay: Replay,
    earlier?: EarlierRun,
  ) {
    const { map, settings } = replay;
    const side = Math.max(map.width, map.height);
    this.relief = reliefOf(map);
    this.limits = grow({ left: 0, top: 0, width: map.width - 1, height: map.height - 1 }, Math.ceil(REACH * side));
    this.route = routeOf(replay.trace, this.limits);
    this.earlier = earlier && { route: routeOf(earlier.trace, this.limits), returned: earlier.returned };
    const reached = extentOf(mapBox(map), earlier ? [replay, earlier] : [replay], settings.viewSize / 2, side / 20);
    this.bounds = intersect(reached, grow(this.limits, Math.max(side / 20, Math.min(settings.viewSize / 2, side / 8))));
  }

  get fog(): SeenCells {
    const { map, trace, settings } = this.replay;
    return (this.builtSeenCells ??= new SeenCells(map, trace, settings.viewSize));
  }

  /** The same for all runs on one landscape. */
  get landscapeKey(): string {
    const { run, map, settings } = this.replay;
    return JSON.stringify([settings.profile, run.seed, map.width, map.height, map.peak]);
  }

  get lastCall(): number {
    return this.replay.trace.length;
  }

  /** Where a cell is drawn. */
  place(cell: Point): Point {
    return nearestIn(this.limits, cell);
  }
}

/** Grows the map's box to hold each view's window, and each point off the map with some room for its mark. */
function extentOf(map: Box, runs: EarlierRun[], viewReach: number, markReach: number): Box {
  let { left, top } = map;
  let right = left + map.width;
  let bottom = top + map.height;
  const include = (x: number, y: number, window: number): void => {
    const offMap = x < 0 || y < 0 || x >= map.width || y >= map.height;
    const reach = offMap ? Math.max(window, markReach) : window;
    left = Math.min(left, x - reach);
    right = Math.max(right, x + reach);
    top = Math.min(top, y - reach);
    bottom = Math.max(bottom, y + reach);
  };
  const includeAll = ({ length, kinds, xs, ys }: Trace): void => {
    for (let i = 0; i < length; i++) include(xs[i], ys[i], kinds[i] === VIEW ? viewReach : 0);
  };
  for (const { trace, returned } of runs) {
    includeAll(trace);
    if (returned) include(returned.x, returned.y, 0);
  }
  return { left, top, width: right - left, height: bottom - top };
}
