import { blankComments } from '../../../comments';

const DIRECTIVE = /^[ \t]*#(?:\\\n|.)*/gm;
const CONTROL_WORDS = ['if', 'for', 'while', 'switch'];

/** What the debugger needs to know of one file's text, and clang does not record. */
export class SourceLines {
  private readonly lines: string[];
  private readonly firstLines: number[];

  constructor(
    readonly file: string,
    text: string,
  ) {
    this.lines = blankComments(text)
      .replace(DIRECTIVE, (directive) => directive.replace(/[^\n]/g, ' '))
      .split('\n');
    this.firstLines = firstLinesOf(this.lines);
  }

  /** A statement that is spread over several lines is one step, at the first of them. */
  statementLine(line: number): number {
    return this.firstLines[line - 1] ?? line;
  }

  /** Whether a jump on this line is one that the student wrote. */
  hasJump(line: number): boolean {
    return /\b(break|continue|goto|return)\b/.test(this.lines[line - 1] ?? '');
  }

  /** The line of the `return` that is the last statement before this closing brace, if there is one. */
  lastReturnLine(closingLine: number): number | undefined {
    const line = this.statementLine(this.lines.slice(0, closingLine - 1).findLastIndex((text) => text.trim()) + 1);
    return /^\s*return\b/.test(this.lines[line - 1] ?? '') ? line : undefined;
  }

  /** Code on such a line is the compiler's, tidying up after a block. */
  hasOnlyBraces(line: number): boolean {
    return /^[\s{}]*[{}]\s*$/.test(this.lines[line - 1] ?? '');
  }

  /** The line of the brace that ends a function. One that a macro defines ends where it starts. */
  closingLine(name: string, line: number): number {
    const column = (this.lines[line - 1] ?? '').search(new RegExp(`\\b${name.replaceAll('$', '\\$')}\\b`));
    for (let index = line - 1, depth = 0; column >= 0 && index < this.lines.length; index++) {
      for (const [brace] of this.lines[index].slice(index < line ? column : 0).matchAll(/[{}]/g)) {
        depth += brace === '{' ? 1 : -1;
        if (depth === 0) return index + 1;
      }
    }
    return line;
  }
}

/** For each line, the line on which the statement that is under way at its start began. */
function firstLinesOf(lines: string[]): number[] {
  /** Each open bracket: a block, the head of an if or a loop, or a part of an expression. */
  const open: ('block' | 'head' | 'expression')[] = [];
  let start: number | undefined;
  let previous = '';
  let questions = 0;
  return lines.map((text, index) => {
    const isInBrackets = (): boolean => (open.at(-1) ?? 'block') !== 'block';
    // A macro that stands for a whole statement, or for the head of a loop, needs no semicolon.
    if (!isInBrackets() && /[\w)]$/.test(previous) && previous !== 'return' && /^\s*[\w{}]/.test(text))
      start = undefined;
    const first = start ?? index + 1;
    for (const [token] of text.matchAll(/\w+|\S/g)) {
      const wasInBrackets = isInBrackets();
      start ??= first;
      let ends = !wasInBrackets && [';', 'else', 'do'].includes(token);
      if (token === '(' || token === '[')
        open.push(CONTROL_WORDS.includes(previous) && !wasInBrackets ? 'head' : 'expression');
      else if (token === '{') {
        ends = !wasInBrackets && previous !== '=';
        open.push(ends ? 'block' : 'expression');
      } else if (')]}'.includes(token)) ends = open.pop() !== 'expression';
      else if (token === '?') questions++;
      else if (token === ':' && questions > 0) questions--;
      else if (token === ':') ends = !wasInBrackets;
      if (ends) start = undefined;
      previous = token;
    }
    return first;
  });
}
