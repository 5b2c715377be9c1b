import { type Point, samePoint } from '../terrain/landscape';
import { type Box, contains, grow } from './geometry';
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

/** Puts symbols on cells, and gathers their labels, which can be placed only once all are known. */
export class MarkerPainter {
  /** The last to be drawn comes first, as it lies on top. */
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
