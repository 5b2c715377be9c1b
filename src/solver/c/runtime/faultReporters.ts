import { formatCount } from '../../../numberText';
import type { Incident } from '../../incident';
import { type RunContext, readText } from './runContext';

/** The imports by which the compiler's checks and the C library report a fault. */
export function faultReporters(runContext: RunContext): Record<string, (...args: never[]) => void> {
  return {
    __ubsan_handle_out_of_bounds: (check: number, index: number) =>
      runContext.warnOnce(check, () => describeIndex(runContext.memory, check, index)),
    __ubsan_handle_divrem_overflow_abort: () => runContext.fail({ code: 'divide-by-zero' }),
    __assert_fail: (text: number) =>
      runContext.fail({ code: 'assertion-failed', detail: readText(runContext.memory, text) }),
    abort: () => runContext.fail({ code: 'crashed', detail: 'abort() was called' }),
    null_pointer: () => runContext.fail({ code: 'null-pointer' }),
    stack_overflow: () => runContext.fail({ code: 'stack-overflow' }),
    out_of_memory: (bytes: number) => runContext.fail({ code: 'out-of-memory', detail: `${formatCount(bytes)} bytes` }),
  };
}

/** `check` points at clang's record: a place of 12 bytes, then the types of the array and of the index. */
export function describeIndex(memory: WebAssembly.Memory, check: number, value: number): Omit<Incident, 'stack'> {
  const view = new DataView(memory.buffer);
  const arrayType = readText(memory, view.getUint32(check + 12, true) + 4);
  const index = readInteger(view, view.getUint32(check + 16, true), value);
  const length = /\[(\d+)\]/.exec(/\[[^\]]*\]/.exec(arrayType)?.[0] ?? '')?.[1];
  return { code: 'out-of-bounds', index: Number(index), length: length === undefined ? undefined : Number(length) };
}

/** An integer that a check passes, given the address of clang's record of its type. */
export function readInteger(view: DataView, type: number, value: number): bigint {
  const info = view.getUint16(type + 2, true);
  const bits = 1 << (info >> 1);
  // A value too wide for a pointer is passed by its address.
  return bits > 32 ? view.getBigInt64(value, true) : BigInt.asIntN(info & 1 ? bits : 32, BigInt(value));
}

/** What a trap of the WebAssembly machine means to a C programmer. Undefined where the error is not the solver's. */
export function describeTrap(error: unknown): Omit<Incident, 'stack'> | undefined {
  if (error instanceof RangeError) {
    return { code: error.message.includes('call stack') ? 'stack-overflow' : 'out-of-bounds' };
  }
  if (!(error instanceof WebAssembly.RuntimeError)) return undefined;
  if (/by zero/.test(error.message)) return { code: 'divide-by-zero' };
  if (/memory access/.test(error.message)) return { code: 'out-of-bounds' };
  if (/null function|table index/.test(error.message)) return { code: 'null-pointer' };
  const isOverflow = /unrepresentable/.test(error.message);
  const detail = isOverflow
    ? 'a division overflowed'
    : 'a function was called in a way that does not match its definition';
  return { code: 'crashed', detail };
}
