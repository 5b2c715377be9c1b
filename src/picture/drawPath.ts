import type { Point } from '../terrain/landscape';
import { COLORS } from './colors';
import { type Box, centerOf, clamp, contains, cornersOf, grow, mapBox, sidesOf, squareAround } from './geometry';
import { MAX_DECLARATIONS } from './markers';
import type { Pen } from './pen';
import { countUpTo, type Route } from './route';
import type { ReplayPosition, MapScene } from './mapScene';
import { casedDiscs, casedLines, drawWindow } from './symbols';
import { currentWindow, lineWidths, type Step, type VisiblePaths, visiblePathsOf } from './visiblePath';
import type { Viewport } from './viewport';

/** In pixels: the least step that gets a dot, the least that gets an arrow, and a footprint's side. */
const DOTTED_STEP = 10;
const ARROWED_STEP = 20;
const FOOTPRINT = 1.8;

/** The lines of a run on the flat map: the earlier run, loops, the path and the current window. */
export function drawPath(pen: Pen, scene: MapScene, moment: ReplayPosition, viewport: Viewport): void {
  const visiblePaths = visiblePathsOf(scene, moment, viewport.visibleCells);
  const widths = lineWidths(visiblePaths);
  const inPixels = (steps: Step[] = []): Step[] =>
    steps.map(({ from, to }) => ({ from: viewport.toPixel(from), to: viewport.toPixel(to) }));
  drawTracks(pen, scene, moment, viewport, visiblePaths);
  const earlier = segmentsOf(inPixels(visiblePaths.earlier?.steps));
  pen.lines(earlier, COLORS.faintCasing, widths.earlier + 1.5);
  pen.lines(earlier, COLORS.earlier, widths.earlier);
  casedLines(pen, segmentsOf(inPixels(visiblePaths.loop)), COLORS.loop, widths.loop);
  // On a small map, a path at full width would hide the plateaus that it crosses.
  drawSteps(pen, inPixels(visiblePaths.path.steps), clamp(viewport.scale, widths.path * 0.7, widths.path));
  const window = currentWindow(scene, moment.call);
  if (window) drawWindow(pen, viewport.boxToPixels(window));
}

/** What a run leaves on the ground: the windows of past views, and specks for calls too old to draw in full. */
export function drawTracks(
  pen: Pen,
  scene: MapScene,
  moment: ReplayPosition,
  viewport: Viewport,
  visiblePaths: VisiblePaths,
): void {
  const { route, replay } = scene;
  const olderDeclarations = Math.max(0, countUpTo(route.declarations, moment.call) - MAX_DECLARATIONS);
  if (scene.earlier && visiblePaths.earlier) {
    drawFootprints(
      pen,
      viewport,
      scene.earlier.route,
      scene.earlier.route.steps,
      visiblePaths.earlier.older,
      COLORS.earlierFootprint,
    );
  }
  drawFootprints(pen, viewport, route, route.steps, visiblePaths.path.older, COLORS.footprint);
  drawFootprints(pen, viewport, route, route.declarations, olderDeclarations, COLORS.wrongFootprint);
  if (!moment.windows) return;
  const windows = visiblePaths.path.steps.map(({ to }) => squareAround(to, replay.settings.viewSize));
  const outlines = (boxes: Box[]): number[] => boxes.flatMap((box) => sidesOf(cornersOf(viewport.boxToPixels(box))));
  // White would not show on a light page, off the map.
  const inside = grow(mapBox(replay.map), -replay.settings.viewSize / 2);
  pen.lines(outlines(windows.filter((window) => !contains(inside, centerOf(window)))), COLORS.pastViewOffMap, 1);
  pen.lines(outlines(windows.filter((window) => contains(inside, centerOf(window)))), COLORS.pastView, 1);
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
  const { scale, visibleCells } = viewport;
  // A speck is so many whole cells, or an odd part of one. Any other size would make stripes.
  const side = scale < 2 * FOOTPRINT ? Math.ceil(FOOTPRINT / scale) : 1 / (Math.round(scale / FOOTPRINT) | 1);
  const [left, top] = [visibleCells.left, visibleCells.top].map((edge) => Math.floor(edge + 0.5) - 0.5);
  const [width, height] = [visibleCells.width, visibleCells.height].map((length) => Math.ceil((length + 1) / side));
  const data = new Uint8Array(width * height);
  for (let index = 0; index < count; index++) {
    const x = Math.floor((route.xs[calls[index] - 1] - left) / side);
    const y = Math.floor((route.ys[calls[index] - 1] - top) / side);
    if (x >= 0 && y >= 0 && x < width && y < height) data[y * width + x] = 255;
  }
  const cells = { left, top, width: width * side, height: height * side };
  pen.stencil({ width, height, data }, viewport.boxToPixels(cells), color);
}
