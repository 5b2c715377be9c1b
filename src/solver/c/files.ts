import path from 'node:path';
import { includesIn, resolveReference } from '../includes';
import type { SolverSource } from '../source';
import { gradientHeader, HEADER_NAME } from './header';

const UNKNOWN_FOLDER = '_solver_';

/** A place for the solver's folder that is deep enough for names that start with "../". */
export const DEEP_ROOT = `/${UNKNOWN_FOLDER}`.repeat(8);

/**
 * The files as a compiler on any system can take them: every include is spelled as its file is named, and our header
 * stands in where the solver has none. Lines stay where they are. Compile with the solver's folder on the include path.
 */
export function cFiles(source: SolverSource, viewSize: number): Record<string, string> {
  const names = Object.keys(source.files);
  const files: Record<string, string> = { [HEADER_NAME]: gradientHeader(viewSize) };
  for (const [from, text] of Object.entries(source.files)) {
    files[from] = includesIn(text, 'c').reduceRight(
      (mended, { name, index }) =>
        mended.slice(0, index) + spelling(name, from, names) + mended.slice(index + name.length),
      text,
    );
  }
  return files;
}

function spelling(name: string, from: string, names: string[]): string {
  const local = resolveReference(name, from, 'c', names);
  if (local !== undefined) {
    const beside = path.posix.relative(path.posix.dirname(`${DEEP_ROOT}/${from}`), `${DEEP_ROOT}/${local}`);
    // A way back down from a parent folder needs that folder's name, so the include path must find it instead.
    return beside.split('/').includes(UNKNOWN_FOLDER) ? local : beside;
  }
  // Some students include the harness itself. Its header declares all that they may use of it.
  if (/(^|[\\/])gradient\.[ch]$/i.test(name)) return HEADER_NAME;
  return name.replaceAll('\\', '/').toLowerCase();
}
