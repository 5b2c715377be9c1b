import { describeCell } from '../diagnosis/wording/runs';
import { pointOfCall, RIGHT_DECLARATION, VIEW } from '../oracle/trace';
import { type Point, samePoint } from '../terrain/landscape';
import { COLORS } from './colors';
import { centerOf, contains, cornerPoints, spanOf } from './geometry';
import { drawLabels } from './labels';
import { MarkerPainter, type Projection } from './markerPainter';
import type { Pen } from './pen';
import { countUpTo, drawnAt } from './route';
import type { ReplayPosition, MapScene } from './mapScene';
import * as symbols from './symbols';
import { currentWindow, loopOf } from './visiblePath';

/** Older declarations are drawn as specks. */
export const MAX_DECLARATIONS = 200;
/** This many views keep labels away, and get an arrow where they are beyond the picture. */
const LATEST_VIEWS = 60;
/** In pixels. A smaller loop would be lost under the other marks, so it is ringed. */
const SMALL_LOOP = 12;

/** The points of a run, with their names: start, peak, declarations, findings and what was returned. */
export function drawMarks(pen: Pen, scene: MapScene, moment: ReplayPosition, projection: Projection): void {
  const { route } = scene;
  const { call } = moment;
  const marker = new MarkerPainter(pen, scene, projection);
  const seen = countUpTo(route.steps, call);
  const views = route.steps.slice(Math.max(0, seen - LATEST_VIEWS), seen);

  if (moment.earlier && scene.earlier?.returned) {
    marker.mark(scene.earlier.returned, (pen, at) => symbols.drawReturned(pen, at, COLORS.earlier, 12));
  }
  ringSmallLoop(marker, call);
  markFindings(marker, call);
  for (const view of views) marker.mark(pointOfCall(route.trace, view));
  if (seen > 0)
    marker.mark(pointOfCall(route.trace, route.steps[0]), symbols.drawStart, { text: 'start', clearance: 7 });
  markPeak(marker, moment);
  if (call > 0) markCurrentCall(marker, call);
  markDeclarations(marker, call);
  if (call === scene.lastCall) markReturned(marker);
  if (moment.mark) marker.mark(moment.mark.point, symbols.drawVariable, { text: moment.mark.label, clearance: 9 });

  const calloutsFirst = marker.labels.toSorted((a, b) => Number(!a.callout) - Number(!b.callout));
  const path = views.map((view) => projection.toPixel(drawnAt(route, view)));
  const areas = [currentWindow(scene, call) ?? [], scene.plateausOfFindings]
    .flat()
    .map((cells) => spanOf(cornerPoints(cells).map((corner) => projection.toPixel(corner))));
  drawLabels(pen, calloutsFirst, projection.room ?? projection.frame, { areas, path });
}

function ringSmallLoop({ pen, scene, projection }: MarkerPainter, call: number): void {
  const corners = loopOf(scene, call).map(({ to }) => projection.toPixel(to));
  if (corners.length === 0) return;
  const span = spanOf(corners);
  const across = Math.hypot(span.width, span.height);
  if (across < SMALL_LOOP && contains(projection.frame, centerOf(span)))
    symbols.drawLoopRing(pen, centerOf(span), across / 2 + 14);
}

/** An error keeps its name. A warning or advice is named only at its own call, so that it doesn't crowd the cause. */
function markFindings(marker: MarkerPainter, call: number): void {
  const { findings, lastCall } = marker.scene;
  for (const { title, severity, example } of findings.toReversed()) {
    if (!example?.point) continue;
    const since = call - Math.min(example.call, lastCall);
    const text = severity === 'error' || since === 0 ? title : '';
    if (since >= 0) marker.mark(example.point, symbols.drawFinding, { text, clearance: 7, callout: true });
  }
}

function markPeak(marker: MarkerPainter, { call, fog }: ReplayPosition): void {
  const { scene } = marker;
  const { map, run } = scene.replay;
  if (fog && scene.fog.hides(map.peak, call)) return;
  const isReturned = call === scene.lastCall && run.outcome === 'found';
  marker.mark(map.peak, symbols.drawPeak, { text: isReturned ? '' : 'peak', clearance: 9 });
  marker.pointTo(map.peak, 'to the peak');
}

function markCurrentCall(marker: MarkerPainter, call: number): void {
  const { trace } = marker.scene.replay;
  const cell = pointOfCall(trace, call);
  const draw = trace.kinds[call - 1] === VIEW ? symbols.drawCurrent : undefined;
  marker.mark(cell, draw, { text: marker.isBeyond(cell) ? describeCell(cell) : '', clearance: 16 });
}

function markDeclarations({ pen, scene: { route }, projection }: MarkerPainter, call: number): void {
  const made = countUpTo(route.declarations, call);
  const wrong: Point[] = [];
  for (const declaration of route.declarations.slice(Math.max(0, made - MAX_DECLARATIONS), made)) {
    const at = projection.toPixel(drawnAt(route, declaration));
    if (!contains(projection.frame, at)) continue;
    if (route.trace.kinds[declaration - 1] === RIGHT_DECLARATION) symbols.drawRightDeclaration(pen, at);
    else wrong.push(at);
  }
  symbols.drawWrongDeclarations(pen, wrong);
}

function markReturned(marker: MarkerPainter): void {
  const { returned, trace, run } = marker.scene.replay;
  if (!returned) return;
  const isLastCall = trace.length > 0 && samePoint(returned, pointOfCall(trace, trace.length));
  const where = marker.isBeyond(returned) && !isLastCall ? ` ${describeCell(returned)}` : '';
  const text = run.outcome === 'found' ? 'returned the peak' : `returned${where}`;
  marker.mark(returned, symbols.drawReturned, { text, clearance: 15 });
}
