import type { Box } from '../../picture/geometry';
import type { Pen, Pixels, Stencil, TextStyle } from '../../picture/pen';
import type { Point } from '../../terrain/landscape';

export interface Size {
  width: number;
  height: number;
}

/** A landscape's pixels are drawn on every frame, and copied to a canvas only once. */
const canvases = new WeakMap<Pixels, OffscreenCanvas>();

function canvasOf(pixels: Pixels): OffscreenCanvas {
  let canvas = canvases.get(pixels);
  if (!canvas) {
    canvas = new OffscreenCanvas(pixels.width, pixels.height);
    canvas.getContext('2d')!.putImageData(new ImageData(pixels.data, pixels.width, pixels.height), 0, 0);
    canvases.set(pixels, canvas);
  }
  return canvas;
}

export class CanvasPen implements Pen {
  private readonly context: CanvasRenderingContext2D;
  private readonly font = getComputedStyle(document.body).fontFamily;

  /** Clears the canvas, and gives it `density` pixels for each unit of `size`. */
  constructor(canvas: HTMLCanvasElement, size: Size, density: number = devicePixelRatio) {
    const width = Math.max(1, Math.round(size.width * density));
    const height = Math.max(1, Math.round(size.height * density));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    this.context = canvas.getContext('2d')!;
    this.context.reset();
    this.context.scale(density, density);
    Object.assign(this.context, { lineCap: 'round', lineJoin: 'round', textBaseline: 'middle' });
  }

  lines(segments: number[], color: string, width: number): void {
    const { context } = this;
    context.beginPath();
    for (let i = 0; i < segments.length; i += 4) {
      const joinsLast = segments[i] === segments[i - 2] && segments[i + 1] === segments[i - 1];
      if (!joinsLast) context.moveTo(segments[i], segments[i + 1]);
      context.lineTo(segments[i + 2], segments[i + 3]);
    }
    context.strokeStyle = color;
    context.lineWidth = width;
    context.stroke();
  }

  fill(corners: number[], color: string): void {
    const { context } = this;
    context.beginPath();
    for (let i = 0; i < corners.length; i += 2) context.lineTo(corners[i], corners[i + 1]);
    context.fillStyle = color;
    context.fill();
  }

  discs(centers: number[], color: string, radius: number): void {
    const { context } = this;
    context.fillStyle = color;
    for (let i = 0; i < centers.length; i += 2) {
      context.beginPath();
      context.arc(centers[i], centers[i + 1], radius, 0, 2 * Math.PI);
      context.fill();
    }
  }

  image(pixels: Pixels, box: Box): void {
    this.copy(canvasOf(pixels), box);
  }

  copy(source: CanvasImageSource, { left, top, width, height }: Box): void {
    this.context.drawImage(source, left, top, width, height);
  }

  stencil({ width, height, data }: Stencil, box: Box, color: string, opacity: number = 1): void {
    const pixels = new ImageData(width, height);
    for (let i = 0; i < data.length; i++) pixels.data[4 * i + 3] = opacity * data[i];
    const sheet = new OffscreenCanvas(width, height).getContext('2d')!;
    sheet.putImageData(pixels, 0, 0);
    sheet.globalCompositeOperation = 'source-in';
    sheet.fillStyle = color;
    sheet.fillRect(0, 0, width, height);
    this.context.imageSmoothingEnabled = false;
    this.copy(sheet.canvas, box);
    this.context.imageSmoothingEnabled = true;
  }

  text(text: string, { x, y }: Point, { color, size, align, turned }: TextStyle): void {
    const { context } = this;
    context.save();
    context.translate(x, y);
    if (turned) context.rotate(-Math.PI / 2);
    Object.assign(context, { font: `${size}px ${this.font}`, fillStyle: color, textAlign: align });
    context.fillText(text, 0, 0.5);
    context.restore();
  }

  measure(text: string, size: number): number {
    this.context.font = `${size}px ${this.font}`;
    return this.context.measureText(text).width;
  }

  clipped({ left, top, width, height }: Box, draw: () => void): void {
    const { context } = this;
    context.save();
    context.beginPath();
    context.rect(left, top, width, height);
    context.clip();
    draw();
    context.restore();
  }
}
