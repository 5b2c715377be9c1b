// Rewrites that make clang's build behave as the course's gcc does, or show more. Every line stays where it is.
import { blankComments, blankCommentsOnly, mapLiterals } from '../../comments';
import type { BuildOptions } from '../../build';

const NOT_FUNCTIONS = /^(if|for|while|switch|return|sizeof|typeof|_\w+)$/;
const LITERAL = /^[\s\d.+-]*$|^\s*NULL\s*$/;
const MACRO = /^[ \t]*#[ \t]*define[ \t]+(\w+)(.*)/gm;
const DIRECTIVE = /^[ \t]*#(?:\\\n|.)*/gm;
const VIEW_PARAMETER = /\bfloat\s+(\w+)\s*\[\s*(VIEW_SIZE|11)\s*\]\s*\[\s*\2\s*\](?=\s*[,)])/g;

export function withGccRewrites(files: Record<string, string>, options: BuildOptions): Record<string, string> {
  const names = namesIn(Object.values(files).map(blankComments).join('\n'));
  const rewrite = (text: string): string => {
    const ordered = options.lastArgumentFirst ? orderArguments(text, names) : text;
    return widenCharacters(boundViewParameters(ordered));
  };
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

/** The places of the commas between the bracket at `open` and its partner, then the partner's. Empty if unclosed. */
function separators(code: string, open: number): number[] {
  const found: number[] = [];
  for (let at = open, depth = 0; at < code.length; at++) {
    if ('([{'.includes(code[at])) depth++;
    else if (code[at] === ',' && depth === 1) found.push(at);
    else if (')]}'.includes(code[at]) && --depth === 0) return [...found, at];
  }
  return [];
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

interface Names {
  macros: Set<string>;
  /** Matches an expression that may change something. */
  effect: RegExp;
}

function namesIn(code: string): Names {
  const macros = [...code.matchAll(MACRO)];
  const callingMacros = macros.filter((match) => /\w\s*\(/.test(match[2])).map((match) => match[1]);
  const functions = [...code.matchAll(/\b(\w+)\s*\([^(){};]*\)\s*\{/g)].map((match) => match[1]);
  const changers = ['rand', 'random', 'declare_peak', ...functions.filter((name) => !NOT_FUNCTIONS.test(name))];
  return {
    macros: new Set(macros.map((match) => match[1])),
    effect: new RegExp(
      [`\\b(${changers.join('|')})\\s*\\(`, ...callingMacros.map((name) => `\\b${name}\\b`), '\\+\\+|--'].join('|'),
    ),
  };
}

/** In generate_view(view, rand() % 100, rand() % 100), gcc draws the column first and clang the row. */
function orderArguments(text: string, names: Names): string {
  const code = codeOf(text);
  const uncommented = blankCommentsOnly(text);

  const rewrite = (from: number, to: number, original: string): string => {
    const calls = /(?<![\w.]|->)([A-Za-z_]\w*)\s*\(/g;
    const range = code.slice(from, to);
    let result = '';
    let copied = from;
    for (let call = calls.exec(range); call; call = calls.exec(range)) {
      if (NOT_FUNCTIONS.test(call[1]) || names.macros.has(call[1])) continue;
      const start = from + call.index;
      const open = from + calls.lastIndex - 1;
      const ends = separators(code, open);
      const spans = ends.map((end, i) => [(ends[i - 1] ?? open) + 1, end]);
      const moving = spans.filter(([a, b]) => !LITERAL.test(code.slice(a, b)));
      if (moving.length < 2 || !moving.some(([a, b]) => names.effect.test(code.slice(a, b)))) continue;
      const end = ends[ends.length - 1] + 1;
      if (end > to || /\n\s*#|\\\n/.test(text.slice(start, end))) continue;

      const temporary = ([a]: number[]): string => `__argument${a}`;
      const values = moving.map(
        (span) => `__auto_type ${temporary(span)} = (${rewrite(span[0], span[1], uncommented)});`,
      );
      const passed = spans.map((span) =>
        moving.includes(span) ? temporary(span) : uncommented.slice(span[0], span[1]),
      );
      const ordered = `({ ${values.reverse().join(' ')} ${call[1]}(${passed.join(',')}); })`.replaceAll('\n', ' ');
      result += original.slice(copied, start) + ordered + text.slice(start, end).replace(/[^\n]/g, '');
      copied = end;
      calls.lastIndex = end - from;
    }
    return result + original.slice(copied, to);
  };
  return rewrite(0, text.length, text);
}
