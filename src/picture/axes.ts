import type { Theme } from './colors';
import { type Box, roundStep } from './geometry';
import type { Pen } from './pen';
import type { Viewport } from './viewport';

const MARGIN = { left: 34, top: 20, right: 6, bottom: 6 };
const TICK = 3;
const SIZE = 10.5;
const MIN_TICK_SPACING = 36;
const COLUMN_NAME = 'column (x)';
const ROW_NAME = 'row (y)';

/** What is left of `whole` for the map. */
export function insideAxes(whole: Box): Box {
  return {
    left: whole.left + MARGIN.left,
    top: whole.top + MARGIN.top,
    width: Math.max(1, whole.width - MARGIN.left - MARGIN.right),
    height: Math.max(1, whole.height - MARGIN.top - MARGIN.bottom),
  };
}

export function withAxes(map: { width: number; height: number }): { width: number; height: number } {
  return { width: map.width + MARGIN.left + MARGIN.right, height: map.height + MARGIN.top + MARGIN.bottom };
}

/** Columns along the top and rows down the left, as a matrix is printed. Each name takes the place of the last numbers. */
export function drawAxes(pen: Pen, viewport: Viewport, theme: Theme): void {
  const { frame, visibleCells, scale } = viewport;
  const step = Math.max(1, roundStep(MIN_TICK_SPACING / scale));
  const style = { color: theme.muted, size: SIZE };
  const [right, bottom] = [frame.left + frame.width, frame.top + frame.height];
  const [columnName, rowName] = [COLUMN_NAME, ROW_NAME].map((name) => pen.measure(name, SIZE));
  const ticks: number[] = [];
  for (const column of multiples(step, visibleCells.left, visibleCells.width)) {
    const { x } = viewport.toPixel({ x: column, y: 0 });
    ticks.push(x, frame.top - TICK, x, frame.top - 1);
    if (x < right - columnName - 16) pen.text(String(column), { x, y: frame.top - 11 }, { ...style, align: 'center' });
  }
  for (const row of multiples(step, visibleCells.top, visibleCells.height)) {
    const { y } = viewport.toPixel({ x: 0, y: row });
    ticks.push(frame.left - TICK, y, frame.left - 1, y);
    if (y < bottom - rowName - 10) pen.text(String(row), { x: frame.left - TICK - 3, y }, { ...style, align: 'right' });
  }
  pen.lines(ticks, theme.muted, 1);
  pen.text(COLUMN_NAME, { x: right, y: frame.top - 11 }, { ...style, align: 'right' });
  pen.text(ROW_NAME, { x: frame.left - 13, y: bottom - rowName / 2 }, { ...style, align: 'center', turned: true });
}

function multiples(step: number, from: number, length: number): number[] {
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor((from + length) / step) - first + 1 }, (_, index) => (first + index) * step);
}
