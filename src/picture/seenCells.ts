import { type Trace, VIEW } from '../oracle/trace';
import type { Heightmap, Point } from '../terrain/landscape';
import type { Box } from './geometry';
import type { Stencil } from './pen';

/** Knows which cells the solver had seen by any call. */
export class SeenCells {
  /** The call that first showed each cell, or 0 where none did. */
  private readonly firstSeen: Uint32Array;

  constructor(
    private readonly map: Heightmap,
    trace: Trace,
    viewSize: number,
  ) {
    const { width, height } = map;
    const radius = viewSize >> 1;
    this.firstSeen = new Uint32Array(width * height);
    // How far to jump from a seen cell over seen cells, so that ground seen again and again is not walked again.
    const jumps = new Uint16Array(width * height);
    for (let index = 0; index < trace.length; index++) {
      if (trace.kinds[index] !== VIEW) continue;
      const left = Math.max(0, trace.xs[index] - radius);
      const right = Math.min(width - 1, trace.xs[index] + radius);
      const bottom = Math.min(height - 1, trace.ys[index] + radius);
      for (let y = Math.max(0, trace.ys[index] - radius); y <= bottom; y++) {
        const end = y * width + right + 1;
        for (let cell = y * width + left; cell < end;) {
          const jump = jumps[cell];
          if (jump === 0) this.firstSeen[cell] = index + 1;
          jumps[cell] = Math.max(jump, end - cell);
          cell += jump || 1;
        }
      }
    }
  }

  hides({ x, y }: Point, call: number): boolean {
    const seen = this.firstSeen[y * this.map.width + x];
    return seen === 0 || seen > call;
  }

  /** The fog over a part of the map, in at most about `detail` squares a side, and the cells that it covers. */
  over(cells: Box, call: number, detail: number): { stencil: Stencil; cells: Box } {
    const { firstSeen, map } = this;
    const left = Math.max(0, Math.round(cells.left));
    const top = Math.max(0, Math.round(cells.top));
    const columns = Math.min(map.width, Math.round(cells.left + cells.width) + 1) - left;
    const rows = Math.min(map.height, Math.round(cells.top + cells.height) + 1) - top;
    const shrink = Math.min(1, detail / Math.max(columns, rows));
    const width = Math.ceil(columns * shrink);
    const height = Math.ceil(rows * shrink);
    const data = new Uint8Array(width * height);
    for (let y = 0; y < height; y++) {
      const row = (top + Math.floor(((y + 0.5) * rows) / height)) * map.width + left;
      for (let x = 0; x < width; x++) {
        const seen = firstSeen[row + Math.floor(((x + 0.5) * columns) / width)];
        if (seen === 0 || seen > call) data[y * width + x] = 255;
      }
    }
    return {
      stencil: { width, height, data },
      cells: { left: left - 0.5, top: top - 0.5, width: columns, height: rows },
    };
  }
}
