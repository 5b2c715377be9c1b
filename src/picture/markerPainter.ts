import { type Point, samePoint } from '../terrain/landscape';
import { COLORS } from './colors';
import { type Box, centerOf, contains, grow } from './geometry';
import type { Label } from './labels';
import type { Pen } from './pen';
import type { MapScene } from './mapScene';
import { drawBeyond } from './symbols';

/** How cells fall on a picture, flat or in 3D. */
export interface Projection {
  frame: Box;
  /** Where labels may stand, if that is more than the frame. */
  room?: Box;
  toPixel(cell: Point): Point;
}

const ARROW_ROOM = 18;

/** Puts symbols on cells, and gathers their labels, which can be placed only once all are known. */
export class MarkerPainter {
  /** The last to be drawn comes first, as it is on top. */
  readonly labels: Label[] = [];

  constructor(
    readonly pen: Pen,
    readonly scene: MapScene,
    readonly projection: Projection,
  ) {}

  /** A cell beyond the picture is marked at its edge, with an arrow. */
  mark(cell: Point, draw?: (pen: Pen, at: Point) => void, label?: Omit<Label, 'at'>): void {
    const at = this.projection.toPixel(this.scene.place(cell));
    if (!contains(grow(this.projection.frame, 1), at)) return;
    draw?.(this.pen, at);
    if (this.isBeyond(cell)) drawBeyond(this.pen, at, this.bearingOf(cell));
    if (label?.text) this.labels.unshift({ ...label, at });
  }

  /** Where a zoomed map leaves a cell out, an arrow at the edge shows its direction. */
  pointTo(cell: Point, text: string): void {
    const { frame } = this.projection;
    const [middle, target] = [centerOf(frame), this.projection.toPixel(cell)];
    if (contains(grow(frame, 1), target)) return;
    const [right, down] = [target.x - middle.x, target.y - middle.y];
    const inner = grow(frame, -ARROW_ROOM);
    const share = Math.min(inner.width / Math.abs(right), inner.height / Math.abs(down)) / 2;
    const at = { x: middle.x + share * right, y: middle.y + share * down };
    drawBeyond(this.pen, at, Math.atan2(down, right), COLORS.white);
    this.labels.push({ text, at, clearance: 6 });
  }

  isBeyond(cell: Point): boolean {
    return !samePoint(this.scene.place(cell), cell);
  }

  /** The direction on the picture from where a cell is drawn to where it is. */
  private bearingOf(cell: Point): number {
    const drawn = this.scene.place(cell);
    const distance = Math.hypot(cell.x - drawn.x, cell.y - drawn.y);
    const further = { x: drawn.x + (cell.x - drawn.x) / distance, y: drawn.y + (cell.y - drawn.y) / distance };
    const [from, to] = [drawn, further].map((point) => this.projection.toPixel(point));
    return Math.atan2(to.y - from.y, to.x - from.x);
  }
}
