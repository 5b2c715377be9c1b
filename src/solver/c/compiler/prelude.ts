// Text to put before a solver's files, where clang or its linker refuses what gcc builds.
import type { BuildProblem } from '../../build';
import { blankComments } from '../../comments';
import type { SolverSource } from '../../source';
import { isLibraryName } from '../libraryNames';
import { findName } from '../names';
import { symbolsIn } from '../symbols';

/** Goes before a name of the solver's that the C library uses too. */
export const OWN_PREFIX = '__own_';

const USUAL_HEADERS = ['stdio', 'stdlib', 'string', 'math', 'time'].map((name) => `#include <${name}.h>\n`).join('');
const NARROW_SIZE = '#include <stddef.h>\n#define size_t __size_t\n';

const LENGTH_FUNCTIONS = ['strlen', 'strnlen', 'strspn', 'strcspn'];

/** The C library gives a length in 32 bits, and arithmetic on it must have 64. Empty for nearly every solver. */
export function preludeForLengths(source: SolverSource): string {
  const text = Object.values(source.files).join('\n');
  return LENGTH_FUNCTIONS.filter((name) => text.includes(name))
    .filter((name) => !new RegExp(`\\b(size_t|int|long|unsigned|define)\\s+${name}\\b`).test(text))
    .map((name) => `#define ${name}(...) ((__SIZE_TYPE__)${name}(__VA_ARGS__))\n`)
    .join('');
}

export function preludeForCompileErrors(problems: BuildProblem[], source: SolverSource): string {
  const code = Object.values(source.files).map(blankComments).join('\n');
  const conflicting = problems.flatMap(({ detail }) => /^conflicting types for '(\w+)'/.exec(detail)?.[1] ?? []);
  const isCalledEarly = (name: string): boolean =>
    problems.some(({ detail }) => detail.startsWith(`call to undeclared function '${name}'`));
  const lines = conflicting.map((name) => {
    // gcc lets a void function be called above its definition.
    const isVoid = new RegExp(`(?<!\\bstatic\\s+)\\bvoid\\s+${name}\\s*\\(`).test(code);
    if (isVoid && isCalledEarly(name)) return `void ${name}();\n`;
    // As in `void *malloc(size_t);`, which matches the library's own declaration only if size_t has 32 bits.
    const hasSize = new RegExp(`\\bsize_t\\s+${name}\\s*\\(|\\b${name}\\s*\\([^()]*\\bsize_t\\b`).test(code);
    return hasSize && isLibraryName(name) ? NARROW_SIZE : '';
  });
  return [...new Set(lines)].join('');
}

/** `names` mean one thing in one object and something else in another. */
export function preludeForLinkErrors(names: string[], source: SolverSource): string {
  if (names.length === 0) return '';
  const own = Object.values(source.files).flatMap((text) => [...symbolsIn(text).exported]);
  const lines = names.filter(isLibraryName).map((name) => {
    // Under gcc the C library is linked apart, so it keeps its own `close` where a solver defines one too.
    if (own.includes(name)) return `#pragma redefine_extname ${name} ${OWN_PREFIX}${name}\n`;
    // The solver called it without its header, and clang guessed the signature.
    return USUAL_HEADERS;
  });
  return [...new Set(lines)].join('');
}

export function narrowSizeWarnings(prelude: string, source: SolverSource): BuildProblem[] {
  if (!prelude.includes(NARROW_SIZE)) return [];
  const place = findName('size_t', source, 'declaration');
  return [{ code: 'gcc-differs', severity: 'warning', reason: 'narrow-size', detail: 'size_t has 32 bits', place }];
}
