import { channelsOf, COLORS, HEIGHT_LEVELS, HEIGHT_RAMP } from './colors';
import { type Box, clamp } from './geometry';
import { blankPixels, type Pixels } from './pen';
import { type Patch, type Relief, samplePatch } from './relief';

export interface PaintOptions {
  /** Pixels of the picture for each pixel of the page, which sets the width of its lines. */
  density: number;
  /** Leaves out the hill shading, for a surface that has a light of its own. */
  unlit?: boolean;
}

const SHADE = 0.5;
const SHINE = 0.5;
const CONTOUR_DARKNESS = 0.26;
const PLATEAU_TINT = 0.62;
const HATCH_SPACING = 5;
/** From this many pixels a cell, the cells are ruled so that they can be counted. */
const RULED_CELL_SIZE = 12;
const PLATEAU = channelsOf(COLORS.plateau);

/** Where each pixel along one side of the picture falls in the patch. */
interface Ruler {
  /** The samples on either side, and how far the pixel is from the first to the second. */
  before: Int32Array;
  after: Int32Array;
  along: Float32Array;
  nearest: Int32Array;
  /** -1 or 1 where the pixel touches the sample before or after the nearest, and otherwise 0. */
  border: Int8Array;
}

/** The cells in `cells`, coloured by height, shaded, with contours and hatched plateaus. Costs by the pixel. */
export function paintRelief(relief: Relief, cells: Box, scale: number, options: PaintOptions): Pixels {
  const width = Math.max(1, Math.round(cells.width * scale));
  const height = Math.max(1, Math.round(cells.height * scale));
  const patch = samplePatch(relief, cells, Math.max(1, Math.round(1 / scale)));
  if (options.unlit) patch.light.fill(0);
  const { stride } = patch;
  const across = ruler(width, (cells.left - patch.left) / stride, cells.width / stride, patch.columns, options);
  const down = ruler(height, (cells.top - patch.top) / stride, cells.height / stride, patch.rows, options);
  const pixels = blankPixels(width, height);
  const painting = { relief, patch, across, down, pixels, density: options.density, sampleSize: scale * stride };
  for (let y = 0; y < height; y++) paintRow(painting, y);
  return pixels;
}

function ruler(pixels: number, start: number, length: number, samples: number, { density }: PaintOptions): Ruler {
  const [before, after, nearest] = [0, 0, 0].map(() => new Int32Array(pixels));
  const along = new Float32Array(pixels);
  const border = new Int8Array(pixels);
  const sampleAt = (pixel: number): number => clamp(start + ((pixel + 0.5) * length) / pixels, 0, samples - 1);
  const line = Math.max(1, Math.round(0.75 * density));
  for (let pixel = 0; pixel < pixels; pixel++) {
    const at = sampleAt(pixel);
    before[pixel] = Math.floor(at);
    after[pixel] = Math.min(before[pixel] + 1, samples - 1);
    along[pixel] = at - before[pixel];
    nearest[pixel] = Math.round(at);
    if (Math.round(sampleAt(pixel - line)) < nearest[pixel]) border[pixel] = -1;
    else if (Math.round(sampleAt(pixel + line)) > nearest[pixel]) border[pixel] = 1;
  }
  return { before, after, along, nearest, border };
}

interface Painting {
  relief: Relief;
  patch: Patch;
  across: Ruler;
  down: Ruler;
  pixels: Pixels;
  density: number;
  /** In pixels. */
  sampleSize: number;
}

function paintRow({ relief, patch, across, down, pixels, density, sampleSize }: Painting, y: number): void {
  const { heights, light, flat, columns } = patch;
  const { data, width } = pixels;
  const { before, after, along, nearest, border } = across;
  const { lowest, contourStep } = relief;
  const levelsPerHeight = (HEIGHT_LEVELS - 1) / relief.range;
  const upper = down.before[y] * columns;
  const lower = down.after[y] * columns;
  const nearestRow = down.nearest[y] * columns;
  const rowBorder = down.border[y] * columns;
  const v = down.along[y];
  const hatch = Math.round(HATCH_SPACING * density);
  const ruled = sampleSize >= RULED_CELL_SIZE * density;

  for (let x = 0, out = 4 * y * width; x < width; x++, out += 4) {
    const cell = nearestRow + nearest[x];
    let height = heights[cell];
    let tint = 0;
    let shine = 0;
    let brightness = ruled && (border[x] < 0 || rowBorder < 0) ? 0.9 : 1;
    if (flat[cell]) {
      tint = PLATEAU_TINT;
      if (heights[cell + border[x]] !== height || heights[cell + rowBorder] !== height) brightness = 0.45;
      else if ((x + y) % hatch < 1.2 * density) brightness *= 0.8;
    } else {
      const a = before[x];
      const b = after[x];
      const u = along[x];
      const upperRise = heights[upper + b] - heights[upper + a];
      const lowerRise = heights[lower + b] - heights[lower + a];
      const upperHeight = heights[upper + a] + u * upperRise;
      const dx = upperRise + v * (lowerRise - upperRise);
      const dy = heights[lower + a] + u * lowerRise - upperHeight;
      height = upperHeight + v * dy;

      const upperLight = light[upper + a] + u * (light[upper + b] - light[upper + a]);
      const lit = upperLight + v * (light[lower + a] + u * (light[lower + b] - light[lower + a]) - upperLight);
      if (lit < 0) brightness *= 1 + SHADE * lit;
      else shine = SHINE * lit;

      // The distance to a contour is the height still to go over the slope. Crowded contours fade out.
      const spacing = (contourStep * sampleSize) / (density * Math.sqrt(dx * dx + dy * dy));
      const steps = height / contourStep;
      const distance = Math.abs(steps - Math.floor(steps + 0.5)) * spacing;
      const cover = 0.5 + (0.45 - distance) * density;
      if (cover > 0) brightness *= 1 - CONTOUR_DARKNESS * Math.min(1, cover) * Math.min(1, spacing / 7);
    }
    const level = 3 * Math.min(HEIGHT_LEVELS - 1, ((height - lowest) * levelsPerHeight) | 0);
    const kept = (1 - tint - shine) * brightness;
    const white = 255 * shine * brightness;
    tint *= brightness;
    data[out] = (HEIGHT_RAMP[level] * kept + PLATEAU[0] * tint + white) | 0;
    data[out + 1] = (HEIGHT_RAMP[level + 1] * kept + PLATEAU[1] * tint + white) | 0;
    data[out + 2] = (HEIGHT_RAMP[level + 2] * kept + PLATEAU[2] * tint + white) | 0;
    data[out + 3] = 255;
  }
}
