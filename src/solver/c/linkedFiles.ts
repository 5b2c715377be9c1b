// A solver in several .c files: which files belong to it, and what to tell its author.
import path from 'node:path';
import type { BuildProblem } from '../build';
import { findEntry, isCourseHarness } from '../entry';
import { compiledFiles, type SolverSource } from '../source';
import { includesIn } from '../includes';
import { isLibraryName } from './libraryNames';
import { findName } from './names';
import { HARNESS_NAMES } from './problems';
import { type Symbols, symbolsIn } from './symbols';

const SUPPLIED = new Set(['generate_view', 'declare_peak', 'print_view', 'main', 'assert', ...HARNESS_NAMES]);

/** The functions and variables that these files use, and that they, the C library's headers and the harness don't supply. */
export function missingNames(texts: Iterable<string>): string[] {
  const files = Array.from(texts, symbolsIn);
  const inAny = (kind: keyof Symbols, name: string): boolean => files.some((symbols) => symbols[kind].has(name));
  return [...new Set(files.flatMap(({ used }) => [...used]))]
    .filter((name) => (inAny('called', name) || inAny('declared', name)) && !inAny('defined', name))
    .filter((name) => !SUPPLIED.has(name) && (inAny('declared', name) || !isLibraryName(name)));
}

/** Another solver, such as a classmate's or an older version, is never a part of this one. Nor is the harness. */
export function mayBeLinked(name: string, text: string): boolean {
  return !/(^|\/)gradient\.c$/i.test(name) && !findEntry(text, 'c') && !isCourseHarness(text);
}

/**
 * The candidates that define a missing name. Of several, helpers.c wins where the solver includes helpers.h, and a file
 * with a `main` loses. Those that still tie are all taken, so that the linker names them instead of a guess being scored.
 */
export function filesDefining(missing: string[], candidates: Map<string, string>, ownFiles: string[]): string[] {
  const stemOf = (file: string): string => path.posix.parse(file).name.toLowerCase();
  const ownStems = ownFiles.map(stemOf).filter((stem) => stem !== 'gradient');
  const ranked = Array.from(candidates, ([file, text]) => {
    const { exported } = symbolsIn(text);
    const sharesHeader = includesIn(text, 'c').some(({ name }) => ownStems.includes(stemOf(name)));
    const rank = 4 * Number(ownStems.includes(stemOf(file))) + 2 * Number(!exported.has('main')) + Number(sharesHeader);
    return { file, exported, rank };
  });
  const best = missing.map((name) => {
    const defining = ranked.filter(({ exported }) => exported.has(name));
    return defining.filter(({ rank }) => defining.every((other) => other.rank <= rank));
  });
  // The clearest choice comes first, since its file may define the other names too.
  const [clearest = []] = best.filter((files) => files.length > 0).sort((a, b) => a.length - b.length);
  return clearest.map(({ file }) => file);
}

/** At the first use of something from another .c file. */
export function severalFilesWarnings(source: SolverSource): BuildProblem[] {
  const { entry, files, linked = [] } = source;
  if (linked.length === 0) return [];
  const { used } = symbolsIn(files[entry]);
  const borrowed = linked.flatMap((file) => [...symbolsIn(files[file]).exported]);
  const name = [...used].find((candidate) => borrowed.includes(candidate));
  const place = (name && findName(name, { files: { [entry]: files[entry] } }, 'use')) || { file: entry, line: 1 };
  return [{ code: 'several-files', severity: 'warning', detail: linked.join(', '), place }];
}

/** Explains a name that the linker found twice. Undefined where the other one is not the solver's. */
export function definedInTwoFiles(name: string, source: SolverSource): BuildProblem | undefined {
  const defining = Object.keys(source.files).filter((file) => symbolsIn(source.files[file]).exported.has(name));
  const [first, second] = defining;
  const isInHeader = first !== undefined && source.linked !== undefined && !compiledFiles(source).includes(first);
  if (second === undefined && !isInHeader) return undefined;
  const detail =
    second === undefined
      ? `'${name}' is defined in ${first}, so each .c file that includes it defines it again`
      : `'${name}' is defined in both ${first} and ${second}`;
  const file = second ?? first;
  const place = findName(name, { files: { [file]: source.files[file] } }, 'declaration');
  return { code: 'compile-error', severity: 'error', detail, name, place };
}
