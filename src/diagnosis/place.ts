import { blankComments } from '../solver/comments';
import { findEntry } from '../solver/entry';
import type { SolverSource, SourcePlace, Stack } from '../solver/source';
import type { Clue } from './clue';

export function entryPlace({ entry, files, language }: SolverSource): SourcePlace {
  return { file: entry, line: findEntry(files[entry] ?? '', language)?.line ?? 1 };
}

/** The line to blame. `stack` is that of the clue's incident or call. */
export function placeOf(clue: Clue, source: SolverSource, stack: Stack): SourcePlace {
  const declaration = clue.code === 'carried-state' ? clue.variables.find(({ place }) => place)?.place : undefined;
  const { file, line, column } =
    declaration ??
    (blamesAnswer(clue) ? returnPlace(clue, source, stack) : undefined) ??
    stack[0] ??
    entryPlace(source);
  return column === undefined ? { file, line } : { file, line, column };
}

function blamesAnswer(clue: Clue): boolean {
  switch (clue.code) {
    case 'never-declared':
      return true;
    case 'uninitialized':
      return clue.sameCalls;
    case 'swapped-xy':
    case 'view-coordinates':
      return clue.how === 'returned';
    case 'missed-peak':
      return clue.how !== 'seen' && !clue.run.ranOut;
    case 'gave-up':
      return clue.how === 'never-looked';
    default:
      return false;
  }
}

/** The `return` that most likely ended the run: the first after the clue's call, unless it waits for a yes. */
function returnPlace(clue: Clue, source: SolverSource, stack: Stack): SourcePlace | undefined {
  const { file, line: entryLine } = entryPlace(source);
  const code = blankComments(source.files[file] ?? '').split('\n');
  const lines = returnLines(code, entryLine);
  const caller = stack.findLast((frame) => frame.file === file)?.line ?? Infinity;
  const isConditional = (line: number): boolean => /\bif\b/.test(code[line - 1]);
  const wasConfirmed = clue.code !== 'never-declared' && clue.code !== 'gave-up';
  const line = lines.find((line) => line >= caller && (wasConfirmed || !isConditional(line))) ?? lines.at(-1);
  return line === undefined ? undefined : { file, line };
}

/** The lines with a `return` in the function that begins on `firstLine`. */
function returnLines(code: string[], firstLine: number): number[] {
  const lines: number[] = [];
  let depth = 0;
  for (let line = firstLine; line <= code.length; line++) {
    // A return type such as `{ x: number; y: number } {` closes and opens on one line, so only line ends count.
    const text = code[line - 1];
    if (/\breturn\b/.test(text)) lines.push(line);
    depth += text.split('{').length - text.split('}').length;
    if (depth <= 0 && text.includes('}')) break;
  }
  return lines;
}
