// Follows a value through the source by the names that it is stored in.
import type { SolverSource, SourcePlace } from '../../solver/source';
import { isAssignment, isName, isVariableAt, matchBrackets, type Token, tokensOf } from './tokens';

const CONTROL = ['if', 'while', 'for', 'switch'];
/** A value that is only given to these decides nothing. */
const PRINTING = /^(?:f?printf|f?puts|putchar|log)$/;

const MACRO_WITH_INDEX = /^[ \t]*#[ \t]*define[ \t].*[[\\]/m;

interface Statement {
  file: string;
  tokens: Token[];
  names: Set<string>;
  /** The variables that it assigns to. */
  targets: string[];
  /** Whether it is a condition, or hands its values to other code. */
  decides: boolean;
}

const parsed = new WeakMap<SolverSource, Statement[]>();

/** Whether a value that is read at a place can reach a condition, a call or a `return`. */
export function canDecide(source: SolverSource, place: SourcePlace): boolean {
  const statements = statementsOf(source);
  const reached = new Set(statementsAt(statements, place));
  const followed = new Set<string>();
  for (const { decides, targets } of reached) {
    if (decides) return true;
    for (const target of targets.filter((name) => !followed.has(name))) {
      followed.add(target);
      for (const other of statements) if (other.names.has(target)) reached.add(other);
    }
  }
  return false;
}

/** The array that is indexed at a place. */
export function arrayAt(source: SolverSource, place: SourcePlace): string | undefined {
  const tokens = statementsAt(statementsOf(source), place).flatMap((statement) => statement.tokens);
  const arrays = tokens.filter((token, i) => token.line === place.line && isName(token) && tokens[i + 1]?.text === '[');
  return (arrays.findLast(({ column }) => column <= (place.column ?? 0)) ?? arrays[0])?.text;
}

/** The same, where the line leaves no doubt: it indexes no other array, and no macro could. */
export function onlyArrayAt(source: SolverSource, { file, line }: SourcePlace): string | undefined {
  if (Object.values(source.files).some((text) => MACRO_WITH_INDEX.test(text))) return undefined;
  const tokens = statementsAt(statementsOf(source), { file, line }).flatMap((statement) => statement.tokens);
  const indexed = tokens.filter((token, i) => tokens[i + 1]?.text === '[' && token.text !== ']');
  const [first] = indexed;
  return isName(first) && indexed.every(({ text }) => text === first.text) ? first.text : undefined;
}

export function namesAt(source: SolverSource, { file, line }: SourcePlace, name: string): boolean {
  return statementsAt(statementsOf(source), { file, line }).some(({ tokens }) =>
    tokens.some((token) => token.line === line && token.text === name),
  );
}

function statementsAt(statements: Statement[], { file, line, column }: SourcePlace): Statement[] {
  const onLine = statements.filter((other) => other.file === file && other.tokens.some((token) => token.line === line));
  const exact = onLine.find(({ tokens }) => tokens.some((token) => token.line === line && token.column === column));
  return exact ? [exact] : onLine;
}

function statementsOf(source: SolverSource): Statement[] {
  let statements = parsed.get(source);
  if (!statements) {
    statements = Object.entries(source.files).flatMap(([file, text]) =>
      splitStatements(tokensOf(text)).map((tokens) => readStatement(file, tokens)),
    );
    parsed.set(source, statements);
  }
  return statements;
}

/** The head of an `if` or a loop is a statement of its own. The braces of an initial value split nothing. */
function splitStatements(tokens: Token[]): Token[][] {
  const brackets = matchBrackets(tokens);
  const statements: Token[][] = [];
  let start = 0;
  let hasValue = false;
  for (let i = 0; i < tokens.length; i++) {
    const { text } = tokens[i];
    const isHead = text === '(' && CONTROL.includes(tokens[i - 1]?.text);
    const isGroup = text === '(' || (text === '{' && hasValue && tokens[i - 1].text !== '>');
    hasValue ||= text === '=' || text === 'return';
    if (isGroup) i = brackets.get(i) ?? i;
    if (!isHead && (isGroup || !';{}'.includes(text))) continue;
    statements.push(tokens.slice(start, i + 1));
    [start, hasValue] = [i + 1, false];
  }
  return statements;
}

function readStatement(file: string, tokens: Token[]): Statement {
  const brackets = matchBrackets(tokens);
  const targetBefore = (operator: number): string[] => {
    let at = operator - 1;
    while (at > 0 && !isVariableAt(tokens, at)) at = (tokens[at].text === ']' ? (brackets.get(at) ?? at) : at) - 1;
    return at >= 0 ? [tokens[at].text] : [];
  };
  const isCall = (token: Token, i: number): boolean =>
    isName(token) && tokens[i + 1]?.text === '(' && !PRINTING.test(token.text);
  const isFunctionHead = tokens[tokens.length - 1].text === '{';
  return {
    file,
    tokens,
    names: new Set(tokens.filter((_, i) => isVariableAt(tokens, i)).map(({ text }) => text)),
    targets: tokens.flatMap((token, i) => (isAssignment(token) ? targetBefore(i) : [])),
    decides: !isFunctionHead && tokens.some((token, i) => token.text === 'return' || isCall(token, i)),
  };
}
