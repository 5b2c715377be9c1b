import { describeOutcome } from '../diagnosis/wording/runs';
import { formatCount } from '../numberText';
import { insideAxes, withAxes } from './axes';
import { COLORS, PAPER } from './colors';
import { drawMap, paintGround } from './drawMap';
import { type Box, clamp, cornersOf } from './geometry';
import { LEGEND_ROW, type LegendEntry, legendOf } from './legend';
import type { Pen } from './pen';
import type { ReplayPosition, MapScene } from './mapScene';
import { Viewport } from './viewport';

/** Every figure is laid out at this width, and scaled to the size that was asked for. */
export const FIGURE_WIDTH = 640;
const MARGIN = 14;
const CAPTION_HEIGHT = 32;
const TEXT_SIZE = 11;
const ENTRY_GAP = 14;

/** A picture for a report: a caption, the map and a legend, on white. */
export interface Figure<AnyPen extends Pen = Pen> {
  height: number;
  /** `density` is the pen's pixels for each unit of the layout. */
  draw: (pen: AnyPen, density: number) => void;
}

export type Measure = Pen['measure'];

/** `seen` is what the user has on screen. Where that is zoomed in, the figure shows the same cells. */
export function mapFigure(scene: MapScene, moment: ReplayPosition, measure: Measure, seen?: Viewport): Figure {
  const cells = seen?.visibleCells ?? scene.bounds;
  const { width } = insideAxes({ left: 0, top: 0, width: FIGURE_WIDTH - MARGIN, height: 0 });
  const { height } = withAxes({ width, height: Math.round(width * clamp(cells.height / cells.width, 0.2, 1.05)) });
  return figureAround(scene, moment, measure, height, (pen, box, density) => {
    const viewport = new Viewport(cells, insideAxes({ ...box, left: 6, width: box.width - MARGIN }));
    drawMap(pen, { scene, moment, viewport, ground: paintGround(scene.relief, viewport, density), theme: PAPER });
  });
}

export function figureAround<AnyPen extends Pen>(
  scene: MapScene,
  moment: ReplayPosition,
  measure: Measure,
  pictureHeight: number,
  drawPicture: (pen: AnyPen, box: Box, density: number) => void,
): Figure<AnyPen> {
  const rows = wrap(legendOf(scene, moment), measure);
  const legendTop = CAPTION_HEIGHT + pictureHeight + 4;
  const height = legendTop + rows.length * LEGEND_ROW + MARGIN / 2;
  const { run } = scene.replay;
  const upTo = moment.call < scene.lastCall ? `, shown at call ${formatCount(moment.call)}` : '';
  const caption = `Seed ${run.seed}: ${describeOutcome(run)}${upTo}`;
  return {
    height,
    draw(pen, density) {
      pen.fill(cornersOf({ left: -1, top: -1, width: FIGURE_WIDTH + 2, height: height + 2 }), COLORS.white);
      pen.text(caption, { x: FIGURE_WIDTH / 2, y: 18 }, { color: PAPER.text, size: 14, align: 'center' });
      drawPicture(pen, { left: 0, top: CAPTION_HEIGHT, width: FIGURE_WIDTH, height: pictureHeight }, density);
      rows.forEach((row, index) => drawLegendRow(pen, row, legendTop + (index + 0.5) * LEGEND_ROW));
    },
  };
}

function widthOf(row: LegendEntry[], measure: Measure): number {
  const spaced = (text?: string): number => (text ? measure(text, TEXT_SIZE) + 4 : 0);
  return row.reduce(
    (sum, entry) => sum + spaced(entry.before) + entry.width + spaced(entry.label) + ENTRY_GAP,
    -ENTRY_GAP,
  );
}

function wrap(entries: LegendEntry[], measure: Measure): LegendEntry[][] {
  const rows: LegendEntry[][] = [];
  for (const entry of entries) {
    const row = rows.at(-1);
    if (row && widthOf([...row, entry], measure) <= FIGURE_WIDTH - 2 * MARGIN) row.push(entry);
    else rows.push([entry]);
  }
  return rows;
}

function drawLegendRow(pen: Pen, row: LegendEntry[], y: number): void {
  let x = (FIGURE_WIDTH - widthOf(row, (text, size) => pen.measure(text, size))) / 2;
  const write = (text: string): void => {
    pen.text(text, { x, y }, { color: PAPER.text, size: TEXT_SIZE, align: 'left' });
    x += pen.measure(text, TEXT_SIZE);
  };
  for (const entry of row) {
    if (entry.before) write(entry.before);
    if (entry.before) x += 4;
    entry.draw(pen, { x: x + entry.width / 2, y }, PAPER);
    x += entry.width + 4;
    write(entry.label);
    x += ENTRY_GAP;
  }
}
