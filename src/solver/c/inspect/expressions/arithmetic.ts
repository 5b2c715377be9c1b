// C's conversions and its operators on numbers.
import { UserError } from '../../../../userError';
import { type CType, INT, type IntegerType, typeName } from '../types';
import { type Scalar, wrapTo } from '../values/value';

/** A number or a pointer that has been read. */
export interface Operand {
  type: CType;
  scalar: Scalar;
}

export const COMPARISONS: Record<string, (a: Scalar, b: Scalar) => boolean> = {
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
};

const ON_FLOATS: Record<string, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
};

const ON_INTEGERS: Record<string, (a: bigint, b: bigint) => bigint> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
};

export function truth(isTrue: boolean): Operand {
  return { type: INT, scalar: isTrue ? 1n : 0n };
}

export function isTrue({ scalar }: Operand): boolean {
  return scalar !== 0n && scalar !== 0;
}

export function convert(operand: Operand, type: CType): Operand {
  const { scalar } = operand;
  const mixesKinds = [type.kind, operand.type.kind].sort().join() === 'float,pointer';
  if (mixesKinds || (type.kind !== 'float' && type.kind !== 'integer' && type.kind !== 'pointer')) {
    throw new UserError(`A value of type ${typeName(operand.type)} can't be changed to ${typeName(type)}.`);
  }
  if (type.kind === 'float') return { type, scalar: type.size === 4 ? Math.fround(Number(scalar)) : Number(scalar) };
  if (type.kind === 'integer' && type.shownAs === 'bool') return { ...truth(isTrue(operand)), type };
  const whole = typeof scalar === 'bigint' ? scalar : Number.isFinite(scalar) ? BigInt(Math.trunc(scalar)) : undefined;
  const wrapped = wrapTo({ size: type.size, isSigned: type.kind === 'integer' && type.isSigned }, whole ?? 0n);
  if (typeof scalar === 'number' && wrapped !== whole)
    throw new UserError(`${scalar} does not fit in ${typeName(type)}.`);
  return { type, scalar: wrapped };
}

/** What is smaller than an int is calculated as an int, and so is an enum. */
export function promoted(type: CType): CType {
  return type.kind === 'integer' && (type.size < INT.size || type.shownAs || type.constants) ? INT : type;
}

export function commonType(a: CType, b: CType): CType {
  const rank = (type: CType): number =>
    ({ pointer: 200, float: 100 })[type.kind as string] ?? Number(!(type as IntegerType).isSigned) / 2;
  const [first, second] = [promoted(a), promoted(b)];
  return rank(second) + second.size > rank(first) + first.size ? second : first;
}

/** Neither operand is a pointer, except in a comparison. With `typeOnly` the values don't matter. */
export function calculate(operator: string, left: Operand, right: Operand, typeOnly: boolean): Operand {
  const isShift = operator === '<<' || operator === '>>';
  const common = commonType(left.type, right.type);
  if (common.kind === 'float' && !COMPARISONS[operator] && !ON_FLOATS[operator]) {
    throw new UserError(`${operator} works only on integers, not on a ${typeName(common)}.`);
  }
  const type = isShift ? promoted(left.type) : common;
  const [a, b] = [convert(left, type).scalar, isShift ? right.scalar : convert(right, type).scalar];
  if (COMPARISONS[operator]) return truth(COMPARISONS[operator](a, b));
  if (typeOnly) return { type, scalar: a };
  if (type.kind === 'float') return convert({ type, scalar: ON_FLOATS[operator](Number(a), Number(b)) }, type);
  if (b === 0n && '/%'.includes(operator)) throw new UserError('This divides by zero.');
  if (isShift && (b < 0 || b >= 8 * type.size)) {
    throw new UserError(
      `A value of type ${typeName(type)} can be shifted by 0 to ${8 * type.size - 1} bits, not by ${b}.`,
    );
  }
  return convert({ type, scalar: ON_INTEGERS[operator](BigInt(a), BigInt(b)) }, type);
}
