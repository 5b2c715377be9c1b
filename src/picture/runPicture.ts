import { encode } from 'fast-png';
import type { Replay } from '../evaluation/report';
import { FIGURE_WIDTH, mapFigure } from './figure';
import { checkPictureWidth } from './pictureWidth';
import { measureText, RasterPen } from './rasterPen';
import { MapScene } from './mapScene';

/** The whole of a run as a PNG, `width` pixels wide. Needs no browser. */
export function drawRunPng(replay: Replay, width: number = 960): Uint8Array {
  checkPictureWidth(width);
  const scene = new MapScene(replay);
  const figure = mapFigure(scene, { call: scene.lastCall, fog: false, windows: true, earlier: false }, measureText);
  const density = width / FIGURE_WIDTH;
  const pen = new RasterPen(width, Math.round(figure.height * density), density);
  figure.draw(pen, density);
  return encode(pen.pixels, { zlib: { level: 1 } });
}
