import { blankComments } from '../solver/comments';
import { findEntry } from '../solver/entry';
import type { SolverSource, SourcePlace, Stack } from '../solver/source';
import type { Point } from '../terrain/landscape';
import { type Clue, searchedOn } from './clue';
import type { RelatedPlace } from './finding';

export function entryPlace({ entry, files, language }: SolverSource): SourcePlace {
  return { file: entry, line: findEntry(files[entry] ?? '', language)?.line ?? 1 };
}

/** The line to blame. `stack` is that of the clue's incident or call. */
export function placeOf(clue: Clue, source: SolverSource, stack: Stack): SourcePlace {
  const { file, line, column } =
    originOf(clue, source, stack) ??
    (blamesAnswer(clue) ? returnPlace(clue, source, stack) : undefined) ??
    stack[0] ??
    entryPlace(source);
  return column === undefined ? { file, line } : { file, line, column };
}

/** A stack whose first frame is not at the place would say that the place was called from its callers. */
export function stackAtPlace(stack: Stack, { file, line }: SourcePlace): Stack {
  return stack[0]?.file === file && stack[0].line === line ? stack : [];
}

/** The other lines that a clue is about. */
export function relatedPlaces(clue: Clue, place: SourcePlace, [call]: Stack): RelatedPlace[] {
  const related: RelatedPlace[] = 'incident' in clue ? [...(clue.incident.related ?? [])] : [];
  if (clue.code === 'carried-state') {
    for (const { name, place } of clue.variables)
      if (place) related.push({ ...place, note: `'${name}' keeps its value too` });
  }
  if (call && clue.code === 'carried-state' && !clue.sameCalls && !clue.stoppedEarly) {
    related.push({ file: call.file, line: call.line, note: 'The first call that differs is made here' });
  }
  if (call && clue.code === 'off-map')
    related.push({ file: call.file, line: call.line, note: 'The first call is made here' });
  return related.filter(({ file, line }) => file !== place.file || line !== place.line);
}

/** Where the wrong value comes from, if that is known. */
function originOf(clue: Clue, source: SolverSource, stack: Stack): SourcePlace | undefined {
  if (clue.code === 'carried-state') return clue.variables.find(({ place }) => place)?.place;
  return clue.code === 'off-map' && clue.how === 'started' ? startPlace(clue.point, source, stack) : undefined;
}

/** The one line of the solver function, up to its first call, that gives a variable the start's largest number. */
function startPlace({ x, y }: Point, source: SolverSource, stack: Stack): SourcePlace | undefined {
  const { file, line: entryLine } = entryPlace(source);
  const callLine = stack.findLast((frame) => frame.file === file)?.line ?? 0;
  const value = new RegExp(String.raw`(?:(?<![<>!=])=|[{,:])\s*${Math.abs(x) > Math.abs(y) ? x : y}\s*[,;}]`);
  const code = blankComments(source.files[file] ?? '').split('\n');
  const lines = code.flatMap((text, i) => (i + 1 >= entryLine && i + 1 <= callLine && value.test(text) ? i + 1 : []));
  return lines.length === 1 ? { file, line: lines[0] } : undefined;
}

function blamesAnswer(clue: Clue): boolean {
  switch (clue.code) {
    case 'never-declared':
      return true;
    case 'uninitialized':
      return 'sameCalls' in clue && clue.sameCalls;
    case 'swapped-xy':
    case 'view-coordinates':
      return clue.how === 'returned';
    case 'missed-peak':
      // One that searched on for long went wrong at that call, not at its return.
      return clue.how !== 'seen' && !clue.run.ranOut && !searchedOn(clue);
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
