import { Scene, type Vector3, WebGLRenderer } from 'three';
import { COLORS, PAPER, type Theme } from '../../picture/colors';
import { type Figure, FIGURE_WIDTH, figureAround, type Measure } from '../../picture/figure';
import { type Box, clamp, cornersOf, grow, intersect, isEmpty } from '../../picture/geometry';
import type { Projection } from '../../picture/markerPainter';
import { drawMarks } from '../../picture/markers';
import type { Pen } from '../../picture/pen';
import type { ReplayPosition, MapScene } from '../../picture/mapScene';
import { currentWindow, lineWidths, visiblePathsOf } from '../../picture/visiblePath';
import type { Point } from '../../terrain/landscape';
import { CanvasPen, type Size } from '../canvas/canvasPen';
import type { MapControls } from '../canvas/mapControls';
import { Lighting } from './lighting';
import { PathLine } from './pathLine';
import { drawEdgeNames, namedEdges } from './axisLabels';
import { TerrainMesh } from './terrainMesh';
import { OrbitCamera } from './orbitCamera';

interface Showing {
  scene: MapScene;
  moment: ReplayPosition;
  theme: Theme;
  size: Size;
}

/** A run in 3D. It draws only when something changes. The marks are the flat map's, on a canvas of their own. */
export class Scene3D implements MapControls {
  private readonly renderer: WebGLRenderer;
  private readonly orbit: OrbitCamera;
  private readonly world = new Scene();
  private readonly daylight = new Lighting();
  private readonly lines = {
    earlier: new PathLine(COLORS.earlier, 1),
    loop: new PathLine(COLORS.loop, 2),
    path: new PathLine(COLORS.path, 3),
    window: new PathLine(COLORS.white, 4),
  };
  private shown?: Showing & { land: TerrainMesh };
  private drawing = false;

  constructor(
    context: WebGL2RenderingContext,
    private readonly marks: HTMLCanvasElement,
  ) {
    const canvas = context.canvas as HTMLCanvasElement;
    this.renderer = new WebGLRenderer({ canvas, context });
    this.renderer.setClearAlpha(0);
    // Neither the sun nor the land moves, so the shadows are worked out once for each landscape.
    Object.assign(this.renderer.shadowMap, { enabled: true, autoUpdate: false });
    this.orbit = new OrbitCamera(canvas, () => this.drawSoon());
    this.world.add(this.daylight, ...Object.values(this.lines));
  }

  show(showing: Showing): void {
    const { scene, moment, theme, size } = showing;
    const before = this.shown;
    const land = before?.scene === scene ? before.land : this.replaceLand(scene);
    this.shown = { ...showing, land };
    if (before?.scene !== scene || before.size !== size) {
      this.renderer.setDrawingBufferSize(size.width, size.height, devicePixelRatio);
      this.orbit.frame(outlineOf(scene, land), land.surface.at(scene.replay.map.peak), size.width / size.height);
    }
    if (before?.scene !== scene || before.moment !== moment || before.theme !== theme) this.layRun(theme);
    this.drawSoon();
  }

  zoom(factor: number): void {
    this.orbit.zoom(factor);
  }

  fit(): void {
    this.orbit.fit();
  }

  nudge(right: number, down: number): void {
    this.orbit.nudge(right, down);
  }

  figure(measure: Measure): Figure<CanvasPen> {
    const { scene, moment, theme, size } = this.shown!;
    const shape = size.height / size.width;
    const height = Math.round(FIGURE_WIDTH * clamp(shape, 0.2, 1.05));
    return figureAround(scene, moment, measure, height, (pen: CanvasPen, box, density) => {
      const width = Math.min(box.width, height / shape);
      const frame = { left: (box.width - width) / 2, top: box.top, width, height: width * shape };
      this.layRun(PAPER);
      this.renderer.setDrawingBufferSize(frame.width, frame.height, density);
      this.renderer.render(this.world, this.orbit.camera);
      pen.copy(this.renderer.domElement, frame);
      pen.clipped(frame, () => this.drawMarks(pen, frame, PAPER));
      this.renderer.setDrawingBufferSize(size.width, size.height, devicePixelRatio);
      this.layRun(theme);
      this.drawSoon();
    });
  }

  dispose(): void {
    const resources = [this.shown?.land, this.daylight, ...Object.values(this.lines), this.orbit, this.renderer];
    for (const resource of resources) resource?.dispose();
    this.shown = undefined;
  }

  private replaceLand(scene: MapScene): TerrainMesh {
    this.shown?.land.removeFromParent().dispose();
    const land = new TerrainMesh(scene);
    this.world.add(land);
    this.renderer.shadowMap.needsUpdate = true;
    return land;
  }

  private layRun(theme: Theme): void {
    const { scene, moment, land } = this.shown!;
    const visiblePaths = visiblePathsOf(scene, moment, scene.bounds);
    const widths = lineWidths(visiblePaths);
    const window = currentWindow(scene, moment.call);
    const corners = window ? pointsOf(partOnGround(window, land.surface.cells)) : [];
    const sides = corners.map((to, index) => ({ from: corners.at(index - 1)!, to }));
    land.show(scene, moment, visiblePaths, theme);
    this.lines.earlier.lay(land.surface, visiblePaths.earlier?.steps ?? [], widths.earlier);
    this.lines.loop.lay(land.surface, visiblePaths.loop, widths.loop);
    this.lines.path.lay(land.surface, visiblePaths.path.steps, widths.path);
    this.lines.window.lay(land.surface, sides, 1.5);
  }

  /** Several changes at once cost one drawing. */
  private drawSoon(): void {
    if (this.drawing) return;
    this.drawing = true;
    queueMicrotask(() => {
      this.drawing = false;
      if (!this.shown) return;
      const { size, theme } = this.shown;
      this.renderer.render(this.world, this.orbit.camera);
      this.drawMarks(new CanvasPen(this.marks, size), { left: 0, top: 0, ...size }, theme);
    });
  }

  private drawMarks(pen: Pen, frame: Box, theme: Theme): void {
    const { scene, moment, land } = this.shown!;
    const { orbit } = this;
    const floor: Projection = { frame, toPixel: (cell) => orbit.toPixel(land.surface.onFloor(cell), frame) };
    const ground: Projection = { frame, toPixel: (cell) => orbit.toPixel(land.surface.at(cell), frame) };
    drawEdgeNames(pen, land.surface, orbit.camera.position, floor, theme);
    // This fog is translucent, so it does not hide the peak.
    drawMarks(pen, scene, { ...moment, fog: false }, ground);
  }
}

/** A window over the map's edge ends there, as it would otherwise hang down to the floor. */
function partOnGround(window: Box, map: Box): Box {
  const part = intersect(window, grow(map, -0.01));
  return isEmpty(part) ? window : part;
}

function pointsOf(box: Box): Point[] {
  const corners = cornersOf(box);
  return [0, 2, 4, 6].map((at) => ({ x: corners[at], y: corners[at + 1] }));
}

/** Points that, when all are in sight, show the whole landscape and every call. */
function outlineOf({ bounds, replay }: MapScene, { surface }: TerrainMesh): Vector3[] {
  const { width, height, peak } = replay.map;
  const eighths = Array.from({ length: 9 }, (_, index) => index / 8);
  const samples = eighths.flatMap((down) =>
    eighths.map((across) => ({ x: across * (width - 1), y: down * (height - 1) })),
  );
  return [
    ...[bounds, namedEdges(surface)].flatMap(pointsOf).map((cell) => surface.onFloor(cell)),
    ...[peak, ...samples].map((cell) => surface.at(cell)),
  ];
}
