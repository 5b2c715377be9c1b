import type { Point } from '../terrain/landscape';
import { COLORS } from './colors';
import { type Box, centerOf, clamp, cornersOf, grow, intersect, isEmpty, nearestIn, squareAround } from './geometry';
import type { Pen } from './pen';
import { casedLines } from './symbols';

export interface Label {
  text: string;
  /** The pixel that it names, and how far that mark reaches. */
  at: Point;
  clearance: number;
  /** A callout stands well clear of its point and has a line to it, so that the ground there stays in sight. */
  callout?: boolean;
}

const SIZE = 11;
const HEIGHT = 17;
const PADDING = 5;
const CALLOUT_GAP = 26;
/** Right, left, above, below, and then the corners. */
const SIDES = [
  [1, 0],
  [-1, 0],
  [0, -1],
  [0, 1],
  [1, -1],
  [-1, -1],
  [1, 1],
  [-1, 1],
];

/** Puts each label on the side of its mark where it hides least: of other labels, then marks, then the `path`. */
export function drawLabels(pen: Pen, labels: Label[], frame: Box, path: Point[]): void {
  const marks = labels.map(({ at, clearance, callout }) =>
    squareAround(at, callout ? 2 * CALLOUT_GAP : 1.6 * clearance),
  );
  const views = path.map((point) => squareAround(point, 8));
  const placed: Box[] = [];
  for (const label of labels) {
    const boxes = SIDES.map((side) => boxBeside(label, side, pen.measure(label.text, SIZE) + 2 * PADDING, frame));
    const costs = boxes.map(
      (box) => 20 * covered(grow(box, 1), placed) + 5 * covered(box, marks) + covered(box, views),
    );
    const box = boxes[costs.indexOf(Math.min(...costs))];
    if (placed.some((other) => !isEmpty(intersect(box, other)))) continue;
    placed.push(box);
    if (label.callout) drawLeader(pen, nearestIn(box, label.at), label);
    pen.fill(roundedCorners(box), COLORS.label);
    const color = label.callout ? COLORS.finding : COLORS.white;
    pen.text(label.text, centerOf(box), { color, size: SIZE, align: 'center' });
  }
}

function drawLeader(pen: Pen, from: Point, { at, clearance }: Label): void {
  const share = 1 - clearance / Math.hypot(at.x - from.x, at.y - from.y);
  if (share <= 0) return;
  casedLines(
    pen,
    [from.x, from.y, from.x + share * (at.x - from.x), from.y + share * (at.y - from.y)],
    COLORS.finding,
    1.5,
  );
}

function boxBeside({ at, clearance, callout }: Label, [right, down]: number[], width: number, frame: Box): Box {
  const gap = (clearance + (callout ? CALLOUT_GAP : 3)) / Math.hypot(right, down);
  const left = at.x + right * (gap + width / 2) - width / 2;
  const top = at.y + down * (gap + HEIGHT / 2) - HEIGHT / 2;
  return {
    left: clamp(left, frame.left + 2, frame.left + frame.width - width - 2),
    top: clamp(top, frame.top + 2, frame.top + frame.height - HEIGHT - 2),
    width,
    height: HEIGHT,
  };
}

function covered(box: Box, others: Box[]): number {
  return others.map((other) => intersect(box, other)).reduce((sum, { width, height }) => sum + width * height, 0);
}

function roundedCorners(box: Box): number[] {
  const radius = 4;
  const centers = cornersOf(grow(box, -radius));
  return [0, 1, 2, 3].flatMap((corner) =>
    [0, 1, 2, 3].flatMap((part) => {
      const angle = (Math.PI / 2) * (corner + 2 + part / 3);
      return [centers[2 * corner] + radius * Math.cos(angle), centers[2 * corner + 1] + radius * Math.sin(angle)];
    }),
  );
}
