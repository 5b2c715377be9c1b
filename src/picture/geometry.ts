import type { Heightmap, Point } from '../terrain/landscape';

/** In pixels or in cells. A cell's own coordinates are those of its centre. */
export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}

export function mapBox(map: Heightmap): Box {
  return { left: -0.5, top: -0.5, width: map.width, height: map.height };
}

export function squareAround({ x, y }: Point, side: number): Box {
  return { left: x - side / 2, top: y - side / 2, width: side, height: side };
}

/** The least box that holds all the points. */
export function spanOf(points: Point[]): Box {
  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  const [left, top] = [Math.min(...xs), Math.min(...ys)];
  return { left, top, width: Math.max(...xs) - left, height: Math.max(...ys) - top };
}

export function grow(box: Box, margin: number): Box {
  const { left, top, width, height } = box;
  return { left: left - margin, top: top - margin, width: width + 2 * margin, height: height + 2 * margin };
}

export function centerOf(box: Box): Point {
  return { x: box.left + box.width / 2, y: box.top + box.height / 2 };
}

/** Has no width or no height where the boxes do not overlap. */
export function intersect(a: Box, b: Box): Box {
  const left = Math.max(a.left, b.left);
  const top = Math.max(a.top, b.top);
  const width = Math.max(0, Math.min(a.left + a.width, b.left + b.width) - left);
  const height = Math.max(0, Math.min(a.top + a.height, b.top + b.height) - top);
  return { left, top, width, height };
}

export function isEmpty(box: Box): boolean {
  return !(box.width > 0 && box.height > 0);
}

export function contains(box: Box, { x, y }: Point): boolean {
  return x >= box.left && x <= box.left + box.width && y >= box.top && y <= box.top + box.height;
}

export function nearestIn(box: Box, { x, y }: Point): Point {
  return { x: clamp(x, box.left, box.left + box.width), y: clamp(y, box.top, box.top + box.height) };
}

export function cornerPoints({ left, top, width, height }: Box): Point[] {
  return [left, left + width].flatMap((x) => [top, top + height].map((y) => ({ x, y })));
}

/** As x, y pairs, clockwise. */
export function cornersOf({ left, top, width, height }: Box): number[] {
  return [left, top, left + width, top, left + width, top + height, left, top + height];
}

/** The sides of a polygon, as the segments that `Pen.lines` takes. */
export function sidesOf(corners: number[]): number[] {
  const sides: number[] = [];
  for (let i = 0; i < corners.length; i += 2) {
    sides.push(corners[i], corners[i + 1], corners[(i + 2) % corners.length], corners[(i + 3) % corners.length]);
  }
  return sides;
}

/** The first of 1, 2, 5, 10, 20 … (or 0.5, 0.2 …) that is at least `least`. */
export function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return Number((power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10)).toPrecision(1));
}
