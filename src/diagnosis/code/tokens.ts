import { blankCommentsOnly } from '../../solver/comments';

export interface Token {
  text: string;
  line: number;
  column: number;
}

const TOKEN =
  /\n|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\d[\w.]*|[\w$]+|->|\+\+|--|&&|\|\||(?:<<|>>|[=!]=|[-+*/%&|^<>=!])=?|\S/g;
const DIRECTIVE = /^[ \t]*#(?:\\\n|.)*/gm;
const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}' };

/** The tokens of C or a script, without comments and preprocessor lines. */
export function tokensOf(text: string): Token[] {
  const code = blankCommentsOnly(text).replace(DIRECTIVE, (lines) => lines.replace(/[^\n]/g, ' '));
  const tokens: Token[] = [];
  let line = 1;
  let lineStart = 0;
  for (const { 0: text, index } of code.matchAll(TOKEN)) {
    if (text === '\n') [line, lineStart] = [line + 1, index + 1];
    else tokens.push({ text, line, column: index - lineStart + 1 });
  }
  return tokens;
}

/** For each bracket, the index of the one that matches it. */
export function matchBrackets(tokens: readonly Token[]): Map<number, number> {
  const matches = new Map<number, number>();
  const open: number[] = [];
  tokens.forEach(({ text }, index) => {
    const last = open[open.length - 1];
    if (Object.hasOwn(CLOSERS, text)) open.push(index);
    else if (last !== undefined && text === CLOSERS[tokens[last].text]) {
      matches.set(last, index).set(index, last);
      open.pop();
    }
  });
  return matches;
}

export function isName(token: Token | undefined): boolean {
  return token !== undefined && /^[A-Za-z_$]/.test(token.text);
}

/** The usual types that are copied when they are assigned or passed. */
export function isValueType(token: Token | undefined): boolean {
  return token !== undefined && /^(?:int|float|double|long|short|char|unsigned|bool|path_point)$/.test(token.text);
}

export function isAssignment(token: Token | undefined): boolean {
  return token !== undefined && /^(?:<<|>>|[-+*/%&|^])?=$/.test(token.text);
}

/** Whether the token is a name that is not a field. */
export function isVariableAt(tokens: readonly Token[], index: number): boolean {
  return isName(tokens[index]) && !['.', '->'].includes(tokens[index - 1]?.text);
}
