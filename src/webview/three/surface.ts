import { BufferAttribute, BufferGeometry, Vector3 } from 'three';
import { type Box, clamp, mapBox } from '../../picture/geometry';
import type { Relief } from '../../picture/relief';
import { countUpTo } from '../../picture/route';
import { isOnMap, type Point } from '../../terrain/landscape';

/** In 3D the map's longer side is 1 long, x runs along the columns, z along the rows, and y up from the floor. */
const BASE = 0.035;
const RISE = 0.3;
const MAX_SQUARES = 400;

/** The shape of a landscape in 3D. */
export class Surface {
  readonly cells: Box;
  /** The side of a square of the mesh, in cells. */
  readonly stride: number;
  private readonly side: number;
  /** The column and the row of each line of the mesh, with the map's rim before and after them. */
  private readonly xs: number[];
  private readonly ys: number[];

  constructor(private readonly relief: Relief) {
    const { map } = relief;
    this.cells = mapBox(map);
    this.side = Math.max(map.width, map.height);
    this.stride = Math.ceil(this.side / MAX_SQUARES);
    this.xs = gridLines(map.width, this.stride, map.peak.x);
    this.ys = gridLines(map.height, this.stride, map.peak.y);
  }

  /** On the ground, or on the floor off the map. The cell need not be whole. */
  at(cell: Point): Vector3 {
    const { map } = this.relief;
    return this.onFloor(cell).setY(isOnMap(map, cell) ? this.levelBetween(cell) : 0);
  }

  onFloor({ x, y }: Point): Vector3 {
    const { width, height } = this.cells;
    return new Vector3((x + 0.5 - width / 2) / this.side, 0, (y + 0.5 - height / 2) / this.side);
  }

  ground(): BufferGeometry {
    const { xs, ys, cells } = this;
    const positions = new Float32Array(3 * xs.length * ys.length);
    const uvs = new Float32Array(2 * xs.length * ys.length);
    const triangles = new Uint32Array(6 * (xs.length - 1) * (ys.length - 1));
    let vertex = 0;
    let corner = 0;
    ys.forEach((y, row) =>
      xs.forEach((x, column) => {
        this.onFloor({ x, y })
          .setY(this.level(x, y))
          .toArray(positions, 3 * vertex);
        uvs[2 * vertex] = (x + 0.5) / cells.width;
        uvs[2 * vertex + 1] = (y + 0.5) / cells.height;
        if (row > 0 && column > 0) {
          const above = vertex - xs.length;
          triangles.set([above - 1, vertex - 1, above, above, vertex - 1, vertex], corner);
          corner += 6;
        }
        vertex++;
      }),
    );
    const geometry = new BufferGeometry()
      .setAttribute('position', new BufferAttribute(positions, 3))
      .setAttribute('uv', new BufferAttribute(uvs, 2))
      .setIndex(new BufferAttribute(triangles, 1));
    geometry.computeVertexNormals();
    return geometry;
  }

  /** The four cut sides, from the rim down to the floor. */
  walls(): BufferGeometry {
    const { xs, ys } = this;
    const rim = [
      ...xs.map((x) => ({ x, y: ys[0] })),
      ...ys.map((y) => ({ x: xs.at(-1)!, y })),
      ...xs.toReversed().map((x) => ({ x, y: ys.at(-1)! })),
      ...ys.toReversed().map((y) => ({ x: xs[0], y })),
    ];
    const corners = rim.slice(1).flatMap((to, index) => {
      const from = rim[index];
      return [this.at(from), this.at(to), this.onFloor(from), this.at(to), this.onFloor(to), this.onFloor(from)];
    });
    const geometry = new BufferGeometry().setFromPoints(corners);
    geometry.computeVertexNormals();
    return geometry;
  }

  private level(x: number, y: number): number {
    const { map, lowest, range } = this.relief;
    const height = map.heights[clamp(y, 0, map.height - 1) * map.width + clamp(x, 0, map.width - 1)];
    return BASE + (RISE * (height - lowest)) / range;
  }

  private levelBetween({ x, y }: Point): number {
    const [left, right, across] = between(this.xs, x);
    const [top, bottom, down] = between(this.ys, y);
    const alongRow = (row: number): number => this.level(left, row) * (1 - across) + this.level(right, row) * across;
    return alongRow(top) * (1 - down) + alongRow(bottom) * down;
  }
}

/** One line runs through the peak, so that a coarse mesh still has its summit. */
function gridLines(count: number, stride: number, peak: number): number[] {
  const lines = [-0.5];
  for (let line = peak % stride; line < count; line += stride) lines.push(line);
  return [...lines, count - 0.5];
}

/** The lines on either side of a value, and how far it is from the first to the second. */
function between(lines: number[], value: number): [number, number, number] {
  const after = clamp(countUpTo(lines, value), 1, lines.length - 1);
  return [lines[after - 1], lines[after], (value - lines[after - 1]) / (lines[after] - lines[after - 1])];
}
