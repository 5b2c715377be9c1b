import type { Point } from '../terrain/landscape';
import { COLORS } from './colors';
import { cornersOf, grow, sidesOf, squareAround } from './geometry';
import type { Pen } from './pen';
import { countUpTo, drawnAt, latestView, type Route } from './route';
import type { Moment, Scene } from './scene';
import { casedDiscs, casedLines, drawWindow } from './symbols';
import { loopsOf, type Step, trailOf } from './trail';
import type { Viewport } from './viewport';
import { MOST_DECLARATIONS } from './marks';

/** In pixels: the least step that gets a dot, the least that gets an arrow, and a footprint's side. */
const DOTTED_STEP = 7;
const ARROWED_STEP = 20;
const FOOTPRINT = 2;

/** The lines of a run on the flat map: past windows, the earlier run, loops, the path and the current window. */
export function drawPath(pen: Pen, scene: Scene, moment: Moment, viewport: Viewport): void {
  const { route, replay } = scene;
  const { viewSize } = replay.settings;
  const sight = grow(viewport.visibleCells, viewSize / 2);
  const inPixels = (steps: Step[]): Step[] =>
    steps.map(({ from, to, call }) => ({ from: viewport.toPixel(from), to: viewport.toPixel(to), call }));
  const trail = trailOf(route, moment.call, sight);
  const steps = inPixels(trail.steps);
  const crowded = trail.older > 0 || steps.length > 150;

  const olderDeclarations = Math.max(0, countUpTo(route.declarations, moment.call) - MOST_DECLARATIONS);
  drawFootprints(pen, viewport, route, route.steps, trail.older, COLORS.footprint);
  drawFootprints(pen, viewport, route, route.declarations, olderDeclarations, COLORS.wrong);
  if (moment.windows) {
    const windows = steps.flatMap(({ to }) => sidesOf(cornersOf(squareAround(to, viewSize * viewport.scale))));
    pen.lines(windows, COLORS.pastView, 1);
  }
  if (moment.earlier && scene.earlier) {
    const earlier = scene.earlier.route;
    const { steps, older } = trailOf(earlier, earlier.trace.length, sight);
    drawFootprints(pen, viewport, earlier, earlier.steps, older, COLORS.earlier);
    // It is wider than the path, so that it still shows where both runs went the same way.
    casedLines(pen, segmentsOf(inPixels(steps)), COLORS.earlier, steps.length > 150 ? 3 : 7);
  }
  casedLines(pen, segmentsOf(inPixels(loopsOf(scene, moment.call))), COLORS.loop, 10);
  drawSteps(pen, steps, crowded ? 1.2 : 2.4);

  const view = latestView(route.trace, moment.call);
  if (view > 0) drawWindow(pen, viewport.boxToPixels(squareAround(drawnAt(route, view), viewSize)));
}

function segmentsOf(steps: Step[]): number[] {
  return steps.flatMap(({ from, to }) => [from.x, from.y, to.x, to.y]);
}

function lengthOf({ from, to }: Step): number {
  return Math.hypot(to.x - from.x, to.y - from.y);
}

function drawSteps(pen: Pen, steps: Step[], width: number): void {
  const arrows = steps.filter((step) => lengthOf(step) >= ARROWED_STEP).flatMap((step) => arrowOn(step, 2 + width));
  casedLines(pen, [...segmentsOf(steps), ...arrows], COLORS.path, width);
  const dots = steps.filter((step) => lengthOf(step) >= DOTTED_STEP).flatMap(({ to }) => [to.x, to.y]);
  casedDiscs(pen, dots, COLORS.path, width + 0.4);
}

function arrowOn(step: Step, size: number): number[] {
  const { from, to } = step;
  const along: Point = { x: (size * (to.x - from.x)) / lengthOf(step), y: (size * (to.y - from.y)) / lengthOf(step) };
  const x = (from.x + to.x + along.x) / 2;
  const y = (from.y + to.y + along.y) / 2;
  return [-0.8, 0.8].flatMap((side) => [x, y, x - along.x + side * along.y, y - along.y - side * along.x]);
}

/** A speck for each of the first `count` calls, which are too old to be drawn in full. */
function drawFootprints(
  pen: Pen,
  viewport: Viewport,
  route: Route,
  calls: number[],
  count: number,
  color: string,
): void {
  if (count === 0) return;
  const { frame, visibleCells } = viewport;
  const width = Math.ceil(frame.width / FOOTPRINT);
  const height = Math.ceil(frame.height / FOOTPRINT);
  const data = new Uint8Array(width * height);
  for (let index = 0; index < count; index++) {
    const x = Math.floor(((route.xs[calls[index] - 1] - visibleCells.left) * width) / visibleCells.width);
    const y = Math.floor(((route.ys[calls[index] - 1] - visibleCells.top) * height) / visibleCells.height);
    if (x >= 0 && y >= 0 && x < width && y < height) data[y * width + x] = 255;
  }
  pen.stencil({ width, height, data }, frame, color);
}
