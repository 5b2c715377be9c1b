import { drawAxes, insideAxes } from '../../picture/axes';
import { PAPER } from '../../picture/colors';
import { drawThumbnail } from '../../picture/drawMap';
import { mapBox } from '../../picture/geometry';
import { Viewport } from '../../picture/viewport';
import { CanvasPen } from '../canvas/canvasPen';

const SIDE = 80;
const SHEET = { left: 0, top: 0, width: 240, height: 240 };

/** Draws a small hill out of sight. A first map is slow until the painter is compiled and the canvas has its font. */
export function warmUpReplay(): void {
  const heights = Float32Array.from({ length: SIDE * SIDE }, (_, at) =>
    Math.max(0, SIDE - Math.hypot(at % SIDE, Math.floor(at / SIDE))),
  );
  const map = { width: SIDE, height: SIDE, heights, peak: { x: 0, y: 0 } };
  const pen = new CanvasPen(document.createElement('canvas'), SHEET, 1);
  drawThumbnail(pen, map, SHEET, 1);
  drawAxes(pen, new Viewport(mapBox(map), insideAxes(SHEET)), PAPER);
}
