import {
  CanvasTexture,
  DataTexture,
  DoubleSide,
  Group,
  LinearFilter,
  LinearMipmapLinearFilter,
  Mesh,
  MeshBasicMaterial,
  MeshLambertMaterial,
  SRGBColorSpace,
} from 'three';
import { COLORS, type Theme } from '../../picture/colors';
import { drawTracks } from '../../picture/drawPath';
import { cornersOf } from '../../picture/geometry';
import { paintRelief } from '../../picture/paintRelief';
import type { ReplayPosition, MapScene } from '../../picture/mapScene';
import { currentWindow, type VisiblePaths } from '../../picture/visiblePath';
import { Viewport } from '../../picture/viewport';
import { CanvasPen } from '../canvas/canvasPen';
import { Surface } from './surface';

const TEXTURE_SIDE = 1024;
const VEIL_SIDE = 512;
const FOG_OPACITY = 0.74;
const WALLS = '#66708a';

/** A landscape as a block of ground, under a see-through veil that carries the fog and the solver's tracks. */
export class TerrainMesh extends Group {
  readonly surface: Surface;
  private readonly veil = new CanvasTexture(document.createElement('canvas'));
  private readonly resources: { dispose(): void }[];

  constructor({ relief }: MapScene) {
    super();
    this.surface = new Surface(relief);
    const { cells } = this.surface;
    const scale = TEXTURE_SIDE / Math.max(cells.width, cells.height);
    const { data, width, height } = paintRelief(relief, cells, scale, { density: 3, unlit: true });
    const colors = new DataTexture(data, width, height);
    for (const texture of [colors, this.veil]) {
      const filters = { magFilter: LinearFilter, minFilter: LinearMipmapLinearFilter, generateMipmaps: true };
      texture.setValues({ ...filters, colorSpace: SRGBColorSpace, flipY: false, anisotropy: 4 });
      texture.needsUpdate = true;
    }

    const ground = new Mesh(this.surface.ground(), new MeshLambertMaterial({ map: colors }));
    const walls = new Mesh(this.surface.walls(), new MeshLambertMaterial({ color: WALLS }));
    const veil = new Mesh(
      ground.geometry,
      new MeshBasicMaterial({ map: this.veil, transparent: true, depthWrite: false }),
    );
    ground.castShadow = ground.receiveShadow = walls.castShadow = true;
    // The ground has no underside, which is the side that three.js would cast its shadow with.
    ground.material.shadowSide = walls.material.shadowSide = DoubleSide;
    this.add(ground, walls, veil);
    this.resources = [
      colors,
      this.veil,
      ground.geometry,
      walls.geometry,
      ground.material,
      walls.material,
      veil.material,
    ];
  }

  show(scene: MapScene, moment: ReplayPosition, visiblePaths: VisiblePaths, theme: Theme): void {
    const { cells } = this.surface;
    const scale = VEIL_SIDE / Math.max(cells.width, cells.height);
    const sheet = { left: 0, top: 0, width: cells.width * scale, height: cells.height * scale };
    const viewport = new Viewport(cells, sheet);
    const pen = new CanvasPen(this.veil.image, sheet, TEXTURE_SIDE / VEIL_SIDE);
    if (moment.fog) pen.stencil(scene.fog.over(cells, moment.call, VEIL_SIDE).stencil, sheet, theme.fog, FOG_OPACITY);
    drawTracks(pen, scene, moment, viewport, visiblePaths);
    const window = currentWindow(scene, moment.call);
    if (window) pen.fill(cornersOf(viewport.boxToPixels(window)), COLORS.currentView);
    this.veil.needsUpdate = true;
  }

  override dispose(): void {
    for (const resource of this.resources) resource.dispose();
  }
}
