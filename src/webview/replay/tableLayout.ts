import { clamp } from '../../picture/geometry';
import type { Size } from '../canvas/canvasPen';

/** How the numbers of a view are set. All lengths are in pixels. */
export interface TableLayout {
  fontSize: number;
  /** The decimals stand under the whole part. */
  stacked: boolean;
  rowHeight: number;
  cellWidth: number;
  headerWidth: number;
  /** How many are visible at once. */
  columns: number;
  rows: number;
}

/** At the usual font size, from the easiest to read. */
const LOOKS = [
  { size: 12, stacked: false },
  { size: 11, stacked: false },
  { size: 10, stacked: false },
  { size: 10, stacked: true },
];
const SCROLLING_LOOK = 2;
const DECIMALS = 2.5;
const GAP = 3;
const MIN_FONT_SIZE = 10;

/** The first look in which the whole view fits into `room`. Where none does, the table scrolls. */
export function layOutTable(
  room: Size,
  size: number,
  digits: { height: number; place: number },
  font: { scale: number; /** As a share of the font's size. */ digitWidth: number },
): TableLayout {
  const layouts = LOOKS.map(({ size: usual, stacked }) => {
    const fontSize = Math.max(MIN_FONT_SIZE, usual * font.scale);
    const widthOf = (characters: number): number => font.digitWidth * fontSize * characters + GAP;
    const cellWidth = widthOf(Math.max(digits.height + (stacked ? 0 : DECIMALS), digits.place, DECIMALS));
    const headerWidth = widthOf(Math.max(3, digits.place));
    const columns = clamp(Math.floor((room.width - headerWidth) / cellWidth), 1, size);
    const textHeight = Math.ceil(stacked ? 2 * fontSize : fontSize);
    const rowHeight = clamp(Math.floor(room.height / (size + 1)), textHeight + 2, textHeight + fontSize);
    const rows = clamp(Math.floor(room.height / rowHeight) - 1, 1, size);
    return { fontSize, stacked, rowHeight, cellWidth, headerWidth, columns, rows };
  });
  return layouts.find(({ columns, rows }) => columns === size && rows === size) ?? layouts[SCROLLING_LOOK];
}
