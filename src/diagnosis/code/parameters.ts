// A function that changes its own copy of an argument, where the caller's variable was meant.
import type { LintWarning } from './duplicates';
import { isAssignment, isName, isValueType, isVariableAt, matchBrackets, type Token } from './tokens';

const LOOPS = /^(?:for|while|do)$/;
const STEPS = /^(?:\+\+|--)$/;

/** Parameters that are given a new value which nothing reads. A macro may read any of `namesInMacros`. */
export function findLostChanges(tokens: Token[], namesInMacros: Set<string>): LintWarning[] {
  const brackets = matchBrackets(tokens);
  const remarks: LintWarning[] = [];
  for (let open = 0; open < tokens.length; open++) {
    if (tokens[open].text !== '{') continue;
    const body = tokens.slice(open, brackets.get(open));
    const head = tokens[open - 1]?.text === ')' ? tokens.slice(brackets.get(open - 1), open) : [];
    head.forEach(({ text: name }, i) => {
      const isCopy = isValueType(head[i - 1]) && isName(head[i]) && ',)'.includes(head[i + 1]?.text);
      const at = isCopy && !namesInMacros.has(name) ? lostChange(body, name) : undefined;
      if (at)
        remarks.push({ at, name, detail: `this changes the parameter '${name}', but nothing uses the new value` });
    });
    open += body.length;
  }
  return remarks;
}

/** The assignment that is the last use of a name, unless a loop or a pointer could still read it. */
function lostChange(body: Token[], name: string): Token | undefined {
  const uses = body.flatMap(({ text }, i) => (text === name && isVariableAt(body, i) ? i : []));
  if (uses.length === 0 || uses.some((use) => body[use - 1].text === '&')) return undefined;
  const last = uses[uses.length - 1];
  const start = uses.findLast((use) => /^(?:[;{})]|else)$/.test(body[use - 1].text));
  if (start === undefined || body.slice(start, last).some(({ text }) => text === ';')) return undefined;
  const operator = body[body[start + 1]?.text === '.' ? start + 3 : start + 1];
  if (!isAssignment(operator) && !STEPS.test(operator?.text)) return undefined;
  const isAfterCast = body[start - 1].text === ')' && isValueType(body[start - 2]);
  return isAfterCast || mayRepeat(body, start) ? undefined : body[start];
}

function mayRepeat(body: Token[], index: number): boolean {
  const brackets = matchBrackets(body);
  return body.some(({ text }, loop) => {
    if (text === 'goto') return true;
    if (loop > index || !LOOPS.test(text)) return false;
    const start = text === 'do' ? loop + 1 : (brackets.get(loop + 1) ?? loop) + 1;
    return index <= endOfStatement(body, brackets, start);
  });
}

/** An else after it is taken as a part of it. */
function endOfStatement(body: Token[], brackets: Map<number, number>, start: number): number {
  for (let i = start; i < body.length; i++) {
    if ('({'.includes(body[i].text)) i = brackets.get(i) ?? i;
    if (';}'.includes(body[i].text) && body[i + 1]?.text !== 'else') return i;
  }
  return body.length;
}
