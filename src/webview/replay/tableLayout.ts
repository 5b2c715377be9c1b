import { clamp } from '../../picture/geometry';

/** How the numbers of a view are set. All lengths are in pixels. */
export interface TableLayout {
  fontSize: number;
  /** The decimals stand under the whole part. */
  stacked: boolean;
  rowHeight: number;
  cellWidth: number;
  headerWidth: number;
  /** How many are in sight at once. */
  columns: number;
  rows: number;
}

/** From the easiest to read to the narrowest. */
const LOOKS = [
  { fontSize: 12, stacked: false },
  { fontSize: 11, stacked: false },
  { fontSize: 10, stacked: false },
  { fontSize: 11, stacked: true },
];
const MAX_ROWS = 15;
/** A digit's width in a wide font, as a share of the font's size. */
const DIGIT = 0.64;
const DECIMALS = 2.5;
const GAP = 6;

/** The first look in which every column fits into `width`. Where none does, the table scrolls. */
export function layOutTable(width: number, size: number, digits: { height: number; place: number }): TableLayout {
  const layouts = LOOKS.map(({ fontSize, stacked }) => {
    const widthOf = (characters: number): number => DIGIT * fontSize * characters + GAP;
    const cellWidth = widthOf(Math.max(digits.height + (stacked ? 0 : DECIMALS), digits.place, DECIMALS));
    const headerWidth = widthOf(Math.max(3, digits.place));
    const columns = clamp(Math.floor((width - headerWidth) / cellWidth), 1, size);
    const rowHeight = stacked ? 28 : 20;
    return { fontSize, stacked, rowHeight, cellWidth, headerWidth, columns, rows: Math.min(size, MAX_ROWS) };
  });
  return layouts.find(({ columns }) => columns === size) ?? layouts.at(-1)!;
}
