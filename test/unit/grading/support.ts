import fs from 'node:fs';
import path from 'node:path';
import { zipSync, type Zippable } from 'fflate';

export const FIXTURES = path.join(__dirname, '..', '..', 'fixtures');

export const sample = (name: string) => fs.readFileSync(path.join(FIXTURES, 'solvers', name), 'utf8');

export type Files = Record<string, string | Uint8Array>;

export function zipOf(files: Files, level: 0 | 6 = 6): Buffer {
  const entries: Zippable = {};
  for (const [name, contents] of Object.entries(files)) entries[name] = Buffer.from(contents);
  return Buffer.from(zipSync(entries, { level }));
}

/** Reads a CSV file by RFC 4180, apart from the code that writes it. */
export function parseCsv(text: string): Record<string, string>[] {
  const rows: string[][] = [[]];
  for (const [, quoted, plain, end] of text.slice(1).matchAll(/(?:"((?:[^"]|"")*)"|([^,"\r\n]*))(,|\r\n)/gy)) {
    rows.at(-1)!.push(quoted?.replaceAll('""', '"') ?? plain);
    if (end !== ',') rows.push([]);
  }
  const [headings, ...records] = rows.slice(0, -1);
  return records.map((record) => Object.fromEntries(headings.map((heading, index) => [heading, record[index]])));
}
