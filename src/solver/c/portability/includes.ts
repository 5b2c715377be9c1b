import path from 'node:path';
import { lineAt } from '../../../text';
import type { BuildProblem } from '../../build';
import { blankComments } from '../../comments';
import { includesIn, resolveReference } from '../../includes';
import type { SolverSource } from '../../source';
import { HEADER_NAME } from '../header';
import { findName } from '../names';

/** What gradient.h brings in with the bundled C library, and not with glibc. */
const UNDECLARED_IN_GLIBC = [
  {
    names: /\b(uint\d+_t|u?int(ptr|max|_fast\d+|_least\d+)_t|U?INT\d+_(MAX|MIN)|SIZE_MAX)\b/,
    headers: ['stdint.h', 'inttypes.h'],
  },
  { names: /\bptrdiff_t\b/, headers: ['stddef.h', 'malloc.h'] },
];

export function missingIncludeWarnings(source: SolverSource): BuildProblem[] {
  const texts = Object.values(source.files);
  const code = texts.map(blankComments).join('\n');
  const included = texts.flatMap((text) => includesIn(text, 'c')).map(({ name }) => name.toLowerCase());
  return UNDECLARED_IN_GLIBC.flatMap(({ names, headers }): BuildProblem[] => {
    const name = names.exec(code)?.[0];
    if (!name || headers.some((header) => included.includes(header))) return [];
    if (new RegExp(`\\b(typedef\\b[^;]*|define\\s+)\\b${name}\\b(?!\\s+[a-z]\\w*\\s*;)`).test(code)) return [];
    const place = findName(name, source, 'use');
    return [{ code: 'gcc-differs', severity: 'warning', reason: 'missing-include', detail: headers[0], name, place }];
  });
}

/** Includes that work here, as on Windows, and that gcc on Linux will not find. `name` is the right spelling. */
export function includeNameWarnings({ files }: SolverSource): BuildProblem[] {
  const names = Object.keys(files);
  return Object.entries(files).flatMap(([file, text]) =>
    includesIn(text, 'c').flatMap(({ name: written, index }): BuildProblem[] => {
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
