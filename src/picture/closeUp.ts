import { withSymptoms } from '../diagnosis/finding';
import type { Replay } from '../evaluation/report';
import type { Point } from '../terrain/landscape';
import { type Box, centerOf, contains, cornerPoints, grow, spanOf } from './geometry';
import type { MapScene } from './mapScene';
import { drawnAt } from './route';
import { type Camera, Viewport, WHOLE_MAP } from './viewport';
import { loopOf } from './visiblePath';

/** A close-up is about this many views across, and less in a picture so small that a cell would get under 6 pixels. */
const VIEWS_ACROSS = 5;
const PIXELS_PER_CELL = 6;

/** The call at which a failed run shows why it failed. Undefined for a run that found the peak. */
export function callOfFailure({ run, findings, trace }: Replay): number | undefined {
  if (run.outcome === 'found') return undefined;
  const located = withSymptoms(findings).filter(({ example }) => example);
  const cause = located.find(({ code }) => code === run.cause) ?? located.at(0);
  return Math.min(trace.length, cause?.example?.call ?? trace.length);
}

/** Frames one call in `area`: its view, what a finding points at there, and the peak if that is near. */
export function closeUp(scene: MapScene, call: number, area: Box): Camera {
  const { settings, map } = scene.replay;
  const subject = subjectAt(scene, Math.min(call, scene.lastCall));
  if (subject.length === 0) return WHOLE_MAP;
  const scale = Math.max(PIXELS_PER_CELL, Math.min(area.width, area.height) / (VIEWS_ACROSS * settings.viewSize));
  const isPeakNear = contains(grow(spanOf(subject), 1.5 * settings.viewSize), map.peak);
  const cells = grow(spanOf(isPeakNear ? [...subject, map.peak] : subject), 0.5 * settings.viewSize + 3);
  const fitted = Math.min(scale, area.width / cells.width, area.height / cells.height);
  return { zoom: fitted / new Viewport(scene.bounds, area).scale, center: centerOf(cells) };
}

function subjectAt(scene: MapScene, call: number): Point[] {
  const examples = scene.findings.flatMap(({ example }) => (example?.call === call ? example : []));
  const points = examples.flatMap(({ point }) => (point ? scene.place(point) : []));
  const plateaus = scene.plateausOfFindings.filter((cells) => points.some((point) => contains(cells, point)));
  const lap = examples.some(({ loop }) => loop) ? loopOf(scene, scene.lastCall) : [];
  return [
    ...(call > 0 ? [drawnAt(scene.route, call)] : []),
    ...points,
    ...plateaus.flatMap((cells) => cornerPoints(grow(cells, -Math.min(cells.width, cells.height) / 4))),
    ...lap.map(({ to }) => to),
  ];
}
