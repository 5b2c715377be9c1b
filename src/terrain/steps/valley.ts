import { blankMap, type Random } from '../heightmap';
import type { Heightmap, Point } from '../landscape';

export interface ValleyStep {
  step: 'valley';
  depth: number;
  /** From rim to rim, in cells. */
  width: number;
  /** The curve's control points, from 0 to 1 across and down the landscape. Without them each seed draws its own. */
  points?: Point[];
}

/** The curve is followed in this many straight pieces. */
export const VALLEY_PIECES = 48;

/** Digs a rounded trough along a Bézier curve. */
export function carveValley(map: Heightmap, step: ValleyStep, random: Random): void {
  const controls = (step.points ?? drawCrossing(random)).map(({ x, y }) => ({
    x: x * (map.width - 1),
    y: y * (map.height - 1),
  }));
  const nearness = blankMap(map);
  for (let piece = 0; piece < VALLEY_PIECES; piece++) {
    const from = pointOnCurve(controls, piece / VALLEY_PIECES);
    markNearness(nearness, from, pointOnCurve(controls, (piece + 1) / VALLEY_PIECES), step.width / 2);
  }
  const near = nearness.heights;
  for (let cell = 0; cell < near.length; cell++) map.heights[cell] -= step.depth * near[cell] * near[cell];
}

/** From one edge to the opposite one. */
function drawCrossing(random: Random): Point[] {
  const runsAcross = random() < 0.5;
  return [0, 1 / 3, 2 / 3, 1].map((along) => (runsAcross ? { x: along, y: random() } : { x: random(), y: along }));
}

/** De Casteljau's construction. */
function pointOnCurve(controls: Point[], t: number): Point {
  if (controls.length === 1) return controls[0];
  const between = controls.slice(1).map((to, index) => {
    const from = controls[index];
    return { x: from.x + (to.x - from.x) * t, y: from.y + (to.y - from.y) * t };
  });
  return pointOnCurve(between, t);
}

/** Nearness is 1 on the piece and falls to 0 at `reach` from it. A cell keeps the greatest that any piece gives it. */
function markNearness({ width, height, heights }: Heightmap, from: Point, to: Point, reach: number): void {
  const runX = to.x - from.x;
  const runY = to.y - from.y;
  const lengthSquared = runX * runX + runY * runY || 1;
  const left = Math.max(0, Math.ceil(Math.min(from.x, to.x) - reach));
  const right = Math.min(width - 1, Math.max(from.x, to.x) + reach);
  const top = Math.max(0, Math.ceil(Math.min(from.y, to.y) - reach));
  const bottom = Math.min(height - 1, Math.max(from.y, to.y) + reach);
  for (let y = top; y <= bottom; y++) {
    for (let x = left; x <= right; x++) {
      const along = Math.max(0, Math.min(1, ((x - from.x) * runX + (y - from.y) * runY) / lengthSquared));
      const dx = x - from.x - along * runX;
      const dy = y - from.y - along * runY;
      const nearness = 1 - (dx * dx + dy * dy) / (reach * reach);
      if (nearness > heights[y * width + x]) heights[y * width + x] = nearness;
    }
  }
}
