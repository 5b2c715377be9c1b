// Rewrites that make clang's build behave as the course's gcc does, or show more. Every line stays where it is.
import { blankComments, mapLiterals } from '../../comments';
import { separators } from './brackets';

const DIRECTIVE = /^[ \t]*#(?:\\\n|.)*/gm;
const VIEW_PARAMETER = /\bfloat\s+(\w+)\s*\[\s*(VIEW_SIZE|11)\s*\]\s*\[\s*\2\s*\](?=\s*[,)])/g;

export function withGccRewrites(files: Record<string, string>): Record<string, string> {
  const rewrite = (text: string): string => widenCharacters(boundViewParameters(text));
  return Object.fromEntries(Object.entries(files).map(([name, text]) => [name, rewrite(text)]));
}

/** gcc takes 'é' as the bytes that spell it, where clang refuses it. */
function widenCharacters(text: string): string {
  return mapLiterals(text, (literal) =>
    /^'[^\0-\x7f]'$/u.test(literal) ? encodeURIComponent(literal).replaceAll('%', '\\x') : literal,
  );
}

/** The code alone, with every place kept. */
function codeOf(text: string): string {
  return blankComments(text).replace(DIRECTIVE, (directive) => directive.replace(/[^\n]/g, ' '));
}

/** C forgets the first size of an array parameter, so clang checks only its column. A cast gives the size back. */
export function boundViewParameters(text: string): string {
  const code = codeOf(text);
  const uses: { index: number; name: string; size: string }[] = [];
  for (const { 1: name, 2: size, index } of code.matchAll(VIEW_PARAMETER)) {
    const bodyStart = /[{;]/g;
    bodyStart.lastIndex = index;
    const open = bodyStart.exec(code)?.index;
    if (open === undefined || code[open] === ';') continue;
    const body = code.slice(open, separators(code, open).at(-1) ?? open);
    // Once the pointer is moved or its name is reused, its rows no longer count from the view's first.
    if (new RegExp(`\\b${name}\\s*([-+]?=(?!=)|\\+\\+|--)|(\\+\\+|--|\\b(float|int|double))\\s*${name}\\b`).test(body))
      continue;
    for (const use of body.matchAll(new RegExp(`(?<![\\w.]|->)${name}(?=\\s*\\[)`, 'g'))) {
      uses.push({ index: open + use.index, name, size });
    }
  }
  return uses
    .sort((a, b) => b.index - a.index)
    .reduce((result, { index, name, size }) => {
      return `${result.slice(0, index)}(*(__typeof__(*${name})(*)[${size}])${name})${result.slice(index + name.length)}`;
    }, text);
}
