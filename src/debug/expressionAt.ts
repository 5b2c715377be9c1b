import { blankComments } from '../solver/comments';

const NAME = /(?<!\w)[A-Za-z_]\w*/g;
/** A member, or an index that may hold one more index. */
const PART = /^\s*(?:(?:\.|->)\s*\w+|\[(?:[^[\]]|\[[^[\]]*\])*\])/;

/**
 * The expression that a pointer at this column means: the name under it, with the members before it. Over a bracket,
 * it is the whole element. Columns count from 0, and the end is exclusive.
 */
export function expressionAt(line: string, column: number): { start: number; end: number } | undefined {
  const code = blankComments(line);
  let found: { start: number; end: number } | undefined;
  // Names in an index come later in the line, so the innermost expression wins.
  for (const { 0: name, index: start } of code.matchAll(NAME)) {
    if (start > column) break;
    if (/(\.|->)\s*$/.test(code.slice(0, start))) continue;
    let end = start + name.length;
    for (let part; (part = PART.exec(code.slice(end))?.[0]); end += part.length) {
      const isNextIndex = code[end - 1] === ']' && part.endsWith(']');
      if (end > column && !isNextIndex) break;
    }
    if (column < end && !/^\s*\(/.test(code.slice(end))) found = { start, end };
  }
  return found;
}
