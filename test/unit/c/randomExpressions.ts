// Random C expressions of mixed integer types. Each knows its range, so that no signed operation can overflow.

export interface IntegerType {
  name: string;
  bits: number;
  isSigned: boolean;
}

export interface Expression {
  text: string;
  type: IntegerType;
  /** No value is further from 0. */
  bound: bigint;
}

const typesOf = (bits: number, signed: string[], unsigned: string[]) =>
  [...signed, ...unsigned].map((name) => ({ name, bits, isSigned: signed.includes(name) }));

/** As on x86-64 Linux. */
export const TYPES: IntegerType[] = [
  ...typesOf(8, ['char', 'signed char', 'int8_t'], ['unsigned char', 'uint8_t']),
  ...typesOf(16, ['short'], ['unsigned short', 'uint16_t']),
  ...typesOf(32, ['int', 'int32_t'], ['unsigned', 'uint32_t']),
  ...typesOf(64, ['long', 'long long', 'int64_t', 'ptrdiff_t'], ['unsigned long', 'size_t', 'uint64_t', 'uintmax_t']),
];
export const typeNamed = (name: string) => TYPES.find((type) => type.name === name)!;
const [INT, LONG, UNSIGNED, UNSIGNED_LONG] = ['int', 'long', 'unsigned', 'unsigned long'].map(typeNamed);

const limitOf = ({ bits, isSigned }: IntegerType) => 1n << BigInt(bits - Number(isSigned));
const promoted = (type: IntegerType) => (type.bits < 32 ? INT : type);
export const anyValueOf = (text: string, type: IntegerType): Expression => ({ text, type, bound: limitOf(type) });

function commonType(...operands: Expression[]) {
  const [a, b] = operands.map(({ type }) => promoted(type));
  return a.bits === b.bits ? (a.isSigned ? b : a) : a.bits > b.bits ? a : b;
}

function result(text: string, type: IntegerType, bound: bigint): Expression {
  return type.isSigned ? { text, type, bound } : anyValueOf(text, type);
}

export class RandomExpressions {
  /** What an expression may read. All have a value. */
  variables: Expression[] = [];
  /** Functions and macros of two integers. They evaluate each argument once, in the order of a call. */
  functions: { name: string; type: IntegerType }[] = [];

  constructor(readonly below: (limit: number) => number) {}

  pick<T>(choices: readonly T[]) {
    return choices[this.below(choices.length)];
  }

  /** With `draws`, it may draw random numbers: in both arguments of a call, but in only one operand of an operator. */
  integer(depth = 3, draws = true): Expression {
    if (depth === 0) return draws && this.below(3) === 0 ? this.draw() : this.pick(this.variables);
    const inner = (mayDraw = draws) => this.integer(this.below(depth), mayDraw);
    const operands = () => (this.below(2) ? [inner(), inner(false)] : [inner(false), inner()]);
    const arithmetic = () => this.arithmetic(operands());
    return this.pick<() => Expression>([
      arithmetic,
      arithmetic,
      () => this.arithmetic([inner(), this.literal()]),
      () => this.cast(inner()),
      () => this.quotient(inner(), this.below(2) ? this.literal() : this.positive(inner(false))),
      () => this.shift(inner()),
      () => this.bitwise(operands()),
      () => this.negation(inner()),
      () => this.throughFloat(inner()),
      () => ({ text: `(${this.condition(depth - 1, draws)} ? 3 : -2)`, type: INT, bound: 3n }),
      () => {
        const [a, b] = [inner(), inner()];
        return anyValueOf(`(${this.condition(depth - 1, draws)} ? ${a.text} : ${b.text})`, commonType(a, b));
      },
      () => {
        const [a, b] = [inner(false), inner(false)];
        return anyValueOf(`LARGER(${a.text}, ${b.text})`, commonType(a, b));
      },
      () => {
        if (this.functions.length === 0) return inner();
        const { name, type } = this.pick(this.functions);
        return anyValueOf(`${name}(${inner().text}, ${inner().text})`, type);
      },
    ])();
  }

  /** The cast keeps a compiler from warning that both sides are the same. */
  condition(depth = 2, draws = true) {
    const [a, b] = [this.integer(depth, draws), this.cast(this.positive(this.integer(depth, false)))];
    return `${a.text} ${this.pick(['<', '>', '<=', '>=', '!='])} ${b.text}`;
  }

