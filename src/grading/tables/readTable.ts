import fs from 'node:fs/promises';
import { type CsvError, parse } from 'csv-parse/sync';
import { messageOf, UserError } from '../../userError';
import { type Encoding, encodingOf } from './encodings';

export interface TableRow {
  /** From 1, as a spreadsheet shows it. */
  number: number;
  /** Without spaces around them. Below the headings, there is one for each heading. */
  cells: string[];
  /** Where each cell that the file has starts and ends in `Table.utf8`. */
  spans: [start: number, end: number][];
}

export interface Table {
  fileName: string;
  headings: string[];
  /** The rows below the headings, without the empty ones. */
  rows: TableRow[];
  delimiter: string;
  encoding: Encoding;
  /** The whole file, so that it can be given back with a few cells changed. */
  utf8: Buffer;
}

export interface CellChange {
  row: TableRow;
  column: number;
  text: string;
}

export const MAX_TABLE_BYTES = 20 * 1024 * 1024;
const DELIMITERS = [',', ';', '\t', '|'];
const MAX_TITLE_ROWS = 30;
/** How .xlsx and .ods files start, and how .xls files do. */
const WORKBOOK = /^(504b0304|d0cf11e0)/;

/** A heading without what differs from one save to the next: "Points  Awarded" and "points_awarded" are the same. */
export function headingKey(heading: string): string {
  return heading
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, '');
}

/** Refuses a file that is too large before it is read. */
export async function readTableFile(file: string): Promise<Buffer> {
  const stats = await fs.stat(file).catch(() => undefined);
  if (!stats?.isFile()) throw new UserError(`There is no file ${file}.`);
  refuseLarge(file, stats.size);
  return fs.readFile(file).catch((error: unknown) => {
    throw new UserError(`${file} can't be read: ${messageOf(error)}`);
  });
}

function refuseLarge(fileName: string, size: number): void {
  if (size > MAX_TABLE_BYTES) throw new UserError(`${fileName} is larger than 20 MB, the limit for a table.`);
}

/**
 * Reads a CSV file as any spreadsheet saves it. The headings are the first row that `isHeadingRow` accepts, so titles
 * above them do no harm. Undefined where there is no such row.
 */
export function readTable(
  contents: Uint8Array,
  fileName: string,
  isHeadingRow: (headings: string[]) => boolean,
): Table | undefined {
  refuseLarge(fileName, contents.length);
  const bytes = Buffer.from(contents);
  if (WORKBOOK.test(bytes.toString('hex', 0, 4))) {
    throw new UserError(`${fileName} is a spreadsheet's own file. Save it as CSV, and use that.`);
  }
  const encoding = encodingOf(bytes);
  const utf8 = Buffer.from(encoding.decode(bytes));
  const readings = DELIMITERS.flatMap((delimiter) => {
    const heading = parseRows(utf8, delimiter, MAX_TITLE_ROWS).rows.find(({ cells }) => isHeadingRow(cells));
    return heading ? [{ delimiter, heading }] : [];
  });
  if (readings.length === 0) return undefined;
  const { delimiter, heading } = readings.reduce((a, b) => (b.heading.cells.length > a.heading.cells.length ? b : a));

  const { rows: all, brokenRow } = parseRows(utf8, delimiter);
  if (brokenRow) throw new UserError(`${fileName}, row ${brokenRow}: A cell starts with " but does not end with it.`);
  const headings = heading.cells;
  const rows = all.filter(
    ({ number, cells }) => number > heading.number && cells.some((cell) => /[^-=_\s]/.test(cell)),
  );
  for (const row of rows) {
    if (row.cells.slice(headings.length).some(Boolean)) {
      throw new UserError(
        `${fileName}, row ${row.number}: There are more cells than headings. ` +
          `Put a cell that has "${delimiter}" in it between double quotes.`,
      );
    }
    row.cells = headings.map((_, column) => row.cells[column] ?? '');
  }
  return { fileName, headings, rows, delimiter, encoding, utf8 };
}

/** Stops at a quote that is not closed, since the rows after it would silently become part of that cell. */
function parseRows(utf8: Buffer, delimiter: string, count?: number): { rows: TableRow[]; brokenRow?: number } {
  const rows: TableRow[] = [];
  const origin = utf8.toString('utf8', 0, 3) === '\uFEFF' ? 3 : 0;
  let spans: TableRow['spans'] = [];
  let start = origin;
  try {
    parse(utf8.subarray(origin), {
      delimiter,
      record_delimiter: ['\r\r\n', '\r\n', '\n', '\r'],
      relax_column_count: true,
      relax_quotes: true,
      ltrim: true,
      to: count,
      cast(cell, { bytes }) {
        const end = origin + bytes;
        const written = utf8.toString('utf8', start, end).trim();
        if (/[\r\n]/.test(written) && !/^"(?:[^"]|"")*"$/.test(written)) throw new RangeError('Unclosed quote');
        spans.push([start, end]);
        start = end + 1;
        // The parser keeps the quotes of a cell that has spaces after them.
        return (cell.trim() === written && /^".*"$/s.test(written) ? written.slice(1, -1) : cell).trim().normalize();
      },
      on_record(cells: string[], { bytes }) {
        rows.push({ number: rows.length + 1, cells, spans });
        spans = [];
        start = origin + bytes;
        return null;
      },
    });
    return { rows };
  } catch (error) {
    if (!(error instanceof RangeError) && !(error as CsvError).code) throw error;
    return { rows, brokenRow: rows.length + 1 };
  }
}

/** The file with these cells changed, at most one in a row, and every other byte as it was. */
export function withCells({ utf8, delimiter, encoding }: Table, changes: readonly CellChange[]): Buffer {
  let result = '';
  let copied = 0;
  for (const { row, column, text } of changes.toSorted((a, b) => a.row.number - b.row.number)) {
    const lacking = Math.max(0, column + 1 - row.spans.length);
    const [cellStart, end] = row.spans[column - lacking];
    const start = lacking > 0 ? end : cellStart;
    const isQuoted = text.includes(delimiter) || utf8.toString('utf8', start, end).startsWith('"');
    result += utf8.toString('utf8', copied, start) + delimiter.repeat(lacking) + (isQuoted ? `"${text}"` : text);
    copied = end;
  }
  return encoding.encode(result + utf8.toString('utf8', copied));
}

/** Reads "2.5" and "2,5" alike. Points are never so many that the comma could stand between thousands. */
export function parseDecimal(text: string): number | undefined {
  const plain = text.normalize('NFKC').replace('−', '-').replace(/^'/, '').replace(',', '.');
  return /^[+-]?(\d+\.?\d*|\.\d+)$/.test(plain) ? Number(plain) : undefined;
}
