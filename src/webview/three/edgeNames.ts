import type { Vector3 } from 'three';
import type { Theme } from '../../picture/colors';
import { type Box, grow } from '../../picture/geometry';
import type { Pen } from '../../picture/pen';
import type { Point } from '../../terrain/landscape';
import { formatCount } from '../../words';
import type { Surface } from './surface';

/** How far the names stand from the foot of the map, as a share of its longer side. */
const DISTANCE = 0.045;

/** The box on the floor along which the names stand. */
export function namedEdges({ cells }: Surface): Box {
  return grow(cells, DISTANCE * Math.max(cells.width, cells.height));
}

/** Names the two edges that face the camera, so that rows and columns can be told apart from any side. */
export function drawEdgeNames(
  pen: Pen,
  surface: Surface,
  eye: Vector3,
  toPixel: (point: Vector3) => Point,
  theme: Theme,
): void {
  const { width, height } = surface.cells;
  const box = namedEdges(surface);
  const nearRow = eye.z > 0 ? box.top + box.height : box.top;
  const nearColumn = eye.x > 0 ? box.left + box.width : box.left;
  const edges = [
    { name: 'column (x)', last: width - 1, cellAt: (x: number): Point => ({ x, y: nearRow }) },
    { name: 'row (y)', last: height - 1, cellAt: (y: number): Point => ({ x: nearColumn, y }) },
  ];
  const middle = toPixel(surface.onFloor({ x: width / 2, y: height / 2 }));
  for (const { name, last, cellAt } of edges) {
    const [start, center, end] = [0, last / 2, last].map((along) => toPixel(surface.onFloor(cellAt(along))));
    const steep = Math.abs(end.y - start.y) > Math.abs(end.x - start.x);
    // Beside a steep edge, the text runs away from the map.
    const align = !steep ? 'center' : center.x < middle.x ? 'right' : 'left';
    const style = { color: theme.muted, size: 10.5, align } as const;
    pen.text('0', start, style);
    pen.text(formatCount(last), end, style);
    pen.text(name, center, style);
  }
}
