// Code that was copied and then not changed. Clang has no warning for it.
import { isAssignment, isName, matchBrackets, type Token } from './tokens';

/** A warning in the compiler's style. */
export interface LintWarning {
  at: Token;
  detail: string;
  name?: string;
}

/** From the first token to just past the last. */
type Span = [start: number, end: number];

const PURE_CALLS = /^(?:abs|fabsf?|sqrtf?|powf?|sizeof)$/;
const ENDS_AN_OPERAND = /^(?:[;,?:)\]{}]|&&|\|\||return)$/;
/** Keeps the search quick on generated code. */
const MAX_OPERAND_TOKENS = 200;

/** `impureMacros` are those that may give another value each time. */
export function findDuplicates(tokens: Token[], impureMacros: Set<string>): LintWarning[] {
  const brackets = matchBrackets(tokens);
  const textAt = (index: number): string | undefined => tokens[index]?.text;
  const textOf = ([start, end]: Span): string =>
    tokens
      .slice(start, end)
      .map(({ text }) => text)
      .join(' ');
  const isPure = ([start, end]: Span): boolean =>
    tokens.slice(start, end).every((token, i) => {
      const isCall = isName(token) && textAt(start + i + 1) === '(' && !PURE_CALLS.test(token.text);
      return !isCall && !isAssignment(token) && !['++', '--'].includes(token.text) && !impureMacros.has(token.text);
    });

  /** A block without its braces, or a simple statement. `next` is the token after it. */
  const branchAt = (start: number): { span: Span; next: number } | undefined => {
    const close = textAt(start) === '{' ? brackets.get(start) : undefined;
    if (close) return { span: [start + 1, close], next: close + 1 };
    if (['if', 'for', 'while', 'do', 'switch'].includes(textAt(start) ?? '')) return undefined;
    let end = start;
    while (end < tokens.length && textAt(end) !== ';') end++;
    return { span: [start, end + 1], next: end + 1 };
  };

  const remarks: LintWarning[] = [];
  const checkIf = (first: number): void => {
    const earlier = new Set<string>();
    for (let at = first; textAt(at) === 'if';) {
      const close = brackets.get(at + 1);
      const branch = close === undefined ? undefined : branchAt(close + 1);
      if (close === undefined) return;
      const condition: Span = [at + 2, close];
      if (!isPure(condition)) earlier.clear();
      else if (!earlier.has(textOf(condition))) earlier.add(textOf(condition));
      else remarks.push({ at: tokens[at], detail: "this 'else if' has the same condition as an 'if' before it" });
      if (!branch || textAt(branch.next) !== 'else') return;
      const otherwise = branchAt(branch.next + 1);
      // The last two branches of a longer chain are often the same on purpose.
      if (at === first && otherwise && textOf(branch.span) && textOf(branch.span) === textOf(otherwise.span)) {
        remarks.push({ at: tokens[at], detail: "this 'if' and its 'else' have the same code" });
      }
      at = branch.next + 1;
    }
  };

  const operandAfter = (operator: number): Span => {
    let end = operator + 1;
    while (end < tokens.length && !ENDS_AN_OPERAND.test(tokens[end].text)) {
      end = Math.max(end, brackets.get(end) ?? end) + 1;
    }
    return [operator + 1, end];
  };
  const checkOperands = (start: number): void => {
    const seen = new Set<string>();
    let span = operandAfter(start);
    const operator = textAt(span[1]);
    if (operator !== '&&' && operator !== '||') return;
    while (span[1] - span[0] <= MAX_OPERAND_TOKENS && isPure(span)) {
      // In `a || a && b`, the second a is only a part of its operand.
      if (operator === '||' && textAt(span[1]) === '&&') return;
      if (seen.has(textOf(span))) {
        remarks.push({ at: tokens[span[0]], detail: `the same test is on both sides of '${operator}'` });
        return;
      }
      seen.add(textOf(span));
      if (textAt(span[1]) !== operator) return;
      span = operandAfter(span[1]);
    }
  };

  tokens.forEach((token, index) => {
    if (token.text === 'if' && textAt(index - 1) !== 'else') checkIf(index);
    if (token.text === '(' || token.text === 'return' || token.text === '=') checkOperands(index);
  });
  return remarks;
}
