import { formatCount } from '../words';
import type { Theme } from './colors';
import { type Box, centerOf, roundStep } from './geometry';
import type { Pen } from './pen';
import type { Viewport } from './viewport';

const MARGIN = { left: 48, top: 34, right: 12, bottom: 8 };
const TICK = 4;
const SIZE = 10.5;
const MIN_TICK_SPACING = 42;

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

/** Columns along the top and rows down the left, as a matrix is printed. */
export function drawAxes(pen: Pen, viewport: Viewport, theme: Theme): void {
  const { frame, visibleCells, scale } = viewport;
  const step = Math.max(1, roundStep(MIN_TICK_SPACING / scale));
  const style = { color: theme.muted, size: SIZE };
  const ticks: number[] = [];
  for (const column of multiples(step, visibleCells.left, visibleCells.width)) {
    const { x } = viewport.toPixel({ x: column, y: 0 });
    ticks.push(x, frame.top - TICK, x, frame.top - 1);
    pen.text(formatCount(column), { x, y: frame.top - 12 }, { ...style, align: 'center' });
  }
  let widest = 0;
  for (const row of multiples(step, visibleCells.top, visibleCells.height)) {
    const { y } = viewport.toPixel({ x: 0, y: row });
    ticks.push(frame.left - TICK, y, frame.left - 1, y);
    pen.text(formatCount(row), { x: frame.left - TICK - 3, y }, { ...style, align: 'right' });
    widest = Math.max(widest, pen.measure(formatCount(row), SIZE));
  }
  pen.lines(ticks, theme.muted, 1);
  const middle = centerOf(frame);
  pen.text('column (x)', { x: middle.x, y: frame.top - 26 }, { ...style, align: 'center' });
  const x = frame.left - Math.min(widest + 18, MARGIN.left - 6);
  pen.text('row (y)', { x, y: middle.y }, { ...style, align: 'center', turned: true });
}

function multiples(step: number, from: number, length: number): number[] {
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor((from + length) / step) - first + 1 }, (_, index) => (first + index) * step);
}
