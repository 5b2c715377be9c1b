// Follows the values on WebAssembly's operand stack through a function: their types, and where they came from.
import { type Instruction, OP, TYPE } from '../../wasm/instructions';
import type { FunctionEditor } from './functionEditor';
import type { ModuleLayout, Signature } from './moduleLayout';

export interface Operand {
  type: number;
  /** The load that gave this very value, or the number of the parameter that it is. */
  origin?: Instruction | number;
}

const { i32, i64, f32, f64 } = TYPE;
const SELECT = 0x1b;
export const MEMORY_GROW = 0x40;
const LOADED_TYPES = [i32, i64, f32, f64, i32, i32, i32, i32, i64, i64, i64, i64, i64, i64];
const ACCESS_BYTES = [4, 8, 4, 8, 1, 1, 2, 2, 1, 1, 2, 2, 4, 4, 4, 8, 4, 8, 1, 2, 1, 2, 4];

/** The numeric instructions in runs: the last of a run, how many operands each takes, and the type of its result. */
// prettier-ignore
const NUMERIC = [
  [0x45, 1, i32], [0x4f, 2, i32], [0x50, 1, i32], [0x66, 2, i32], [0x69, 1, i32], [0x78, 2, i32], [0x7b, 1, i64],
  [0x8a, 2, i64], [0x91, 1, f32], [0x98, 2, f32], [0x9f, 1, f64], [0xa6, 2, f64], [0xab, 1, i32], [0xb1, 1, i64],
  [0xb6, 1, f32], [0xbb, 1, f64], [0xbc, 1, i32], [0xbd, 1, i64], [0xbe, 1, f32], [0xbf, 1, f64], [0xc1, 1, i32],
  [0xc4, 1, i64], [0xfc03, 1, i32], [0xfc07, 1, i64],
];

export function isStore(op: number): boolean {
  return op >= OP.firstStore && op <= OP.lastStore;
}

/** How many bytes a load or a store touches. */
export function accessBytes(op: number): number {
  return ACCESS_BYTES[op - OP.firstLoad];
}

export function signatureOfCall({ op, start, operand }: Instruction, layout: ModuleLayout): Signature {
  return op === OP.call ? layout.functions[operand] : layout.indirectSignature(start);
}

/** The operand stack just before each store and call. */
export function operandsBefore({
  instructions,
  localTypes,
  signature,
  layout,
}: FunctionEditor): Map<Instruction, Operand[]> {
  const found = new Map<Instruction, Operand[]>();
  const locals = localTypes.map((type, index): Operand => ({
    type,
    origin: index < signature.parameters.length ? index : undefined,
  }));
  const blocks: { height: number; result: number; setLocals: number[] }[] = [];
  const stack: Operand[] = [];
  // Code that can't be reached may take values that nothing gave.
  const take = (count: number): Operand[] => stack.splice(Math.max(blocks.at(-1)?.height ?? 0, stack.length - count));
  const give = (...types: number[]): number => stack.push(...types.map((type) => ({ type })));

  for (const instruction of instructions) {
    const { op, operand } = instruction;
    const isCall = op === OP.call || op === OP.callIndirect;
    if (isCall || isStore(op)) found.set(instruction, stack.slice());
    if (op === OP.block || op === OP.loop || op === OP.if) {
      take(Number(op === OP.if));
      blocks.push({ height: stack.length, result: operand, setLocals: [] });
    } else if (op === OP.end) {
      take(Infinity);
      const block = blocks.pop();
      // A jump may have gone past any of these.
      for (const index of block?.setLocals ?? []) locals[index] = { type: localTypes[index] };
      if (block && block.result !== TYPE.none) give(block.result);
    } else if ([OP.else, OP.branch, OP.branchTable, OP.return, OP.unreachable].includes(op)) take(Infinity);
    else if (isCall) {
      const { parameters, results } = signatureOfCall(instruction, layout);
      take(parameters.length + Number(op === OP.callIndirect));
      give(...results);
    } else if (op === OP.localGet) stack.push(locals[operand]);
    else if (op === OP.localSet || op === OP.localTee) {
      locals[operand] = { type: localTypes[operand], origin: take(1)[0]?.origin };
      if (op === OP.localTee) stack.push(locals[operand]);
      blocks.at(-1)?.setLocals.push(operand);
    } else if (op >= OP.firstLoad && op < OP.firstStore) {
      take(1);
      stack.push({ type: LOADED_TYPES[op - OP.firstLoad], origin: instruction });
    } else if (op === SELECT) give(take(3)[0]?.type ?? i32);
    else {
      const [count, ...results] = effectOf(instruction, layout);
      take(count);
      give(...results);
    }
  }
  return found;
}

/** How many operands a plain instruction takes, then the type of its result if it has one. */
function effectOf({ op, operand }: Instruction, layout: ModuleLayout): number[] {
  if (op === OP.globalGet) return [0, layout.globals[operand].type];
  if (op === OP.globalSet || op === OP.drop || op === OP.branchIf) return [1];
  if (isStore(op)) return [2];
  if (op === OP.memoryCopy || op === OP.memoryFill) return [3];
  if (op === OP.memorySize || op === MEMORY_GROW) return [op - OP.memorySize, i32];
  if (op >= OP.i32Const && op <= OP.f64Const) return [0, [i32, i64, f32, f64][op - OP.i32Const]];
  return op > OP.f64Const ? (NUMERIC.find(([last]) => op <= last) as number[]).slice(1) : [0];
}
