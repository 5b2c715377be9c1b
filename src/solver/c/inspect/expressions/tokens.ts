import { UserError } from '../../../../userError';
import { counted, formatCount } from '../../../../numberText';
import { blankCommentsOnly } from '../../../comments';

const TOKEN =
  /[A-Za-z_]\w*|\.?\d(?:[eEpP][+-]|[\w.])*|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|->|\+\+|--|&&|\|\||(?:<<|>>|[-+*/%&|^<>=!])=?|\S/gu;
const DEFINITION = /^[ \t]*#[ \t]*define[ \t]+(\w+)(?:\(([^)]*)\))?(.*)/gm;
const MAX_TOKENS = 1000;

/** The macros of the C library that a beginner is likely to type. */
const LIBRARY_MACROS = `
#define NULL ((void *)0)
#define true 1
#define false 0
#define INT_MAX 2147483647
#define INT_MIN (-2147483647 - 1)
#define FLT_MAX 3.40282347e+38F
#define M_PI 3.14159265358979323846`;

interface Macro {
  parameters?: string[];
  body: string[];
  /** It has several definitions, and which of them holds is not known. */
  isAmbiguous?: boolean;
}

export type Macros = ReadonlyMap<string, Macro>;

export function tokenize(text: string): string[] {
  return text.match(TOKEN) ?? [];
}

export function isName(token: string | undefined): token is string {
  return token !== undefined && /^[A-Za-z_]/.test(token);
}

export function macrosIn(texts: string[]): Macros {
  const own = new Map<string, Macro>();
  for (const [name, macro] of texts.flatMap(definitionsIn)) {
    const earlier = own.get(name);
    own.set(name, { ...macro, isAmbiguous: earlier && (earlier.isAmbiguous || `${earlier.body}` !== `${macro.body}`) });
  }
  return new Map([...definitionsIn(LIBRARY_MACROS), ...own]);
}

function definitionsIn(text: string): [string, Macro][] {
  const joined = blankCommentsOnly(text).replaceAll('\\\n', ' ');
  return Array.from(joined.matchAll(DEFINITION), ([, name, parameters, body]) => [
    name,
    { parameters: parameters === undefined ? undefined : (parameters.match(/\w+/g) ?? []), body: tokenize(body) },
  ]);
}

export function expandMacros(tokens: string[], macros: Macros): string[] {
  let budget = 10 * MAX_TOKENS;
  const expand = (input: string[], active: string[]): string[] => {
    const output: string[] = [];
    for (let at = 0; at < input.length; at++) {
      const name = input[at];
      const macro = active.includes(name) ? undefined : macros.get(name);
      if (--budget < 0 || input.length > MAX_TOKENS) {
        throw new UserError(`This expression is too long. The limit is ${formatCount(MAX_TOKENS)} words and symbols.`);
      }
      if (!macro || (macro.parameters && input[at + 1] !== '(')) {
        output.push(name);
        continue;
      }
      if (macro.isAmbiguous) throw new UserError(`${name} has more than one #define. Type its value instead.`);
      const { parameters = [], body } = macro;
      const { values, end } = macro.parameters ? argumentsAt(input, at + 1) : { values: [], end: at };
      if (values.length !== parameters.length)
        throw new UserError(`${name} needs ${counted(parameters.length, 'argument')}.`);
      const expanded = values.map((value) => expand(value, active));
      const filled = body.flatMap((token) => expanded[parameters.indexOf(token)] ?? token);
      output.push(...expand(filled, [...active, name]));
      at = end;
    }
    return output;
  };
  return expand(tokens, []);
}

function argumentsAt(tokens: string[], open: number): { values: string[][]; end: number } {
  const values: string[][] = [[]];
  for (let at = open + 1, depth = 0; at < tokens.length; at++) {
    const token = tokens[at];
    if (token === ')' && depth === 0) return { values: at === open + 1 ? [] : values, end: at };
    depth += Number(token === '(') - Number(token === ')');
    if (token === ',' && depth === 0) values.push([]);
    else values[values.length - 1].push(token);
  }
  throw new UserError('A ) is missing.');
}
