export const GAP = 2;
/** Beyond this many seeds the cells are too small for their numbers. */
const MAX_NUMBERED = 200;
const DIGIT_WIDTH = 7;
const DENSE_PITCH = 8;
/** The competition's seeds fit without scrolling. */
const DENSE_VISIBLE = 1000;

export interface GridLayout {
  /** A seed's number stands beside its mark, above it, or nowhere. */
  shape: 'wide' | 'tall' | 'dense';
  columns: number;
  /** From one row to the next, in pixels. */
  pitch: number;
  visibleRows: number;
}

/** Rows hold a round number of seeds, so that a seed is easy to find by counting. */
export function layOutGrid(width: number, count: number, digits: number, fontScale: number = 1): GridLayout {
  if (count > MAX_NUMBERED) {
    const columns = [50, 40].find((some) => width / some >= DENSE_PITCH) ?? 25;
    const pitch = Math.max(DENSE_PITCH, Math.round(width / columns));
    return { shape: 'dense', columns, pitch, visibleRows: DENSE_VISIBLE / columns };
  }
  const numberWidth = Math.max(2, digits) * DIGIT_WIDTH * fontScale + 6 + GAP;
  const columns = (count > 20 ? [20, 10, 5, 2] : [10, 5, 2]).find((some) => width / some >= numberWidth) ?? 1;
  const hasRoomBeside = width / columns >= numberWidth + 11;
  const pitch = Math.round((hasRoomBeside ? 22 : 32) * Math.max(1, fontScale));
  return { columns, visibleRows: 10, shape: hasRoomBeside ? 'wide' : 'tall', pitch };
}

/** The cell that a key leads to from `index`, or undefined for a key that doesn't move. */
export function moveInGrid(key: string, index: number, count: number, layout: GridLayout): number | undefined {
  const { columns, visibleRows } = layout;
  const page = columns * visibleRows;
  const targets: Record<string, number> = {
    ArrowLeft: Math.max(0, index - 1),
    ArrowRight: Math.min(count - 1, index + 1),
    ArrowUp: index >= columns ? index - columns : index,
    ArrowDown: index + columns < count ? index + columns : index,
    PageUp: Math.max(index % columns, index - page),
    PageDown: Math.min(count - 1, index + page),
    Home: 0,
    End: count - 1,
  };
  return targets[key];
}
