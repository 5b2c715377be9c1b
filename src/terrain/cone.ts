import { type Landscape, type LandscapeMap, OFF_MAP, type Point } from './landscape';
import type { Platform, RandomStream } from './randomStream';

/** The course's generator: a cone with plateaus. docs/rules.md gives the steps. */
export interface ConeShape {
  /** Each side is drawn from min to max, both included. */
  size: { min: number; max: number };
  /** Costs a draw only where min and max differ. */
  peakHeight: { min: number; max: number };
  plateaus: number;
  /** Every plateau's radius is less than this. */
  plateauRadius: number;
}

export const COURSE_CONE: ConeShape = {
  size: { min: 100, max: 199 },
  peakHeight: { min: 400, max: 400 },
  plateaus: 20,
  plateauRadius: 10,
};

export const COMPETITION_CONE: ConeShape = {
  size: { min: 200, max: 399 },
  peakHeight: { min: 300, max: 599 },
  plateaus: 40,
  plateauRadius: 15,
};

/** A disc, clipped to the columns from `left` up to `right` and the rows from `top` up to `bottom`. */
interface Plateau {
  centerX: number;
  centerY: number;
  radiusSquared: number;
  left: number;
  right: number;
  top: number;
  bottom: number;
  lower: boolean;
  /** NaN until a cell of the plateau is first needed. */
  level: number;
}

const f32 = Math.fround;

function covers(plateau: Plateau, x: number, y: number): boolean {
  if (x < plateau.left || x >= plateau.right || y < plateau.top || y >= plateau.bottom) return false;
  const dx = x - plateau.centerX;
  const dy = y - plateau.centerY;
  return dx * dx + dy * dy < plateau.radiusSquared;
}

function overlap(a: Plateau, b: Plateau): boolean {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

/** Makes the generator's draws at once, and works out only the cells and plateaus that are looked at. */
export class ConeLandscape implements Landscape {
  readonly width: number;
  readonly height: number;
  readonly peak: Point = { x: 0, y: 0 };
  private readonly peakHeight: number;
  private readonly slope: number;
  private readonly plateaus: Plateau[] = [];

  constructor(shape: ConeShape, platform: Platform, stream: RandomStream) {
    const draw = ({ min, max }: ConeShape['size']): number => min + (stream.next() % (max - min + 1));
    const drawPeakHeight = (): number =>
      shape.peakHeight.min === shape.peakHeight.max ? shape.peakHeight.min : draw(shape.peakHeight);
    const { peak } = this;
    const width = (this.width = draw(shape.size));
    const height = (this.height = draw(shape.size));
    if (platform === 'linux-clang') {
      peak.x = stream.next() % width;
      peak.y = stream.next() % height;
      this.peakHeight = drawPeakHeight();
    } else {
      this.peakHeight = drawPeakHeight();
      peak.y = stream.next() % height;
      peak.x = stream.next() % width;
    }
    const reachX = Math.max(peak.x, width - peak.x);
    const reachY = Math.max(peak.y, height - peak.y);
    this.slope = f32(this.peakHeight / f32(Math.sqrt(reachX * reachX + reachY * reachY)));
    for (let i = 0; i < shape.plateaus; i++) this.drawPlateau(shape.plateauRadius, stream);
  }

  heightAt(x: number, y: number): number {
    if (x < 0 || y < 0 || x >= this.width || y >= this.height) return OFF_MAP;
    return this.heightUnder(this.plateaus, x, y);
  }

  readView(target: Float32Array, offset: number, centerX: number, centerY: number, size: number): void {
    const radius = size >> 1;
    this.readRectangle(target, offset, centerX - radius, centerY - radius, size, size);
  }

  toMap(): LandscapeMap {
    const { width, height, peak } = this;
    const heights = new Float32Array(width * height);
    this.readRectangle(heights, 0, 0, 0, width, height);
    return { width, height, heights, peak };
  }

  private drawPlateau(maxRadius: number, stream: RandomStream): void {
    const { width, height, peak } = this;
    const centerX = maxRadius + (stream.next() % (width - maxRadius));
    const centerY = maxRadius + (stream.next() % (height - maxRadius));
    const radius = 1 + (stream.next() % (maxRadius - 1));
    const lower = stream.next() % 2 === 1;
    const left = Math.max(0, centerX - radius);
    const right = Math.min(width - 1, centerX + radius);
    const top = Math.max(0, centerY - radius);
    const bottom = Math.min(height - 1, centerY + radius);
    if (left < peak.x && peak.x < right && top < peak.y && peak.y < bottom) return;
    const radiusSquared = radius * radius;
    this.plateaus.push({ centerX, centerY, radiusSquared, left, right, top, bottom, lower, level: NaN });
  }

  private coneHeight(x: number, y: number): number {
    const dx = x - this.peak.x;
    const dy = y - this.peak.y;
    return f32(this.peakHeight - f32(f32(Math.sqrt(dx * dx + dy * dy)) * this.slope));
  }

  private heightUnder(plateaus: Plateau[], x: number, y: number): number {
    for (let i = plateaus.length - 1; i >= 0; i--) {
      if (covers(plateaus[i], x, y)) return this.levelOf(plateaus[i]);
    }
    return this.coneHeight(x, y);
  }

  private levelOf(plateau: Plateau): number {
    if (!Number.isNaN(plateau.level)) return plateau.level;
    const beneath = this.plateaus.slice(0, this.plateaus.indexOf(plateau)).filter((other) => overlap(other, plateau));
    let least = Infinity;
    let greatest = 0;
    for (let y = plateau.top; y < plateau.bottom; y++) {
      for (let x = plateau.left; x < plateau.right; x++) {
        if (!covers(plateau, x, y)) continue;
        const height = this.heightUnder(beneath, x, y);
        if (height < least) least = height;
        if (height > greatest) greatest = height;
      }
    }
    return (plateau.level = plateau.lower ? least : greatest);
  }

  private readRectangle(
    target: Float32Array,
    offset: number,
    x0: number,
    y0: number,
    columns: number,
    rows: number,
  ): void {
    const left = Math.max(x0, 0);
    const right = Math.min(x0 + columns, this.width);
    const top = Math.max(y0, 0);
    const bottom = Math.min(y0 + rows, this.height);
    if (right - left < columns || bottom - top < rows) target.fill(OFF_MAP, offset, offset + columns * rows);
    for (let y = top; y < bottom; y++) {
      const row = offset + (y - y0) * columns - x0;
      for (let x = left; x < right; x++) target[row + x] = this.coneHeight(x, y);
    }
    for (const plateau of this.plateaus) {
      if (plateau.left >= right || plateau.right <= left || plateau.top >= bottom || plateau.bottom <= top) continue;
      for (let y = Math.max(top, plateau.top); y < Math.min(bottom, plateau.bottom); y++) {
        const row = offset + (y - y0) * columns - x0;
        for (let x = Math.max(left, plateau.left); x < Math.min(right, plateau.right); x++) {
          if (covers(plateau, x, y)) target[row + x] = this.levelOf(plateau);
        }
      }
    }
  }
}
