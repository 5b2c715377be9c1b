import type { Replay } from '../../evaluation/report';
import { RIGHT_DECLARATION, VIEW, WRONG_DECLARATION } from '../../oracle/trace';
import { type LandscapeMap, type Point, samePoint } from '../../terrain/landscape';

/** How one run moved, up to the call that first showed or named the peak. */
export interface Movement {
  /** Where it looked: the centre of each view, and each cell that it named without having seen it. */
  route: Point[];
  /** The share of the landscape that had been seen or declared. */
  seenShare: number;
  reachedPeak: boolean;
  /** Of the first moves: those away from a view that showed a way up, and those of them that took it. */
  slopeMoves: number;
  uphillMoves: number;
  /** Of the first moves: all, and those to a view whose top was at least as high as that of most earlier views. */
  moves: number;
  gainingMoves: number;
  /** What came of the peak, over the whole run. */
  peak: 'picked-out' | 'overlooked' | 'neither';
  madeViews: boolean;
}

const FIRST_MOVES = 300;

type Run = Pick<Replay, 'trace' | 'map' | 'returned' | 'settings'>;

export function measureMovement(run: Run): Movement {
  const { route, views, seenShare, sawPeak } = follow(run);
  const kinds = run.trace.kinds.subarray(0, run.trace.length);
  const count = (kind: number): number => kinds.reduce((sum, other) => sum + Number(other === kind), 0);
  const named = count(RIGHT_DECLARATION) > 0 || (run.returned !== undefined && samePoint(run.returned, run.map.peak));
  // Declaring cell after cell finds the peak without reading a height.
  const readHeights = count(VIEW) > 0 && count(WRONG_DECLARATION) <= 2 * count(VIEW);
  return {
    route,
    seenShare,
    reachedPeak: sawPeak || named,
    ...judgeMoves(views.slice(0, FIRST_MOVES + 1), run.map, run.settings.viewSize),
    peak: named && readHeights ? 'picked-out' : sawPeak && !named ? 'overlooked' : 'neither',
    madeViews: count(VIEW) > 0,
  };
}

function follow(run: Run): { route: Point[]; views: Point[]; seenShare: number; sawPeak: boolean } {
  const { trace, map, settings } = run;
  const seen = new Uint8Array(map.width * map.height);
  const peakCell = map.peak.y * map.width + map.peak.x;
  const route: Point[] = [];
  const views: Point[] = [];
  let seenCells = 0;
  let sawPeak = false;
  for (let index = 0; index < trace.length && !seen[peakCell]; index++) {
    const center = { x: trace.xs[index], y: trace.ys[index] };
    const isView = trace.kinds[index] === VIEW;
    const seenBefore = seenCells;
    forCells(map, center, isView ? settings.viewSize >> 1 : 0, (cell) => {
      seenCells += 1 - seen[cell];
      seen[cell] = 1;
    });
    if (isView) views.push(center);
    if (isView || seenCells > seenBefore) route.push(center);
    sawPeak = isView && seen[peakCell] === 1;
  }
  return { route, views, seenShare: seenCells / seen.length, sawPeak };
}

function judgeMoves(
  views: Point[],
  map: LandscapeMap,
  viewSize: number,
): Pick<Movement, 'slopeMoves' | 'uphillMoves' | 'moves' | 'gainingMoves'> {
  const counts = { slopeMoves: 0, uphillMoves: 0, moves: Math.max(0, views.length - 1), gainingMoves: 0 };
  const radius = viewSize >> 1;
  const tops = views.map((center) => topOfView(map, center, radius));
  for (let index = 1; index < views.length; index++) {
    const dx = views[index].x - views[index - 1].x;
    const dy = views[index].y - views[index - 1].y;
    const { offset } = tops[index - 1];
    const leadsOn = Math.max(Math.abs(offset.x), Math.abs(offset.y)) === radius;
    if (leadsOn && (dx !== 0 || dy !== 0)) {
      counts.slopeMoves++;
      if (dx * offset.x + dy * offset.y > 0) counts.uphillMoves++;
    }
    const higherBefore = tops.slice(0, index).filter((top) => top.height > tops[index].height).length;
    if (tops[index].height >= 0 && higherBefore < index / 2) counts.gainingMoves++;
  }
  return counts;
}

/** The greatest height in a view, and the middle of the cells that have it, from the view's centre. */
function topOfView(map: LandscapeMap, center: Point, radius: number): { height: number; offset: Point } {
  let top = { height: -Infinity, cells: 1, x: 0, y: 0 };
  forCells(map, center, radius, (cell, x, y) => {
    if (map.heights[cell] > top.height) top = { height: map.heights[cell], cells: 0, x: 0, y: 0 };
    if (map.heights[cell] < top.height) return;
    top.cells++;
    top.x += x - center.x;
    top.y += y - center.y;
  });
  return { height: top.height, offset: { x: top.x / top.cells, y: top.y / top.cells } };
}

function forCells(
  map: LandscapeMap,
  center: Point,
  radius: number,
  visit: (cell: number, x: number, y: number) => void,
): void {
  for (let y = Math.max(0, center.y - radius); y <= Math.min(map.height - 1, center.y + radius); y++) {
    for (let x = Math.max(0, center.x - radius); x <= Math.min(map.width - 1, center.x + radius); x++) {
      visit(y * map.width + x, x, y);
    }
  }
}
