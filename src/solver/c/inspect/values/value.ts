import { UserError } from '../../../../userError';
import type { BitField, CType, IntegerType } from '../types';

/** Integers and pointers are bigints, and floating-point values are numbers. */
export type Scalar = bigint | number;

/** Something in the solver's memory, or the result of a calculation. */
export type Value = StoredValue | { type: CType; scalar: Scalar };

export interface StoredValue {
  type: CType;
  address: number;
  bits?: BitField;
  /** Its declaration has not been reached, so whatever the memory holds is not its value. */
  isUndeclared?: boolean;
}

/** An expression needs a value that the solver has not set. */
export class UnsetError extends UserError {}

export function isStored(value: Value): value is StoredValue {
  return 'address' in value;
}

/** An element or a member. */
export function partOf(whole: StoredValue, type: CType, offset: number, bits?: BitField): StoredValue {
  return { type, address: whole.address + offset, bits, isUndeclared: whole.isUndeclared };
}

export function sizeOf({ type, bits }: StoredValue): number {
  return bits ? Math.ceil((bits.shift + bits.width) / 8) : type.size;
}

export function wrapTo({ isSigned, size }: Pick<IntegerType, 'isSigned' | 'size'>, value: bigint): bigint {
  return isSigned ? BigInt.asIntN(8 * size, value) : BigInt.asUintN(8 * size, value);
}

/** Reads a number or a pointer, whether or not it is set. */
export function readScalar(memory: DataView, value: StoredValue): Scalar {
  const { type, address, bits } = value;
  if (type.kind === 'float' && type.size === 4) return memory.getFloat32(address, true);
  if (type.kind === 'float' && type.size === 8) return memory.getFloat64(address, true);
  let raw = 0n;
  for (let at = address + sizeOf(value) - 1; at >= address; at--) raw = (raw << 8n) | BigInt(memory.getUint8(at));
  if (type.kind === 'float') return fromLongDouble(raw);
  const isSigned = type.kind === 'integer' && type.isSigned;
  return bits
    ? wrapTo({ isSigned, size: bits.width / 8 }, raw >> BigInt(bits.shift))
    : wrapTo({ isSigned, size: type.size }, raw);
}

/** A sign, 15 bits of exponent and 112 of fraction. */
function fromLongDouble(raw: bigint): number {
  const sign = raw >> 127n ? -1 : 1;
  const exponent = Number(BigInt.asUintN(15, raw >> 112n));
  const fraction = Number(BigInt.asUintN(112, raw)) / 2 ** 112;
  if (exponent === 0x7fff) return fraction ? NaN : sign * Infinity;
  return exponent === 0 ? 0 : sign * (1 + fraction) * 2 ** (exponent - 16383);
}
