import { type FunctionBody, Reader, signed, unsigned, type WasmProgram } from './binary';

export const OP = {
  unreachable: 0x00,
  block: 0x02,
  loop: 0x03,
  if: 0x04,
  else: 0x05,
  end: 0x0b,
  branch: 0x0c,
  branchIf: 0x0d,
  branchTable: 0x0e,
  return: 0x0f,
  call: 0x10,
  callIndirect: 0x11,
  drop: 0x1a,
  localGet: 0x20,
  localSet: 0x21,
  localTee: 0x22,
  globalGet: 0x23,
  globalSet: 0x24,
  firstLoad: 0x28,
  i32Load: 0x28,
  i32LoadByte: 0x2d,
  firstStore: 0x36,
  lastStore: 0x3e,
  memorySize: 0x3f,
  i32Const: 0x41,
  i64Const: 0x42,
  f32Const: 0x43,
  f64Const: 0x44,
  lessSigned: 0x48,
  lessUnsigned: 0x49,
  add: 0x6a,
  subtract: 0x6b,
  multiply: 0x6c,
  shiftRight: 0x76,
  lastNumeric: 0xc4,
  prefix: 0xfc,
  memoryCopy: 0xfc0a,
  memoryFill: 0xfc0b,
};

export const TYPE = { i32: 0x7f, i64: 0x7e, f32: 0x7d, f64: 0x7c, none: 0x40 };

export interface Instruction {
  op: number;
  start: number;
  end: number;
  /** The index that it names, or the offset of a load or store. */
  operand: number;
}

/** True where the next instruction may be reached otherwise than from this one, or not at all. */
export function isControl(op: number): boolean {
  return op >= OP.block && op <= OP.return;
}

/** `locals` has a count and a type for each group of them. */
export function instructionsOf(
  { bytes }: WasmProgram,
  body: FunctionBody,
): { locals: number[][]; instructions: Instruction[] } {
  const reader = new Reader(bytes, body.start);
  const locals = reader.list(() => [reader.unsigned(), reader.byte()]);
  const instructions: Instruction[] = [];
  while (reader.at < body.end) instructions.push(readInstruction(reader));
  return { locals, instructions };
}

/** Reads the instructions that clang emits for C. */
export function readInstruction(reader: Reader): Instruction {
  const start = reader.at;
  let op = reader.byte();
  if (op === OP.prefix) op = (op << 8) | reader.unsigned();
  let operand = 0;
  if (op === OP.branchTable) reader.list(() => reader.unsigned());
  if (op === OP.f32Const || op === OP.f64Const) reader.at += op === OP.f32Const ? 4 : 8;
  else for (let left = operandCount(op); left > 0; left--) operand = reader.unsigned();
  return { op, start, end: reader.at, operand };
}

function operandCount(op: number): number {
  if (op >= OP.firstLoad && op <= OP.lastStore) return 2;
  if (op === OP.callIndirect || op === OP.memoryCopy) return 2;
  if (op >= OP.localGet && op <= OP.globalSet) return 1;
  if (op >= OP.memorySize && op <= OP.i64Const) return 1;
  if ([OP.block, OP.loop, OP.if, OP.branch, OP.branchIf, OP.branchTable, OP.call, OP.memoryFill].includes(op)) return 1;
  const isSaturatingConversion = op >= 0xfc00 && op <= 0xfc07;
  const isPlainControl = [0x00, 0x01, 0x05, 0x0b, 0x0f, 0x1a, 0x1b].includes(op);
  if (isSaturatingConversion || isPlainControl || (op > OP.f64Const && op <= OP.lastNumeric)) return 0;
  throw new Error(`it uses a processor instruction (0x${op.toString(16)}) that plain C does not need`);
}

/** The type of the value that a store writes. */
export function storedType(op: number): number {
  const { i32, i64, f32, f64 } = TYPE;
  return [i32, i64, f32, f64, i32, i32, i64, i64, i64][op - OP.firstStore];
}

// Short ways to write the instructions that are put into a program.

export const STACK_POINTER = 0;

export const get = (local: number): number[] => [OP.localGet, ...unsigned(local)];
export const set = (local: number): number[] => [OP.localSet, ...unsigned(local)];
export const tee = (local: number): number[] => [OP.localTee, ...unsigned(local)];
export const getGlobal = (global: number): number[] => [OP.globalGet, ...unsigned(global)];
export const setGlobal = (global: number): number[] => [OP.globalSet, ...unsigned(global)];
export const constant = (value: number): number[] => [OP.i32Const, ...signed(value)];
export const call = (index: number): number[] => [OP.call, ...unsigned(index)];
export const when = (...body: (number | number[])[]): number[] => [OP.if, TYPE.none, ...body.flat(), OP.end];

export function addToGlobal(global: number, amount: number): number[] {
  return [...getGlobal(global), ...constant(amount), OP.add, ...setGlobal(global)];
}
