import type { Point } from '../terrain/landscape';
import { COLORS } from './colors';
import { type Box, cornersOf, grow, sidesOf } from './geometry';
import type { Pen } from './pen';

/** A line with a dark edge shows on dark valleys and on white summits alike. */
export function casedLines(pen: Pen, segments: number[], color: string, width: number): void {
  pen.lines(segments, COLORS.casing, width + 2);
  pen.lines(segments, color, width);
}

export function casedDiscs(pen: Pen, centers: number[], color: string, radius: number): void {
  pen.discs(centers, COLORS.casing, radius + 1.2);
  pen.discs(centers, color, radius);
}

function casedShape(pen: Pen, corners: number[], color: string): void {
  pen.lines(sidesOf(corners), COLORS.casing, 3);
  pen.fill(corners, color);
}

/** Moves x, y pairs that are given around 0, 0. */
function at({ x, y }: Point, offsets: number[]): number[] {
  return offsets.map((offset, index) => offset + (index % 2 === 0 ? x : y));
}

function polygon(center: Point, radius: number, corners: number, turn: number = 0): number[] {
  return Array.from({ length: corners }, (_, index) => turn + (2 * Math.PI * index) / corners).flatMap((angle) =>
    at(center, [radius * Math.cos(angle), radius * Math.sin(angle)]),
  );
}

export function drawPeak(pen: Pen, point: Point): void {
  casedShape(pen, at(point, [0, -7, 6.5, 4.5, -6.5, 4.5]), COLORS.white);
}

export function drawStart(pen: Pen, point: Point): void {
  casedDiscs(pen, [point.x, point.y], COLORS.white, 4.5);
  casedDiscs(pen, [point.x, point.y], COLORS.path, 1.5);
}

export function drawCurrent(pen: Pen, point: Point): void {
  casedDiscs(pen, [point.x, point.y], COLORS.white, 2.4);
}

/** Hollow, as it is usually on a declaration or the peak. */
export function drawReturned(pen: Pen, point: Point, color: string = COLORS.white, radius: number = 9): void {
  casedLines(pen, sidesOf(polygon(point, radius, 4)), color, 1.5);
}

export function drawWrongDeclarations(pen: Pen, points: Point[]): void {
  const crosses = points.flatMap((point) => at(point, [-3.2, -3.2, 3.2, 3.2, -3.2, 3.2, 3.2, -3.2]));
  casedLines(pen, crosses, COLORS.wrong, 2);
}

export function drawRightDeclaration(pen: Pen, point: Point): void {
  casedLines(pen, at(point, [-4, 0, -1, 3.2, -1, 3.2, 5, -4.5]), COLORS.right, 2.4);
}

export function drawFinding(pen: Pen, point: Point): void {
  casedDiscs(pen, [point.x, point.y], COLORS.finding, 3);
}

export function drawVariable(pen: Pen, point: Point): void {
  casedLines(pen, sidesOf(polygon(point, 6.5, 16)), COLORS.right, 2);
}

/** A ring with two arrowheads. */
export function drawLoopRing(pen: Pen, point: Point, radius: number): void {
  casedLines(pen, sidesOf(polygon(point, radius, 28)), COLORS.loop, 2.5);
  for (const angle of [-Math.PI / 4, (3 * Math.PI) / 4]) {
    const head = { x: point.x + radius * Math.cos(angle), y: point.y + radius * Math.sin(angle) };
    casedShape(pen, polygon(head, 5.5, 3, angle + Math.PI / 2), COLORS.loop);
  }
}

/** Points the way to something that is beyond the picture. */
export function drawBeyond(pen: Pen, point: Point, angle: number, color: string = COLORS.path): void {
  const tip = { x: point.x + 7 * Math.cos(angle), y: point.y + 7 * Math.sin(angle) };
  const [x, y, leftX, leftY, rightX, rightY] = polygon(tip, 6, 3, angle);
  casedShape(pen, [x + 2 * Math.cos(angle), y + 2 * Math.sin(angle), leftX, leftY, rightX, rightY], color);
}

export function drawWindow(pen: Pen, box: Box): void {
  pen.fill(cornersOf(box), COLORS.currentView);
  // The frame stands just outside the window, so that it hides none of what the solver saw.
  casedLines(pen, sidesOf(cornersOf(grow(box, 1))), COLORS.white, 1.5);
}
