/** x is the column and y the row, as in the handout. */
export interface Point {
  x: number;
  y: number;
}

/** Heights row by row. */
export interface Heightmap {
  width: number;
  height: number;
  heights: Float32Array;
}

/** A whole landscape as plain data, which can cross to another thread or to the panel. */
export interface LandscapeMap extends Heightmap {
  peak: Point;
}

export const OFF_MAP = -1;

/** A landscape that may work out its cells only when they are asked for. */
export interface Landscape {
  readonly width: number;
  readonly height: number;
  readonly peak: Point;
  /** OFF_MAP outside the landscape. */
  heightAt(x: number, y: number): number;
  /** Writes the size × size cells around a centre into `target`, row by row from `offset`. */
  readView(target: Float32Array, offset: number, centerX: number, centerY: number, size: number): void;
  toMap(): LandscapeMap;
}

export function samePoint(a: Point, b: Point): boolean {
  return a.x === b.x && a.y === b.y;
}

/** The point need not be whole: a cell reaches half a step to each side of its own coordinates. */
export function isOnMap({ width, height }: { width: number; height: number }, { x, y }: Point): boolean {
  return x >= -0.5 && y >= -0.5 && x <= width - 0.5 && y <= height - 0.5;
}

/** A landscape whose every height is already known. */
export class StoredLandscape implements Landscape {
  readonly width: number;
  readonly height: number;
  readonly peak: Point;

  constructor(private readonly map: LandscapeMap) {
    this.width = map.width;
    this.height = map.height;
    this.peak = map.peak;
  }

  heightAt(x: number, y: number): number {
    return x < 0 || y < 0 || x >= this.width || y >= this.height ? OFF_MAP : this.map.heights[y * this.width + x];
  }

  readView(target: Float32Array, offset: number, centerX: number, centerY: number, size: number): void {
    const radius = size >> 1;
    for (let y = centerY - radius; y <= centerY + radius; y++) {
      for (let x = centerX - radius; x <= centerX + radius; x++) target[offset++] = this.heightAt(x, y);
    }
  }

  toMap(): LandscapeMap {
    return this.map;
  }
}
