import { RIGHT_DECLARATION, VIEW } from '../oracle/trace';
import { type Point, samePoint } from '../terrain/landscape';
import { COLORS } from './colors';
import { type Box, contains, grow } from './geometry';
import { drawLabels, type Label } from './labels';
import type { Pen } from './pen';
import { cellOf, countUpTo, drawnAt } from './route';
import type { Moment, Scene } from './scene';
import * as symbols from './symbols';
import { describeCell } from './wording';

/** Older declarations are drawn as specks. */
export const MOST_DECLARATIONS = 200;
/** This many views keep labels away, and get an arrow where they lie beyond the picture. */
const LATEST_VIEWS = 60;

/** How cells fall on a picture, flat or in 3D. */
export interface Projection {
  frame: Box;
  toPixel(cell: Point): Point;
}

/** The points of a run, with their names: start, peak, declarations, findings and what was returned. */
export function drawMarks(pen: Pen, scene: Scene, moment: Moment, projection: Projection): void {
  const { replay, route } = scene;
  const { map, returned, trace } = replay;
  const { call } = moment;
  const pixelOf = (cell: Point): Point => projection.toPixel(scene.place(cell));
  const labels: Label[] = [];
  const mark = (cell: Point, draw: (pen: Pen, at: Point) => void, label?: Omit<Label, 'at'>): void => {
    const at = pixelOf(cell);
    if (!contains(grow(projection.frame, 1), at)) return;
    draw(pen, at);
    const drawn = scene.place(cell);
    if (!samePoint(drawn, cell)) symbols.drawBeyond(pen, at, bearing(projection, drawn, cell));
    if (label?.text) labels.unshift({ ...label, at });
  };
  const ifBeyond = (cell: Point): string => (samePoint(scene.place(cell), cell) ? '' : describeCell(cell));

  if (moment.earlier && scene.earlier?.returned) {
    mark(scene.earlier.returned, (pen, at) => symbols.drawReturned(pen, at, COLORS.earlier, 12));
  }
  for (const { title, example } of replay.findings.toReversed()) {
    if (!example?.point || call < Math.min(example.call, scene.lastCall)) continue;
    mark(example.point, symbols.drawFinding, { text: title, clearance: 7, callout: true });
  }
  const seen = countUpTo(route.steps, call);
  const views = route.steps.slice(Math.max(0, seen - LATEST_VIEWS), seen);
  for (const view of views) mark(cellOf(trace, view), () => {});
  const start = route.steps[0];
  if (start <= call) mark(cellOf(trace, start), symbols.drawStart, { text: 'start', clearance: 7 });
  const hasReturned = returned !== undefined && call === scene.lastCall;
  const hasFound = hasReturned && samePoint(returned, map.peak);
  if (!moment.fog || !scene.fog.hides(map.peak, call)) {
    mark(map.peak, symbols.drawPeak, { text: hasFound ? '' : 'peak', clearance: 12 });
  }
  if (call > 0) {
    const cell = cellOf(trace, call);
    const draw = trace.kinds[call - 1] === VIEW ? symbols.drawCurrent : () => {};
    mark(cell, draw, { text: ifBeyond(cell), clearance: 16 });
  }
  drawDeclarations(pen, scene, call, projection);
  if (hasReturned) {
    const alreadyNamed = call > 0 && samePoint(returned, cellOf(trace, call));
    const text = `returned ${hasFound ? 'the peak' : alreadyNamed ? '' : ifBeyond(returned)}`.trim();
    mark(returned, symbols.drawReturned, { text, clearance: 15 });
  }

  const path = views.map((view) => projection.toPixel(drawnAt(route, view)));
  const calloutsFirst = labels.toSorted((a, b) => Number(!a.callout) - Number(!b.callout));
  drawLabels(pen, calloutsFirst, projection.frame, path);
}

function drawDeclarations(pen: Pen, { route }: Scene, call: number, projection: Projection): void {
  const made = countUpTo(route.declarations, call);
  const wrong: Point[] = [];
  for (const declaration of route.declarations.slice(Math.max(0, made - MOST_DECLARATIONS), made)) {
    const at = projection.toPixel(drawnAt(route, declaration));
    if (!contains(projection.frame, at)) continue;
    if (route.trace.kinds[declaration - 1] === RIGHT_DECLARATION) symbols.drawRightDeclaration(pen, at);
    else wrong.push(at);
  }
  symbols.drawWrongDeclarations(pen, wrong);
}

/** The direction on the picture from where a cell is drawn to where it is. */
function bearing(projection: Projection, drawn: Point, cell: Point): number {
  const distance = Math.hypot(cell.x - drawn.x, cell.y - drawn.y);
  const from = projection.toPixel(drawn);
  const to = projection.toPixel({
    x: drawn.x + (cell.x - drawn.x) / distance,
    y: drawn.y + (cell.y - drawn.y) / distance,
  });
  return Math.atan2(to.y - from.y, to.x - from.x);
}
