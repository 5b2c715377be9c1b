// Parses the expressions of C that change nothing.
import { UserError } from '../../../../userError';
import { type CType, pointerTo } from '../types';
import type { Value } from '../values/value';
import { basicType, characterLiteral, numberLiteral, TYPE_WORDS } from './literals';
import { isName } from './tokens';

/** `text` is how a message quotes it. */
export type Expression = { text: string } & ExpressionParts;

type ExpressionParts =
  | { kind: 'literal'; value: Value }
  | { kind: 'name' }
  | { kind: 'unary'; operator: string; operand: Expression }
  | { kind: 'binary'; operator: string; left: Expression; right: Expression }
  | { kind: 'conditional'; test: Expression; yes: Expression; no: Expression }
  | { kind: 'index'; array: Expression; index: Expression }
  | { kind: 'member'; operator: string; object: Expression; member: string }
  | { kind: 'cast'; type: CType; operand: Expression }
  | { kind: 'sizeof'; of: Expression | CType };

export interface TypeNames {
  longBytes: number;
  /** A typedef that no variable hides, or a tag such as "struct node". */
  find(name: string): CType | undefined;
}

const PRECEDENCE = ['||', '&&', '|', '^', '&', '== !=', '< > <= >=', '<< >>', '+ -', '* / %'].map((level) =>
  level.split(' '),
);
const UNARY = ['-', '+', '!', '~', '*', '&'];
const TAGS = ['struct', 'union', 'enum'];
const CHANGES_SOMETHING = /^(\+\+|--|(<<|>>|[-+*/%&|^])?=)$/;
const MAX_DEPTH = 100;

/** Throws a UserError that names the mistake. */
export function parseExpression(tokens: string[], types: TypeNames): Expression {
  const changer = tokens.find((token) => CHANGES_SOMETHING.test(token));
  if (changer) {
    const advice = changer === '=' ? 'To compare two values, use ==.' : 'The debugger can only read variables.';
    throw new UserError(`${changer} would change a variable. ${advice}`);
  }
  if (tokens.length === 0) throw new UserError('Type a C expression, such as the name of a variable.');
  return new Parser(tokens.at(-1) === ';' ? tokens.slice(0, -1) : tokens, types).whole();
}

class Parser {
  private at = 0;
  private depth = 0;

  constructor(
    private readonly tokens: string[],
    private readonly types: TypeNames,
  ) {}

  whole(): Expression {
    const expression = this.conditional();
    if (this.at < this.tokens.length) throw this.unexpected();
    return expression;
  }

  private get next(): string {
    return this.tokens[this.at] ?? '';
  }

  private conditional(): Expression {
    const start = this.at;
    const test = this.binary(0);
    if (!this.take('?')) return test;
    const yes = this.conditional();
    this.expect(':');
    return this.node(start, { kind: 'conditional', test, yes, no: this.conditional() });
  }

  private binary(level: number): Expression {
    if (level === PRECEDENCE.length) return this.unary();
    const start = this.at;
    let left = this.binary(level + 1);
    for (let operator; (operator = this.take(...PRECEDENCE[level]));) {
      left = this.node(start, { kind: 'binary', operator, left, right: this.binary(level + 1) });
    }
    return left;
  }

  private unary(): Expression {
    if (++this.depth > MAX_DEPTH) throw new UserError('This expression is nested too deeply.');
    const start = this.at;
    const operator = this.take('sizeof', ...UNARY);
    const type = !operator || operator === 'sizeof' ? this.bracketedType() : undefined;
    let expression: Expression;
    if (operator === 'sizeof') expression = this.node(start, { kind: 'sizeof', of: type ?? this.unary() });
    else if (operator) expression = this.node(start, { kind: 'unary', operator, operand: this.unary() });
    else expression = type ? this.node(start, { kind: 'cast', type, operand: this.unary() }) : this.postfix();
    this.depth--;
    return expression;
  }

  private postfix(): Expression {
    const start = this.at;
    let object = this.primary();
    for (let operator; (operator = this.take('[', '.', '->', '('));) {
      if (operator === '(') {
        throw new UserError(`The debugger can't call ${object.text}(), because a call could change the run.`);
      } else if (operator === '[') {
        const index = this.conditional();
        this.expect(']');
        object = this.node(start, { kind: 'index', array: object, index });
      } else {
        if (!isName(this.next)) throw new UserError(`The name of a member is missing after ${operator}`);
        object = this.node(start, { kind: 'member', operator, object, member: this.tokens[this.at++] });
      }
    }
    return object;
  }

  private primary(): Expression {
    const text = this.next;
    if (this.take('(')) {
      const start = this.at - 1;
      const inner = this.conditional();
      this.expect(')');
      return inner.kind === 'name' ? inner : this.node(start, inner);
    }
    if (text.startsWith('"'))
      throw new UserError("Text in double quotes can't be used here. Compare one character, as in s[0] == 'a'.");
    if (this.startsType()) throw new UserError(`${text} starts a type, and a value is needed here.`);
    if (!/^([\w']|\.\d)/.test(text)) throw this.unexpected();
    this.at++;
    if (isName(text)) return { kind: 'name', text };
    const value = String(text).startsWith("'") ? characterLiteral(text) : numberLiteral(text, this.types.longBytes);
    return { kind: 'literal', value, text };
  }

  private startsType(token: string = this.next): boolean {
    return [...TYPE_WORDS, ...TAGS, 'const'].includes(token) || this.types.find(token) !== undefined;
  }

  private bracketedType(): CType | undefined {
    if (this.next !== '(' || !this.startsType(this.tokens[this.at + 1] ?? '')) return undefined;
    this.at++;
    const words: string[] = [];
    while (isName(this.next)) words.push(this.tokens[this.at++]);
    const name = words.filter((word) => word !== 'const');
    const isBasic = name.every((word) => TYPE_WORDS.includes(word));
    let type = isBasic ? basicType(name, this.types.longBytes) : this.types.find(name.join(' '));
    if (!type) throw new UserError(`The solver uses no type called ${name.join(' ')}.`);
    while (this.take('*')) type = pointerTo(type);
    this.expect(')');
    return type;
  }

  private node(start: number, parts: ExpressionParts): Expression {
    const spaced = (token: string, i: number, all: string[]): string =>
      /^\w/.test(token) && /\w$/.test(all[i - 1] ?? '') ? ` ${token}` : token;
    return { ...parts, text: this.tokens.slice(start, this.at).map(spaced).join('') };
  }

  private take(...choices: string[]): string | undefined {
    return choices.includes(this.next) ? this.tokens[this.at++] : undefined;
  }

  private expect(token: string): void {
    if (!this.take(token)) throw this.next ? this.unexpected() : new UserError(`A ${token} is missing.`);
  }

  private unexpected(): UserError {
    const before = this.tokens[this.at - 1];
    if (!this.next) return new UserError(`A value is missing${before ? ` after ${before}` : '.'}`);
    return new UserError(
      before ? `${this.next} can't come after ${before}` : `An expression can't start with ${this.next}`,
    );
  }
}
