import type { Point } from '../terrain/landscape';
import { type Box, centerOf, clamp, intersect } from './geometry';

/** What the user has zoomed and panned to. */
export interface Camera {
  /** 1 fits everything. */
  zoom: number;
  /** The cell in the middle of the picture. */
  center: Point;
}

export const WHOLE_MAP: Camera = { zoom: 1, center: { x: 0, y: 0 } };

const MAX_PIXELS_PER_CELL = 48;

/** Lays the cells in `bounds` over the pixels in `area`. No camera can lose the map. */
export class Viewport {
  /** Pixels per cell. */
  readonly scale: number;
  readonly camera: Camera;
  /** The part of the area that the cells cover. */
  readonly frame: Box;
  private readonly maxZoom: number;
  private readonly origin: Point;

  constructor(
    private readonly bounds: Box,
    private readonly area: Box,
    camera: Camera = WHOLE_MAP,
  ) {
    const fit = Math.min(area.width / bounds.width, area.height / bounds.height);
    this.maxZoom = Math.max(1, MAX_PIXELS_PER_CELL / fit);
    const zoom = clamp(camera.zoom, 1, this.maxZoom);
    this.scale = fit * zoom;
    const middle = centerOf(bounds);
    const slackX = Math.max(0, bounds.width - area.width / this.scale) / 2;
    const slackY = Math.max(0, bounds.height - area.height / this.scale) / 2;
    const x = clamp(camera.center.x, middle.x - slackX, middle.x + slackX);
    const y = clamp(camera.center.y, middle.y - slackY, middle.y + slackY);
    this.camera = { zoom, center: { x, y } };
    this.origin = { x: centerOf(area).x - x * this.scale, y: centerOf(area).y - y * this.scale };
    this.frame = intersect(area, this.boxToPixels(bounds));
  }

  toPixel({ x, y }: Point): Point {
    return { x: this.origin.x + x * this.scale, y: this.origin.y + y * this.scale };
  }

  /** Not rounded to a whole cell. */
  toCell({ x, y }: Point): Point {
    return { x: (x - this.origin.x) / this.scale, y: (y - this.origin.y) / this.scale };
  }

  boxToPixels(cells: Box): Box {
    const { x, y } = this.toPixel({ x: cells.left, y: cells.top });
    return { left: x, top: y, width: cells.width * this.scale, height: cells.height * this.scale };
  }

  /** The frame, with the rest of the area to its right and below, where there are no axes. */
  get room(): Box {
    return intersect(this.area, { ...this.frame, width: Infinity, height: Infinity });
  }

  get visibleCells(): Box {
    const { frame, scale } = this;
    const { x, y } = this.toCell({ x: frame.left, y: frame.top });
    return { left: x, top: y, width: frame.width / scale, height: frame.height / scale };
  }

  /** The cell under `pixel` stays under it. */
  zoomed(factor: number, pixel: Point): Camera {
    const { zoom, center } = this.camera;
    const next = clamp(zoom * factor, 1, this.maxZoom);
    const anchor = this.toCell(pixel);
    const x = anchor.x + ((center.x - anchor.x) * zoom) / next;
    const y = anchor.y + ((center.y - anchor.y) * zoom) / next;
    return this.settle({ zoom: next, center: { x, y } });
  }

  /** Drags the map by so many pixels. */
  panned(right: number, down: number): Camera {
    const { zoom, center } = this.camera;
    return this.settle({ zoom, center: { x: center.x - right / this.scale, y: center.y - down / this.scale } });
  }

  private settle(camera: Camera): Camera {
    return new Viewport(this.bounds, this.area, camera).camera;
  }
}
