import type { Point } from '../terrain/landscape';
import { COLORS } from './colors';
import { type Box, centerOf, clamp, cornersOf, grow, intersect, isEmpty, nearestIn, squareAround } from './geometry';
import type { Pen } from './pen';

export interface Label {
  text: string;
  /** The pixel that it names, and how far that mark reaches. */
  at: Point;
  clearance: number;
  /** A callout always stands away from its point, so that the ground there stays visible. */
  callout?: boolean;
}

const SIZE = 11;
const HEIGHT = 17;
const PADDING = 5;
/** From a mark to its label. Beyond the first of these, a line joins the two. */
const GAPS = [3, 26, 48, 72, 100, 140];
/** Labels may cover this much of the picture. On a small one, the last are left out. */
const MAX_SHARE = 0.11;
const COST_PER_PIXEL_AWAY = 4;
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

/** What labels should not hide, in pixels. */
export interface Obstacles {
  /** The ground that the picture is about: the current view, and the plateau of a finding. */
  areas: Box[];
  path: Point[];
}

/** Puts each label where it hides least: of other labels, then the areas and marks, then the path. */
export function drawLabels(pen: Pen, labels: Label[], frame: Box, { areas, path }: Obstacles): void {
  const marks = labels.map(({ at, clearance }) => squareAround(at, 2 * clearance));
  const views = path.map((point) => squareAround(point, 8));
  const placed: Box[] = [];
  let room = MAX_SHARE * frame.width * frame.height;
  for (const label of labels) {
    const width = pen.measure(label.text, SIZE) + 2 * PADDING;
    if (width * HEIGHT > room) continue;
    const places = (label.callout ? GAPS.slice(1) : GAPS).flatMap((gap) =>
      SIDES.map((side) => {
        const box = boxBeside(label, side, gap, width, frame);
        const hidden = 20 * covered(grow(box, 1), placed) + 8 * covered(box, areas) + 5 * covered(box, marks);
        return { box, gap, cost: hidden + covered(box, views) + COST_PER_PIXEL_AWAY * gap };
      }),
    );
    const { box, gap } = places.reduce((best, place) => (place.cost < best.cost ? place : best));
    if (placed.some((other) => !isEmpty(intersect(box, other)))) continue;
    placed.push(box);
    room -= width * HEIGHT;
    const color = label.callout ? COLORS.finding : COLORS.white;
    if (gap > GAPS[0]) drawLeader(pen, nearestIn(box, label.at), label, color);
    pen.fill(roundedCorners(box), COLORS.label);
    pen.text(label.text, centerOf(box), { color, size: SIZE, align: 'center' });
  }
}

function drawLeader(pen: Pen, from: Point, { at, clearance }: Label, color: string): void {
  const share = 1 - clearance / Math.hypot(at.x - from.x, at.y - from.y);
  if (share <= 0) return;
  const line = [from.x, from.y, from.x + share * (at.x - from.x), from.y + share * (at.y - from.y)];
  pen.lines(line, COLORS.faintCasing, 2.5);
  pen.lines(line, color, 1);
}

function boxBeside({ at, clearance }: Label, [right, down]: number[], gap: number, width: number, frame: Box): Box {
  const away = (clearance + gap) / Math.hypot(right, down);
  const left = at.x + right * (away + width / 2) - width / 2;
  const top = at.y + down * (away + HEIGHT / 2) - HEIGHT / 2;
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
