import type { Point } from '../terrain/landscape';
import { channelsOf } from './colors';
import { type Box, clamp, intersect, sidesOf } from './geometry';
import { blankPixels, type Pen, type Pixels, type Stencil, type TextStyle } from './pen';
import { setText } from './strokeFont';

export function measureText(text: string, size: number): number {
  return setText(text, size).width;
}

/** Draws smooth shapes on opaque pixels, with no browser. */
export class RasterPen implements Pen {
  readonly pixels: Pixels;
  readonly measure = measureText;
  /** How much of each pixel the shape under way covers, so that its parts don't darken where they overlap. */
  private readonly cover: Uint8Array;
  private readonly covered: number[] = [];
  private clip: Box;

  /** The size is in pixels, and `density` is how many there are to each unit that is drawn. */
  constructor(
    width: number,
    height: number,
    private readonly density: number,
  ) {
    this.pixels = blankPixels(width, height);
    this.pixels.data.fill(255);
    this.cover = new Uint8Array(width * height);
    this.clip = { left: 0, top: 0, width, height };
  }

  lines(segments: number[], color: string, width: number): void {
    const s = segments.map((value) => value * this.density);
    for (let i = 0; i < s.length; i += 4)
      this.coverLine(s[i], s[i + 1], s[i + 2], s[i + 3], (width * this.density) / 2);
    this.paintCover(color);
  }

  discs(centers: number[], color: string, radius: number): void {
    const dots = centers.flatMap((x, index) => (index % 2 === 0 ? [x, centers[index + 1], x, centers[index + 1]] : []));
    this.lines(dots, color, 2 * radius);
  }

  fill(corners: number[], color: string): void {
    const sides = sidesOf(corners.map((value) => value * this.density));
    const channels = channelsOf(color);
    const { clip } = this;
    for (let y = clip.top; y < clip.top + clip.height; y++) {
      const [left, right] = crossing(sides, y + 0.5);
      const end = Math.min(right, clip.left + clip.width);
      for (let x = Math.max(Math.floor(left), clip.left); x < end; x++) {
        this.blend(y * this.pixels.width + x, channels, Math.min(x + 1, right) - Math.max(x, left));
      }
    }
  }

  image(pixels: Pixels, box: Box): void {
    const source = new Uint32Array(pixels.data.buffer);
    const target = new Uint32Array(this.pixels.data.buffer);
    this.stretch(pixels, box, (to, from) => (target[to] = source[from]));
  }

  stencil(stencil: Stencil, box: Box, color: string): void {
    const channels = channelsOf(color);
    this.stretch(stencil, box, (to, from) => stencil.data[from] && this.blend(to, channels, 1));
  }

  text(text: string, at: Point, { color, size, align, turned }: TextStyle): void {
    const { segments, width } = setText(text, size);
    const start = { left: 0, center: -width / 2, right: -width }[align];
    const placed: number[] = [];
    for (let i = 0; i < segments.length; i += 2) {
      const [along, down] = [start + segments[i], segments[i + 1]];
      placed.push(at.x + (turned ? down : along), at.y + (turned ? -along : down));
    }
    this.lines(placed, color, size / 10);
  }

  clipped(box: Box, draw: () => void): void {
    const outer = this.clip;
    this.clip = intersect(outer, this.toWholePixels(box));
    draw();
    this.clip = outer;
  }

  private toWholePixels(box: Box): Box {
    const left = Math.round(box.left * this.density);
    const top = Math.round(box.top * this.density);
    return { left, top, width: Math.round(box.width * this.density), height: Math.round(box.height * this.density) };
  }

  private stretch(source: Stencil | Pixels, box: Box, put: (to: number, from: number) => void): void {
    const whole = this.toWholePixels(box);
    const { left, top, width, height } = intersect(this.clip, whole);
    for (let y = top; y < top + height; y++) {
      const row = Math.floor(((y + 0.5 - whole.top) * source.height) / whole.height) * source.width;
      for (let x = left; x < left + width; x++) {
        put(y * this.pixels.width + x, row + Math.floor(((x + 0.5 - whole.left) * source.width) / whole.width));
      }
    }
  }

  private coverLine(x1: number, y1: number, x2: number, y2: number, radius: number): void {
    const { clip, cover, covered } = this;
    const dx = x2 - x1;
    const dy = y2 - y1;
    const lengthSquared = dx * dx + dy * dy || 1;
    const reach = radius + 0.5;
    const bottom = Math.min(clip.top + clip.height, Math.max(y1, y2) + reach);
    for (let y = Math.max(clip.top, Math.floor(Math.min(y1, y2) - reach)); y < bottom; y++) {
      // Only the part of the line within reach of this row can touch it.
      const down = y + 0.5 - y1;
      const from = x1 + dx * (dy === 0 ? 0 : clamp((down - reach) / dy, 0, 1));
      const to = x1 + dx * (dy === 0 ? 1 : clamp((down + reach) / dy, 0, 1));
      const right = Math.min(clip.left + clip.width, Math.max(from, to) + reach);
      for (let x = Math.max(clip.left, Math.floor(Math.min(from, to) - reach)); x < right; x++) {
        const across = x + 0.5 - x1;
        const along = clamp((across * dx + down * dy) / lengthSquared, 0, 1);
        const distance = Math.sqrt((across - along * dx) ** 2 + (down - along * dy) ** 2);
        const amount = (255 * Math.min(1, reach - distance)) | 0;
        const pixel = y * this.pixels.width + x;
        if (amount <= cover[pixel]) continue;
        if (cover[pixel] === 0) covered.push(pixel);
        cover[pixel] = amount;
      }
    }
  }

  private paintCover(color: string): void {
    const channels = channelsOf(color);
    for (const pixel of this.covered) {
      this.blend(pixel, channels, this.cover[pixel] / 255);
      this.cover[pixel] = 0;
    }
    this.covered.length = 0;
  }

  private blend(pixel: number, channels: number[], amount: number): void {
    const { data } = this.pixels;
    const share = (amount * channels[3]) / 255;
    for (let i = 0, at = 4 * pixel; i < 3; i++, at++)
      data[at] = (data[at] + (channels[i] - data[at]) * share + 0.5) | 0;
  }
}

/** Where a row enters and leaves a convex polygon. */
function crossing(sides: number[], y: number): [number, number] {
  let left = Infinity;
  let right = -Infinity;
  for (let i = 0; i < sides.length; i += 4) {
    const along = (y - sides[i + 1]) / (sides[i + 3] - sides[i + 1]);
    if (!(along >= 0 && along <= 1)) continue;
    const x = sides[i] + along * (sides[i + 2] - sides[i]);
    left = Math.min(left, x);
    right = Math.max(right, x);
  }
  return [left, right];
}
