import { type Finding, withSymptoms } from '../diagnosis/finding';
import type { Replay } from '../evaluation/report';
import { type Trace, VIEW } from '../oracle/trace';
import { isOnMap, type LandscapeMap, type Point } from '../terrain/landscape';
import { SeenCells } from './seenCells';
import { type Box, grow, intersect, mapBox, nearestIn, spanOf } from './geometry';
import { isFlat, type Relief, reliefOf } from './relief';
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
  /** A cell that one of the solver's variables holds. */
  mark?: { point: Point; label: string };
}

/** A picture reaches this share of the map's size beyond it. What is further is drawn at that edge. */
const REACH = 0.2;
const MAX_PLATEAU_CELLS = 1000;

/** All that is computed once for a replay, whatever the moment and the view. */
export class MapScene {
  /** The run's findings, with their symptoms. */
  readonly findings: Finding[];
  readonly relief: Relief;
  readonly route: Route;
  readonly earlier?: { route: Route; returned?: Point };
  /** The cells that a whole picture shows: the map, and the calls off it. */
  readonly bounds: Box;
  /** The cells around each plateau that a finding points at. */
  readonly plateausOfFindings: Box[];
  private readonly limits: Box;
  private builtSeenCells?: SeenCells;

  constructor(
    readonly replay: Replay,
    earlier?: EarlierRun,
  ) {
    const { map, settings } = replay;
    const side = Math.max(map.width, map.height);
    this.findings = withSymptoms(replay.findings);
    this.relief = reliefOf(map);
    this.limits = grow({ left: 0, top: 0, width: map.width - 1, height: map.height - 1 }, Math.ceil(REACH * side));
    this.route = routeOf(replay.trace, this.limits);
    this.earlier = earlier && { route: routeOf(earlier.trace, this.limits), returned: earlier.returned };
    const reached = extentOf(mapBox(map), earlier ? [replay, earlier] : [replay], settings.viewSize / 2, side / 20);
    this.bounds = intersect(reached, grow(this.limits, Math.max(side / 20, Math.min(settings.viewSize / 2, side / 8))));
    this.plateausOfFindings = this.findings.flatMap(({ example }) =>
      example?.point && isOnMap(map, example.point) ? (plateauAround(map, example.point) ?? []) : [],
    );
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

/** The box around the level ground at a cell, if there is any. Of a very large plateau, only the part near the cell. */
function plateauAround(map: LandscapeMap, cell: Point): Box | undefined {
  if (!isFlat(map, cell.x, cell.y)) return undefined;
  const indexOf = ({ x, y }: Point): number => y * map.width + x;
  const level = new Map([[indexOf(cell), cell]]);
  // A Map's iterator also visits what is added on the way.
  for (const { x, y } of level.values()) {
    if (level.size > MAX_PLATEAU_CELLS) break;
    for (const next of [
      { x: x - 1, y },
      { x: x + 1, y },
      { x, y: y - 1 },
      { x, y: y + 1 },
    ]) {
      if (isOnMap(map, next) && map.heights[indexOf(next)] === map.heights[indexOf(cell)])
        level.set(indexOf(next), next);
    }
  }
  return grow(spanOf([...level.values()]), 0.5);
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
