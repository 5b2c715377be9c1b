// A variable that is declared again where an assignment was meant. The compilers' -Wshadow warns of sound code too.
import type { Remark } from './duplicates';
import { isAssignment, isName, isVariableAt, matchBrackets, type Token } from './tokens';

const TYPES = /^(?:int|float|double|long|short|char|unsigned|bool|path_point)$/;

interface Declared {
  at: Token;
  isRead: boolean;
  isChanged: boolean;
  /** The first declaration with a value that hides it. */
  hiddenAt?: Token;
}

/** Variables that are read but never change, while an inner variable of the same name is given a value. */
export function findShadowing(tokens: Token[]): Remark[] {
  const brackets = matchBrackets(tokens);
  const all: Declared[] = [];
  const scopes = [new Map<string, Declared>()];
  const lookUp = (name: string): Declared | undefined => scopes.findLast((scope) => scope.has(name))?.get(name);
  const textAt = (index: number): string => tokens[index]?.text ?? '';
  /** How many ( are open. Parameters and loop counters are declared inside them. */
  let parentheses = 0;
  let isDeclaring = false;

  const changes = (index: number): boolean => {
    let end = index + 1;
    while (textAt(end) === '.' || textAt(end) === '[')
      end = textAt(end) === '.' ? end + 2 : (brackets.get(end) ?? end) + 1;
    return isAssignment(tokens[end]) || /^(?:\+\+|--)$/.test(textAt(end)) || /^(?:\+\+|--|&)$/.test(textAt(index - 1));
  };

  tokens.forEach((token, index) => {
    const { text } = token;
    const before = textAt(index - 1);
    if (text === '(' || text === ')') parentheses += text === '(' ? 1 : -1;
    if (text === '{') scopes.push(new Map());
    if (text === '}' && scopes.length > 1) scopes.pop();
    if (text === ';' || text === '{') isDeclaring = false;
    if (!isVariableAt(tokens, index) || TYPES.test(text)) return;
    const outer = lookUp(text);
    if (parentheses > 0 || !(TYPES.test(before) || (isDeclaring && before === ','))) {
      // A parameter or a loop counter of the same name makes the uses that follow impossible to tell apart.
      if (outer && (changes(index) || TYPES.test(before))) outer.isChanged = true;
      else if (outer) outer.isRead = true;
      return;
    }
    isDeclaring = true;
    if (outer && !scopes[scopes.length - 1].has(text) && textAt(index + 1) === '=') outer.hiddenAt ??= token;
    const isPlain = textAt(index - 2) !== 'const' && !isName(tokens[index + 1]) && !'(['.includes(textAt(index + 1));
    const declared = { at: token, isRead: false, isChanged: !isPlain };
    scopes[scopes.length - 1].set(text, declared);
    all.push(declared);
  });

  return all.flatMap(({ at, isRead, isChanged, hiddenAt }) => {
    if (!hiddenAt || !isRead || isChanged) return [];
    const detail = `this declares a new '${at.text}', which hides the '${at.text}' of line ${at.line}, and that one never changes`;
    return [{ at: hiddenAt, detail, name: at.text }];
  });
}
