// A variable that is declared again where an assignment was meant. The compilers' -Wshadow warns of sound code too.
import type { LintWarning } from './duplicates';
import { isAssignment, isName, isValueType, isVariableAt, matchBrackets, type Token } from './tokens';

interface Declared {
  at: Token;
  isRead: boolean;
  isChanged: boolean;
  /** Whether it is named again after its declaration has ended. */
  isUsed: boolean;
  /** The first declaration with a value that hides it. */
  hiddenBy?: Declared;
}

/** Inner variables that are given a value, where the outer one of that name never changes or the inner is not used. */
export function findShadowing(tokens: Token[]): LintWarning[] {
  const brackets = matchBrackets(tokens);
  const all: Declared[] = [];
  const scopes = [new Map<string, Declared>()];
  const lookUp = (name: string): Declared | undefined => scopes.findLast((scope) => scope.has(name))?.get(name);
  const textAt = (index: number): string => tokens[index]?.text ?? '';
  /** How many ( are open. Parameters and loop counters are declared inside them. */
  let parentheses = 0;
  let isDeclaring = false;
  let newest: Declared | undefined;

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
    if (text === ';') newest = undefined;
    if (!isVariableAt(tokens, index) || isValueType(token)) return;
    const outer = lookUp(text);
    if (parentheses > 0 || !(isValueType(tokens[index - 1]) || (isDeclaring && before === ','))) {
      if (outer && outer !== newest) outer.isUsed = true;
      // A parameter or a loop counter of the same name makes the uses that follow impossible to tell apart.
      if (outer && (changes(index) || isValueType(tokens[index - 1]))) outer.isChanged = true;
      else if (outer) outer.isRead = true;
      return;
    }
    isDeclaring = true;
    const isPlain = textAt(index - 2) !== 'const' && !isName(tokens[index + 1]) && !'(['.includes(textAt(index + 1));
    const declared = { at: token, isRead: false, isChanged: !isPlain, isUsed: false };
    if (outer && !scopes[scopes.length - 1].has(text) && textAt(index + 1) === '=') outer.hiddenBy ??= declared;
    newest = declared;
    scopes[scopes.length - 1].set(text, declared);
    all.push(declared);
  });

  return all.flatMap(({ at, isRead, isChanged, hiddenBy }) => {
    if (!hiddenBy || !isRead || (isChanged && hiddenBy.isUsed)) return [];
    const detail = `this declares a new '${at.text}', which hides the '${at.text}' of line ${at.line}. The old '${at.text}' does not get this value`;
    return [{ at: hiddenBy.at, detail, name: at.text }];
  });
}
