import { coneKernel } from './coneKernel';
import { type Landscape, type LandscapeMap, OFF_MAP, type Point } from './landscape';
import { PLATFORM_TRAITS } from './platforms';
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

/** How far a plateau reaches to either side of its centre in a row: -1 where it misses the row. */
function reachIn({ centerY, radiusSquared }: Plateau, y: number): number {
  const room = radiusSquared - (y - centerY) * (y - centerY);
  return room > 0 ? Math.sqrt(room - 1) | 0 : -1;
}

/** All four differences must be negative. One test of their signs is quicker than four that a processor can't predict. */
function touches(plateau: Plateau, left: number, right: number, top: number, bottom: number): boolean {
  return ((plateau.left - right) & (left - plateau.right) & (plateau.top - bottom) & (top - plateau.bottom)) < 0;
}

/** Heights for `levelOf` to look through, kept between landscapes to spare the allocation. */
let scratch = new Float32Array(1024);
const oneCell = new Float32Array(1);

/** Makes the generator's draws at once, and computes only the cells and plateaus that are looked at. */
export class ConeLandscape implements Landscape {
  readonly width: number;
  readonly height: number;
  readonly peak: Point = { x: 0, y: 0 };
  private readonly peakHeight: number;
  private readonly slope: number;
  /** True where a cell's multiplication and subtraction are rounded only once. */
  private readonly isFused: boolean;
  private readonly plateaus: Plateau[] = [];

  constructor(shape: ConeShape, platform: Platform, stream: RandomStream) {
    const draw = ({ min, max }: ConeShape['size']): number => min + (stream.next() % (max - min + 1));
    const drawPeakHeight = (): number =>
      shape.peakHeight.min === shape.peakHeight.max ? shape.peakHeight.min : draw(shape.peakHeight);
    const { compiler, processor } = PLATFORM_TRAITS[platform];
    this.isFused = processor === 'arm64';
    const { peak } = this;
    const width = (this.width = draw(shape.size));
    const height = (this.height = draw(shape.size));
    if (compiler === 'clang') {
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
    this.readRectangle(oneCell, 0, x, y, 1, 1);
    return oneCell[0];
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

  /** The least or the greatest height that the plateau covers, on the landscape as it was before it. */
  private levelOf(index: number): number {
    const plateau = this.plateaus[index];
    if (!Number.isNaN(plateau.level)) return plateau.level;
    const { centerX, left, right, top, bottom } = plateau;
    // The plateaus beneath need the scratch space too, so they go first.
    let isOnBareCone = true;
    for (let i = 0; i < index; i++) {
      if (!touches(this.plateaus[i], left, right, top, bottom)) continue;
      this.levelOf(i);
      isOnBareCone = false;
    }
    if (isOnBareCone) return (plateau.level = this.levelOnBareCone(plateau));
    const columns = right - left;
    if (scratch.length < columns * (bottom - top)) scratch = new Float32Array(columns * (bottom - top));
    const heights = scratch;
    this.readRectangle(heights, 0, left, top, columns, bottom - top, index);
    let least = Infinity;
    let greatest = 0;
    for (let y = top; y < bottom; y++) {
      const reach = reachIn(plateau, y);
      const row = (y - top) * columns - left;
      for (let x = Math.max(left, centerX - reach), end = Math.min(right, centerX + reach + 1); x < end; x++) {
        if (heights[row + x] < least) least = heights[row + x];
        if (heights[row + x] > greatest) greatest = heights[row + x];
      }
    }
    return (plateau.level = plateau.lower ? least : greatest);
  }

  /** There the lowest cell is the furthest from the peak, and the highest is the nearest. */
  private levelOnBareCone(plateau: Plateau): number {
    const { centerX, left, right, top, bottom, lower } = plateau;
    const { x: peakX, y: peakY } = this.peak;
    let squared = lower ? -1 : Infinity;
    for (let y = top; y < bottom; y++) {
      const reach = reachIn(plateau, y);
      const first = Math.max(left, centerX - reach) - peakX;
      const last = Math.min(right - 1, centerX + reach) - peakX;
      if (first > last) continue;
      const dx = lower ? Math.max(-first, last) : Math.max(first, -last, 0);
      const candidate = dx * dx + (y - peakY) * (y - peakY);
      squared = lower ? Math.max(squared, candidate) : Math.min(squared, candidate);
    }
    // A plateau with no cell is never drawn.
    if (squared < 0 || squared === Infinity) return 0;
    const height = this.coneHeight(squared);
    return lower ? height : Math.max(0, height);
  }

  private readRectangle(
    target: Float32Array,
    offset: number,
    x0: number,
    y0: number,
    columns: number,
    rows: number,
    plateauCount: number = this.plateaus.length,
  ): void {
    const left = Math.max(x0, 0);
    const right = Math.min(x0 + columns, this.width);
    const top = Math.max(y0, 0);
    const bottom = Math.min(y0 + rows, this.height);
    if (left >= right || top >= bottom) return void target.fill(OFF_MAP, offset, offset + columns * rows);
    const start = offset - y0 * columns - x0;
    const dx = x0 - this.peak.x;
    const dy = y0 - this.peak.y;
    if (!this.isFused && columns > 1)
      coneKernel().write(target, offset, dx, dy, columns, rows, this.peakHeight, this.slope);
    else this.writeCellByCell(target, offset, dx, dy, columns, rows);
    if (right - left < columns || bottom - top < rows) {
      for (let y = y0; y < y0 + rows; y++) {
        const row = start + y * columns;
        for (let x = x0, end = y < top || y >= bottom ? right : left; x < end; x++) target[row + x] = OFF_MAP;
        for (let x = right; x < x0 + columns; x++) target[row + x] = OFF_MAP;
      }
    }
    for (let index = 0; index < plateauCount; index++) {
      const plateau = this.plateaus[index];
      if (!touches(plateau, left, right, top, bottom)) continue;
      const level = this.levelOf(index);
      for (let y = Math.max(top, plateau.top), lastY = Math.min(bottom, plateau.bottom); y < lastY; y++) {
        const reach = reachIn(plateau, y);
        const end = Math.min(right, plateau.right, plateau.centerX + reach + 1);
        for (let x = Math.max(left, plateau.left, plateau.centerX - reach); x < end; x++)
          target[start + y * columns + x] = level;
      }
    }
  }

  private writeCellByCell(
    target: Float32Array,
    at: number,
    dx: number,
    dy: number,
    columns: number,
    rows: number,
  ): void {
    for (let y = dy; y < dy + rows; y++) {
      for (let x = dx; x < dx + columns; x++) target[at++] = this.coneHeight(x * x + y * y);
    }
  }

  private coneHeight(squaredDistance: number): number {
    const drop = f32(Math.sqrt(squaredDistance)) * this.slope;
    return f32(f32(this.peakHeight) - (this.isFused ? drop : f32(drop)));
  }
}
