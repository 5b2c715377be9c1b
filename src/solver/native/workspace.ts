import fs from 'node:fs/promises';
import path from 'node:path';
import { compiledFiles, type SolverSource } from '../source';
import type { Compiler } from './compiler';
import { randMaxDefinition } from './randomNumbers';

/** What newer compilers refuse and the course's gcc only warns of. */
const GCC_ONLY_WARNS = [
  'implicit-function-declaration',
  'implicit-int',
  'int-conversion',
  'incompatible-pointer-types',
];
const CLANG_LENIENCE = [
  ...['return-type', 'return-mismatch', 'incompatible-function-pointer-types'].map((name) => `-Wno-error=${name}`),
  '-Wno-unknown-warning-option',
];
const SHIM_FOLDER = 'shim';

/** The flags with which any gcc or clang reads a solver as the course's gcc does. */
export function courseFlags({ family, major }: Compiler): string[] {
  const lenient = GCC_ONLY_WARNS.map((warning) => `-Wno-error=${warning}`);
  if (family === 'clang') lenient.push(...CLANG_LENIENCE);
  else if (major >= 14) lenient.push('-fpermissive');
  // Before gcc 8 the same language went by the name gnu11.
  const standard = family === 'gcc' && major < 8 ? '-std=gnu11' : '-std=gnu17';
  return ['-O0', standard, '-fdiagnostics-color=never', ...lenient];
}

/** The arguments that compile a solver from the folder that it was written to. */
export interface SolverLayout {
  includeFlags: string[];
  /** Its .c files. */
  inputs: string[];
}

/**
 * Writes a solver's files below `folder`, deep enough for names that start with "../". The paths that it gives are
 * relative, because MinGW's gcc can't open every path that Windows allows.
 */
export async function writeSolver(
  folder: string,
  source: Pick<SolverSource, 'entry' | 'files' | 'linked'>,
  randMax: number,
): Promise<SolverLayout> {
  const { files } = source;
  const depth = Math.max(...Object.keys(files).map((name) => name.split('/').lastIndexOf('..') + 1));
  const home = `solver${'/_'.repeat(depth)}`;
  const placed = Object.entries(files).map(([name, text]) => [path.posix.join(home, name), text]);
  placed.push([`${SHIM_FOLDER}/stdlib.h`, `#include_next <stdlib.h>\n${randMaxDefinition(randMax)}`]);
  // A file's own name may have letters that can't be passed to it either.
  const inputs = compiledFiles(source).map((name, index) => {
    const copy = path.posix.join(home, name, '..', `mountain-input${index}.c`);
    placed.push([copy, `${lineDirective(path.posix.join(home, name))}${files[name]}`]);
    return copy;
  });
  await fs.mkdir(path.join(folder, home), { recursive: true });
  for (const [name, text] of placed) {
    await fs.mkdir(path.join(folder, path.dirname(name)), { recursive: true });
    await fs.writeFile(path.join(folder, name), text);
  }
  return { includeFlags: ['-I', home, '-isystem', SHIM_FOLDER], inputs };
}

/** The same, as the arguments of one command. */
export async function layOutSolver(...args: Parameters<typeof writeSolver>): Promise<string[]> {
  const { includeFlags, inputs } = await writeSolver(...args);
  return [...includeFlags, ...inputs];
}

/** Makes a compiler take the text that follows for the start of that file. */
export function lineDirective(file: string): string {
  return `#line 1 "${file.replace(/["\\]/g, '\\$&')}"\n`;
}
