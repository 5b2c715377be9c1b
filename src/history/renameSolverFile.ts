import path from 'node:path';
import type { SolverSource } from '../solver/source';

/** The same code, with its entry at another path. The files that it includes keep their names. */
export function movedSource(source: SolverSource, solverPath: string): SolverSource {
  const entry = path.basename(solverPath);
  const files = Object.entries(source.files).map(([name, text]) => [name === source.entry ? entry : name, text]);
  return { ...source, folder: path.dirname(solverPath), entry, files: Object.fromEntries(files) };
}

/** A copy of a report, a replay or a page, in which every place and heading that named one file names another. */
export function withFileRenamed<T>(data: T, from: string, to: string): T {
  const copy = (value: unknown, key?: string): unknown => {
    if (value === from && (key === 'file' || key === 'solver')) return to;
    if (Array.isArray(value)) return value.map((item) => copy(item));
    if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return value;
    return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, copy(item, name)]));
  };
  return from === to ? data : (copy(data) as T);
}
