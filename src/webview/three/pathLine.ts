import { GreaterDepth, Group } from 'three';
import { LineMaterial } from 'three/addons/lines/LineMaterial.js';
import { LineSegments2 } from 'three/addons/lines/LineSegments2.js';
import { LineSegmentsGeometry } from 'three/addons/lines/LineSegmentsGeometry.js';
import { COLORS } from '../../picture/colors';
import type { Step } from '../../picture/visiblePath';
import type { Surface } from './surface';

/** Lines float this far over the ground, so that they do not sink into it between two of their points. */
const LIFT = 0.005;
/** A piece of a line spans about this many squares of the mesh. */
const PIECE = 1.5;

/** Lines that follow the ground, with a dark casing. Where a ridge hides them, they show through faintly. */
export class PathLine extends Group {
  private geometry = new LineSegmentsGeometry();
  private readonly coats: LineSegments2[];

  /** A line of a higher `rank` is drawn over one of a lower. */
  constructor(color: string, rank: number) {
    super();
    const looks = [{ color, opacity: 0.3, depthFunc: GreaterDepth }, { color: COLORS.casing }, { color }];
    this.coats = looks.map((look, index) => {
      const coat = new LineSegments2(
        this.geometry,
        new LineMaterial({ ...look, transparent: true, depthWrite: false }),
      );
      coat.renderOrder = rank * looks.length + index;
      coat.frustumCulled = false;
      return coat;
    });
    this.add(...this.coats);
  }

  /** `width` is in pixels. */
  lay(surface: Surface, steps: Step[], width: number): void {
    const positions = steps.flatMap((step) => piecesOf(surface, step));
    this.geometry.dispose();
    this.visible = positions.length > 0;
    if (!this.visible) return;
    this.geometry = new LineSegmentsGeometry().setPositions(positions);
    this.coats.forEach((coat, index) => {
      coat.geometry = this.geometry;
      coat.material.linewidth = index === 1 ? width + 2 : width;
    });
  }

  override dispose(): void {
    this.geometry.dispose();
    for (const coat of this.coats) coat.material.dispose();
  }
}

function piecesOf(surface: Surface, { from, to }: Step): number[] {
  const count = Math.ceil(Math.hypot(to.x - from.x, to.y - from.y) / (PIECE * surface.stride));
  const positions: number[] = [];
  let start = surface.at(from);
  for (let piece = 1; piece <= count; piece++) {
    const end = surface.at({
      x: from.x + ((to.x - from.x) * piece) / count,
      y: from.y + ((to.y - from.y) * piece) / count,
    });
    positions.push(start.x, start.y + LIFT, start.z, end.x, end.y + LIFT, end.z);
    start = end;
  }
  return positions;
}
