import { RIGHT_DECLARATION, WRONG_DECLARATION } from '../oracle/trace';
import type { Point } from '../terrain/landscape';
import { formatDecimal } from '../numberText';
import { COLORS, HEIGHT_LEVELS, HEIGHT_RAMP, type Theme } from './colors';
import { cornersOf, mapBox, sidesOf, squareAround } from './geometry';
import { paintRelief } from './paintRelief';
import { blankPixels, type Pen, type Pixels } from './pen';
import { type Relief, reliefOf } from './relief';
import type { ReplayPosition, MapScene } from './mapScene';
import * as symbols from './symbols';
import { visiblePathOf } from './visiblePath';

/** A symbol, `width` wide and drawn around `at`, with the text that goes before and after it. */
export interface LegendEntry {
  before?: string;
  label: string;
  width: number;
  draw(pen: Pen, at: Point, theme: Theme): void;
}

export const LEGEND_ROW = 18;
const RAMP_WIDTH = 48;

/** Explains what this run's picture can show, except the marks that are named on the map itself. */
export function legendOf(scene: MapScene, moment: Pick<ReplayPosition, 'fog' | 'earlier'>): LegendEntry[] {
  const { route, findings } = scene;
  const declared = (kind: number): boolean => route.declarations.some((call) => route.trace.kinds[call - 1] === kind);
  const hasViews = route.steps.length > 0;
  const hasLoop = findings.some((finding) => finding.example?.loop);
  const hasFootprints = visiblePathOf(route, scene.lastCall, scene.bounds).older > 0;
  const hasAdvice = findings.some(({ severity, example }) => severity !== 'error' && example?.point);
  const entries = [
    PLATEAU_ENTRY,
    hasViews && lineEntry('path', COLORS.path, 2.4),
    hasFootprints && entry('older views, with no line', drawFootprintSwatch),
    hasViews && entry('view', (pen, at) => symbols.drawWindow(pen, squareAround(at, 9))),
    moment.earlier && scene.earlier && lineEntry('earlier run', COLORS.earlier, 1.4),
    hasLoop && lineEntry('loop', COLORS.loop, 6),
    declared(WRONG_DECLARATION) && entry('wrong declaration', (pen, at) => symbols.drawWrongDeclarations(pen, [at])),
    declared(RIGHT_DECLARATION) && entry('right declaration', symbols.drawRightDeclaration),
    hasAdvice && entry('warning or advice', symbols.drawFinding),
    moment.fog && entry('not seen', drawFogSwatch),
    heightEntry(scene.relief),
  ];
  return entries.filter((entry) => !!entry);
}

function entry(label: string, draw: LegendEntry['draw']): LegendEntry {
  return { label, width: 16, draw };
}

function lineEntry(label: string, color: string, width: number): LegendEntry {
  const draw = (pen: Pen, { x, y }: Point): void => symbols.casedLines(pen, [x - 6, y, x + 6, y], color, width);
  return { label, width: 22, draw };
}

function heightEntry({ lowest, highest }: Relief): LegendEntry {
  return {
    before: `height ${formatDecimal(lowest)}`,
    label: formatDecimal(highest),
    ...RAMP,
  };
}

const RAMP: Omit<LegendEntry, 'label'> = {
  width: RAMP_WIDTH + 2,
  draw(pen, { x, y }, theme) {
    const bar = { left: x - RAMP_WIDTH / 2, top: y - 4, width: RAMP_WIDTH, height: 8 };
    pen.image(rampPixels(), bar);
    pen.lines(sidesOf(cornersOf(bar)), theme.muted, 0.75);
  },
};

function rampPixels(): Pixels {
  const pixels = blankPixels(HEIGHT_LEVELS, 1);
  pixels.data.fill(255);
  for (let level = 0; level < HEIGHT_LEVELS; level++) {
    pixels.data.set(HEIGHT_RAMP.subarray(3 * level, 3 * level + 3), 4 * level);
  }
  return pixels;
}

/** Painted from a small level landscape, so that it always matches the map. */
const PLATEAU_ENTRY = entry('plateau', (pen, at) => {
  const map = { width: 2, height: 2, heights: new Float32Array(4), peak: { x: 0, y: 0 } };
  const midway = { ...reliefOf(map), lowest: -0.6 };
  const swatch = squareAround(at, 12);
  pen.image(paintRelief(midway, mapBox(map), 18, { density: 3 }), swatch);
  pen.lines(sidesOf(cornersOf(swatch)), COLORS.casing, 0.75);
});

/** For several landscapes side by side, each coloured from its own lowest cell to its own peak. */
export const THUMBNAIL_LEGEND = [
  { before: 'low', label: 'high', ...RAMP },
  PLATEAU_ENTRY,
  entry('peak', symbols.drawPeak),
];

function drawFootprintSwatch(pen: Pen, { x, y }: Point): void {
  pen.discs([x - 5, y + 3, x - 2, y - 3, x + 1, y + 2, x + 5, y - 2], COLORS.path, 1.3);
}

function drawFogSwatch(pen: Pen, at: Point, theme: Theme): void {
  pen.fill(cornersOf(squareAround(at, 12)), theme.fog);
  pen.lines(sidesOf(cornersOf(squareAround(at, 12))), theme.muted, 0.75);
}
