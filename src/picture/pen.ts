import type { Point } from '../terrain/landscape';
import type { Box } from './geometry';

/** Red, green, blue and alpha, row by row. */
export interface Pixels {
  width: number;
  height: number;
  data: Uint8ClampedArray<ArrayBuffer>;
}

/** A grid that is 255 where it is to be painted, and 0 elsewhere. */
export interface Stencil {
  width: number;
  height: number;
  data: Uint8Array;
}

export interface TextStyle {
  color: string;
  size: number;
  /** Which part of the text is at the given point. It is always centred the other way. */
  align: 'left' | 'center' | 'right';
  /** Reads from the bottom up. */
  turned?: boolean;
}

/** What pictures are drawn with: a canvas in the panel, and plain memory where there is no browser. */
export interface Pen {
  /** Four numbers for each segment: x and y of one end, then of the other. The ends are round. */
  lines(segments: number[], color: string, width: number): void;
  /** A convex polygon, as x, y pairs, clockwise. */
  fill(corners: number[], color: string): void;
  discs(centers: number[], color: string, radius: number): void;
  image(pixels: Pixels, box: Box): void;
  stencil(stencil: Stencil, box: Box, color: string): void;
  text(text: string, at: Point, style: TextStyle): void;
  measure(text: string, size: number): number;
  clipped(box: Box, draw: () => void): void;
}

export function blankPixels(width: number, height: number): Pixels {
  return { width, height, data: new Uint8ClampedArray(4 * width * height) };
}
