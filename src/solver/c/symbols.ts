// The names that a C file defines and needs, read from its text, so that files can be chosen before any is compiled.
import { blankComments } from '../comments';

export interface Symbols {
  /** Functions and variables that other files can link to. */
  exported: Set<string>;
  /** Those, and its statics and macros. */
  defined: Set<string>;
  /** What it declares without defining. */
  declared: Set<string>;
  /** Every name inside a function, an initial value or a macro. */
  used: Set<string>;
  /** Those of them that a bracket follows. */
  called: Set<string>;
}

const DIRECTIVE = /^[ \t]*#(?:\\\n|.)*/gm;
const MACRO = /^[ \t]*#[ \t]*define[ \t]+(\w+)((?:\\\n|.)*)/gm;
const NAME = /(?<![\w.]|->)([A-Za-z_]\w*)(\s*\()?/g;
const KEYWORD = /^(if|else|for|while|do|switch|case|return|sizeof|typeof|defined|_\w+)$/;
/** Once bodies are emptied, a declaration ends with a semicolon, and a function with its body. */
const TOP_LEVEL_ITEM = /[^;]*?(?:\)\s*\{\}|;)/gy;

export function symbolsIn(text: string): Symbols {
  const symbols: Symbols = {
    exported: new Set(),
    defined: new Set(),
    declared: new Set(),
    used: new Set(),
    called: new Set(),
  };
  const code = blankComments(text);
  const { outline, bodies } = splitBodies(code.replace(DIRECTIVE, ''));
  for (const [, name, body] of code.matchAll(MACRO)) {
    symbols.defined.add(name);
    bodies.push(body);
  }
  for (const [item] of outline.matchAll(TOP_LEVEL_ITEM)) {
    addItem(item, symbols);
    bodies.push(item.replace(/^[^=]*/, ''));
  }
  const inner = bodies.join('\n');
  for (const [item] of inner.matchAll(/\bextern\b[^;]{0,999};/g)) addItem(item, symbols);
  for (const [, name, bracket] of inner.matchAll(NAME)) {
    if (KEYWORD.test(name)) continue;
    symbols.used.add(name);
    if (bracket) symbols.called.add(name);
  }
  return symbols;
}

/** `outline` is the code with nothing left between its outermost braces. */
function splitBodies(code: string): { outline: string; bodies: string[] } {
  const bodies: string[] = [];
  let outline = '';
  let depth = 0;
  let start = 0;
  for (const { 0: brace, index } of code.matchAll(/[{}]/g)) {
    if (brace === '{' && depth++ === 0) {
      outline += code.slice(start, index + 1);
      start = index + 1;
    } else if (brace === '}' && depth > 0 && --depth === 0) {
      bodies.push(code.slice(start, index));
      start = index;
    }
  }
  return { outline: outline + code.slice(start), bodies };
}

function addItem(item: string, { exported, defined, declared }: Symbols): void {
  if (/\btypedef\b/.test(item)) return;
  const simple = item
    .replace(/\b(struct|union|enum)\b\s*\w*/g, '')
    .replace(/\[[^[\]]*\]/g, '')
    .replace(/\(\s*\*\s*(\w+)\s*\)\s*(\([^()]*\))?/g, ' $1 ')
    .replace(/\((?:[^()]|\([^()]*\))*\)/g, '()');
  for (const declarator of simple.split(',')) {
    const [head, value] = declarator.split('=');
    const [, name, isFunction] = /\b([A-Za-z_]\w*)\s*(\(\))/.exec(head) ?? /\b([A-Za-z_]\w*)\W*$/.exec(head) ?? [];
    if (!name) continue;
    const isDefinition = isFunction ? item.endsWith('}') : value !== undefined || !/\bextern\b/.test(item);
    (isDefinition ? defined : declared).add(name);
    if (isDefinition && !/\bstatic\b/.test(item)) exported.add(name);
  }
}
