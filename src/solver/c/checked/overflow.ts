import type { MemoryFault } from '../../incident';
import { readInteger } from '../runtime/faultReporters';
import type { CheckedMemory } from './memory';

const OPERATORS = { add: '+', sub: '-', mul: '*', divrem: '/', negate: '-' };
export type Operation = keyof typeof OPERATORS;
export const OPERATIONS = Object.keys(OPERATORS) as Operation[];

export function overflowHandler(operation: Operation): string {
  return `__ubsan_handle_${operation}_overflow`;
}

/** `check` points at clang's record: a place of 12 bytes, and then the type. `code` is the line's text. */
export function describeOverflow(
  memory: CheckedMemory,
  operation: Operation,
  check: number,
  operands: number[],
  code: string,
): MemoryFault {
  const type = memory.word(check + 12);
  const view = new DataView(memory.bytes.buffer);
  const [left, right] = operands.map((operand) => readInteger(view, type, operand));
  const bits = 1n << BigInt(view.getUint16(type + 2, true) >> 1);
  const isDivision = operation === 'divrem';
  const column = memory.word(check + 8);
  const isRemainder = isDivision && (code[column - 1] === '%' || !code.includes('/'));
  const operator = isRemainder ? '%' : OPERATORS[operation];
  return {
    kind: 'overflow',
    calculation: operation === 'negate' ? `-(${left})` : `${left} ${operator} ${right < 0 ? `(${right})` : right}`,
    // Such as 'int32_t' (aka 'int').
    type: /'([^']*)'/.exec(memory.text(type + 4))?.[1] ?? 'int',
    max: String(2n ** (bits - 1n) - 1n),
    isDivision,
  };
}
