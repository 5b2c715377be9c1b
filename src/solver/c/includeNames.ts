import path from 'node:path';
import { lineAt } from '../../text';
import type { BuildProblem } from '../build';
import { referencesIn, resolveReference } from '../references';
import type { SolverSource } from '../source';
import { HEADER_NAME } from './header';

/** Includes that work here, as on Windows, and that gcc on Linux will not find. `name` is the right spelling. */
export function includeNameWarnings({ files }: SolverSource): BuildProblem[] {
  const names = Object.keys(files);
  return Object.entries(files).flatMap(([file, text]) =>
    referencesIn(text, 'c').flatMap(({ name: written, index }): BuildProblem[] => {
      const name = rightSpelling(written, resolveReference(written, file, 'c', names));
      if (name === written) return [];
      const place = { file, line: lineAt(text, index) };
      return [{ code: 'gcc-differs', severity: 'warning', reason: 'include-name', detail: written, name, place }];
    }),
  );
}

function rightSpelling(written: string, local: string | undefined): string {
  if (path.win32.isAbsolute(written)) {
    const name = path.win32.basename(written);
    return local ?? (name.toLowerCase() === HEADER_NAME ? HEADER_NAME : written);
  }
  const segments = written.split(/[\\/]/);
  if (local === undefined) return segments.join('/').toLowerCase();
  const real = local.split('/');
  const realOf = (segment: string, index: number): string => {
    const other = real.at(index - segments.length) ?? segment;
    return other.toLowerCase() === segment.toLowerCase() ? other : segment;
  };
  return segments.map(realOf).join('/');
}