  /** From 0 to `length` - 1. */
  index(length: number | string, draws = true) {
    return `(${this.pick(['size_t', 'unsigned'])})${this.integer(1, draws).text} % ${length}`;
  }

  private draw(): Expression {
    return this.pick([
      { text: 'rand()', type: INT, bound: 2n ** 31n - 1n },
      { text: 'random()', type: LONG, bound: 2n ** 31n - 1n },
      { text: 'ROLL(100)', type: INT, bound: 100n },
      { text: '((long)rand() * 100 / RAND_MAX)', type: LONG, bound: 100n },
    ]);
  }

  private literal(): Expression {
    const small = BigInt(3 + this.below(997));
    return this.pick([
      { text: `${small}`, type: INT, bound: small },
      { text: `${small}u`, type: UNSIGNED, bound: small },
      { text: `${small}L`, type: LONG, bound: small },
      { text: `${small << 32n}`, type: LONG, bound: small << 32n },
      { text: '2654435761u', type: UNSIGNED, bound: 2654435761n },
      { text: '6364136223846793005UL', type: UNSIGNED_LONG, bound: 6364136223846793005n },
      { text: `sizeof(${this.pick(TYPES).name})`, type: UNSIGNED_LONG, bound: 8n },
      { text: 'strlen("seven")', type: UNSIGNED_LONG, bound: 5n },
    ]);
  }

  private cast({ text }: Expression, type = this.pick(TYPES)): Expression {
    return anyValueOf(`((${type.name})${text})`, type);
  }

  private small({ text, type }: Expression): Expression {
    return { text: `(${text} % 1009)`, type: promoted(type), bound: 1009n };
  }

  private positive({ text, type }: Expression): Expression {
    return { text: `((${text} & 63) + 1)`, type: promoted(type), bound: 64n };
  }

  private arithmetic([a, b]: Expression[], operator = this.pick(['+', '-', '*'])): Expression {
    const type = commonType(a, b);
    const bound = operator === '*' ? a.bound * b.bound : a.bound + b.bound;
    if (!type.isSigned || bound < limitOf(type)) return result(`(${a.text} ${operator} ${b.text})`, type, bound);
    if (type.bits === 32 && this.below(2))
      return this.arithmetic([{ ...this.cast(a, LONG), bound: a.bound }, b], operator);
    return this.arithmetic(a.bound > b.bound ? [this.small(a), b] : [a, this.small(b)], operator);
  }

  private quotient(a: Expression, divisor: Expression): Expression {
    return result(`(${a.text} ${this.pick(['/', '%'])} ${divisor.text})`, commonType(a, divisor), a.bound);
  }

  private shift(a: Expression): Expression {
    const type = promoted(a.type);
    const count = this.below(2) ? this.below(type.bits) : `(${this.pick(this.variables).text} & ${type.bits - 1})`;
    return result(`(${a.text} ${type.isSigned ? '>>' : this.pick(['<<', '>>'])} ${count})`, type, a.bound);
  }

  private bitwise([a, b]: Expression[]): Expression {
    return anyValueOf(`(${a.text} ${this.pick(['&', '|', '^'])} ${b.text})`, commonType(a, b));
  }

  private negation(a: Expression): Expression {
    const type = promoted(a.type);
    if (type.isSigned && a.bound >= limitOf(type)) return anyValueOf(`(~${a.text})`, type);
    const name = type.isSigned && this.below(2) ? (type.bits === 64 ? 'labs' : 'abs') : '-';
    return result(`(${name}(${{ labs: '(long)', abs: '(int)' }[name] ?? ''}${a.text}))`, type, a.bound);
  }

  private throughFloat(a: Expression): Expression {
    const { text } = this.small(a);
    const value = this.pick([`${text} * 0.37f`, `${text} / 7.0`, `sqrt(${text} + 1009)`, `floorf(${text} / 3.f)`]);
    return this.pick([
      { text: `((int)(${value}))`, type: INT, bound: 400n },
      { text: `lround((${value}) * 1e9)`, type: LONG, bound: 400n * 10n ** 9n },
      anyValueOf(`((unsigned)(${value} + 400))`, UNSIGNED),
    ]);
  }
}
