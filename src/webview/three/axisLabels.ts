import type { Vector3 } from 'three';
import type { Theme } from '../../picture/colors';
import { type Box, clamp, contains, grow } from '../../picture/geometry';
import type { Projection } from '../../picture/markerPainter';
import type { Pen } from '../../picture/pen';
import type { Point } from '../../terrain/landscape';
import { formatCount } from '../../numberText';
import type { Surface } from './surface';

/** How far the names stand from the foot of the map, as a share of its longer side. */
const DISTANCE = 0.045;
const SIZE = 10.5;

/** The box on the floor along which the names stand. */
export function namedEdges({ cells }: Surface): Box {
  return grow(cells, DISTANCE * Math.max(cells.width, cells.height));
}

/** Names the two edges that face the camera, so that rows and columns can be told apart from any side. */
export function drawEdgeNames(pen: Pen, surface: Surface, eye: Vector3, floor: Projection, theme: Theme): void {
  const { width, height } = surface.cells;
  const { frame } = floor;
  const box = namedEdges(surface);
  const nearRow = eye.z > 0 ? box.top + box.height : box.top;
  const nearColumn = eye.x > 0 ? box.left + box.width : box.left;
  const edges = [
    { name: 'column (x)', last: width - 1, cellAt: (x: number): Point => ({ x, y: nearRow }) },
    { name: 'row (y)', last: height - 1, cellAt: (y: number): Point => ({ x: nearColumn, y }) },
  ];
  const middle = floor.toPixel({ x: width / 2, y: height / 2 });
  for (const { name, last, cellAt } of edges) {
    const places = [0, last / 2, last].map((along) => floor.toPixel(cellAt(along)));
    // The text leans away from the map, the more so the further its edge is to one side.
    const lean = clamp((places[1].x - middle.x) / (0.15 * frame.height), -1, 1);
    ['0', name, formatCount(last)].forEach((text, index) => {
      if (!contains(frame, places[index])) return;
      const half = pen.measure(text, SIZE) / 2;
      const x = clamp(places[index].x + lean * half, frame.left + half, frame.left + frame.width - half);
      pen.text(text, { x, y: places[index].y }, { color: theme.muted, size: SIZE, align: 'center' });
    });
  }
}
