import { stringify } from 'csv-stringify/sync';

export type Cell = string | number | null | undefined;

/** Also after a semicolon, where Excel splits a row in some countries. */
const BEFORE_A_FORMULA = /(^|;)(?=[ "]*[=+\-@＝＋－＠])/g;
const GUARD = /(^|;)'(?=[ "]*[=+\-@＝＋－＠])/g;

/** A file for any spreadsheet. Each row is one line, and an apostrophe keeps text from becoming a formula. */
export function writeCsv(rows: readonly (readonly Cell[])[]): string {
  const guarded = rows.map((row) =>
    row.map((cell) => (typeof cell === 'number' ? cell : oneLine(cell ?? '').replace(BEFORE_A_FORMULA, "$1'"))),
  );
  // Without the byte-order mark, Excel reads the file in the system's code page and shows accents wrongly.
  return stringify(guarded, { bom: true, record_delimiter: 'windows', quoted_match: ';' });
}

/** A cell without the apostrophes that `writeCsv` added. */
export function unguard(cell: string): string {
  return cell.replace(GUARD, '$1');
}

export function oneLine(text: string): string {
  return text.replace(/\s+/g, ' ');
}
