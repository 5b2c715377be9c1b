import type { LandscapeMap } from '../terrain/landscape';
import { drawAxes } from './axes';
import type { Theme } from './colors';
import { drawPath } from './drawPath';
import { type Box, cornersOf, grow, intersect, isEmpty, mapBox, nearestIn, sidesOf } from './geometry';
import { drawMarks } from './markers';
import { paintRelief } from './paintRelief';
import type { Pen, Pixels } from './pen';
import { type Relief, reliefOf } from './relief';
import type { ReplayPosition, MapScene } from './mapScene';
import { drawPeak } from './symbols';
import { Viewport } from './viewport';

/** A painted part of the landscape. */
export interface PaintedTerrain {
  pixels: Pixels;
  cells: Box;
}

/** Marks on the map's edge may stand this many pixels over it. */
const OVERHANG = 7;
const FOG_DETAIL = 512;

/** The visible part of the landscape, if there is one. It is the slow part of a picture, so the panel keeps it between frames. */
export function paintGround(relief: Relief, viewport: Viewport, density: number): PaintedTerrain | undefined {
  const cells = intersect(viewport.visibleCells, mapBox(relief.map));
  if (isEmpty(cells)) return undefined;
  return { cells, pixels: paintRelief(relief, cells, viewport.scale * density, { density }) };
}

export interface MapPicture {
  scene: MapScene;
  moment: ReplayPosition;
  viewport: Viewport;
  ground: PaintedTerrain | undefined;
  theme: Theme;
}

/** The flat picture of a run, with its axes. */
export function drawMap(pen: Pen, { scene, moment, viewport, ground, theme }: MapPicture): void {
  const { frame } = viewport;
  const map = mapBox(scene.replay.map);
  pen.fill(cornersOf(frame), theme.surround);
  pen.clipped(frame, () => {
    if (ground) pen.image(ground.pixels, viewport.boxToPixels(ground.cells));
    const visible = intersect(viewport.visibleCells, map);
    if (moment.fog && !isEmpty(visible)) {
      const { stencil, cells } = scene.fog.over(visible, moment.call, FOG_DETAIL);
      pen.stencil(stencil, viewport.boxToPixels(cells), theme.fog);
    }
  });
  pen.clipped(grow(frame, 1), () => {
    pen.lines(sidesOf(cornersOf(viewport.boxToPixels(map))), theme.muted, 1);
    drawPath(pen, scene, moment, viewport);
  });
  drawAxes(pen, viewport, theme);
  pen.clipped(grow(viewport.room, OVERHANG), () => drawMarks(pen, scene, moment, viewport));
}

/** A small picture of a landscape and its peak. */
export function drawThumbnail(pen: Pen, map: LandscapeMap, box: Box, density: number): void {
  const viewport = new Viewport(mapBox(map), box);
  pen.image(paintRelief(reliefOf(map), mapBox(map), viewport.scale * density, { density }), viewport.frame);
  drawPeak(pen, nearestIn(grow(box, -OVERHANG), viewport.toPixel(map.peak)));
}
