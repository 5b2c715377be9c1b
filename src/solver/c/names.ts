import { distance } from 'fastest-levenshtein';
import { lineAt } from '../../text';
import { blankComments } from '../comments';
import type { SolverSource, SourcePlace } from '../source';

const FUNCTION_HEAD =
  /\b(?!(?:if|else|for|do|while|switch|return|sizeof)\b)(\w{1,99})\s{0,99}\((?:[^(){};]|\([^(){};]{0,99}\)){0,999}\)\s{0,99}\{/g;
/** The share of a name's letters that may be wrong for it still to be recognised. */
const MAX_MISSPELT = 0.25;

/** The functions that a solver's files define, in order. */
export function functionsIn({ files }: SolverSource): { name: string; file: string; index: number }[] {
  return Object.entries(files).flatMap(([file, text]) =>
    Array.from(blankComments(text).matchAll(FUNCTION_HEAD), ({ 1: name, index }) => ({ name, file, index })),
  );
}

/** The function whose body a line is in. */
export function functionAt({ file, line }: SourcePlace, source: SolverSource): string | undefined {
  const lineEnd = source.files[file].split('\n', line).join('\n').length;
  return functionsIn(source).findLast((head) => head.file === file && head.index <= lineEnd)?.name;
}

export function isMisspelling(name: string, of: string): boolean {
  const plain = (word: string): string => word.toLowerCase().replaceAll('_', '');
  return name !== of && distance(plain(name), plain(of)) <= MAX_MISSPELT * of.length;
}

/** Where a name first stands inside a function (`use`) or outside any (`declaration`), else where it first stands. */
export function findName(
  name: string,
  source: Pick<SolverSource, 'files'>,
  role: 'use' | 'declaration',
): SourcePlace | undefined {
  let first: SourcePlace | undefined;
  const tokens = new RegExp(`[{}()]|(?<![\\w.]|->)${name.replace(/\W/g, '\\$&')}\\b`, 'g');
  for (const [file, text] of Object.entries(source.files)) {
    let depth = 0;
    for (const { 0: token, index } of blankComments(text).matchAll(tokens)) {
      // A parameter is inside its function too.
      if ('{}()'.includes(token)) {
        depth += '{('.includes(token) ? 1 : -1;
        continue;
      }
      const lineStart = text.lastIndexOf('\n', index) + 1;
      const place = { file, line: lineAt(text, index), column: index - lineStart + 1 };
      const isUse = depth > 0 && !/\bextern\b[^;]*$/.test(text.slice(lineStart, index));
      if (isUse === (role === 'use')) return place;
      first ??= place;
    }
  }
  return first;
}
