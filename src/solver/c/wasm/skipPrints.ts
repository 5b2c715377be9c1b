// Printing is most of a chatty solver's time, and an evaluation drops the text. So a call that only prints is skipped
// unless its text is wanted. It costs the same steps either way, so that a replay is the run that was scored.
import { Reader, SECTION, unsigned, type WasmProgram } from './binary';
import {
  addToGlobal,
  call,
  constant,
  get,
  getGlobal,
  type Instruction,
  OP,
  readInstruction,
  set,
  setGlobal,
  STACK_POINTER,
  when,
} from './instructions';
import type { Patch } from './patching';

const STEPS_PER_PRINT = 2;
const AMPLE_FUEL = 2 ** 30;
const CONVERSION = /%[-+ #0]*(\*?)\d*(?:\.(\*?)\d*)?([hlLjzt]*)(.?)/gs;

export interface PrintingHooks {
  fuel: number;
  /** A global that is 1 while the host wants the text. */
  printing: number;
}

/** `spare` are three i32 locals. */
export function printingPatches(
  program: WasmProgram,
  instructions: Instruction[],
  { fuel, printing }: PrintingHooks,
  spare: number[],
): Patch[] {
  const [first, second, savedFuel] = spare;
  let bases: Set<number> | undefined;
  return instructions.flatMap(({ op, operand, start }, index): Patch[] => {
    if (op !== OP.call || instructions[index + 1].op !== OP.drop) return [];
    const name = program.functionNames.get(operand);
    // A wild pointer to a string crashes the real call, so the first character of each is still read.
    const readCharacter = [OP.i32LoadByte, 0, 0, OP.drop];
    let reads: number[] | undefined;
    if (name === 'putchar') reads = [];
    if (name === 'puts') reads = [...get(first), ...readCharacter];
    if (name === 'printf') {
      const format = literalAt(program, formatAddress(instructions, index, (bases ??= baseLocals(instructions))));
      const offsets = format === undefined ? undefined : stringOffsets(format);
      reads = offsets?.flatMap((offset) => [...get(second), OP.i32Load, 0, ...unsigned(offset), ...readCharacter]);
    }
    if (!reads) return [];
    const locals = name === 'printf' ? [first, second] : [first];
    const print = [
      [getGlobal(fuel), set(savedFuel), constant(AMPLE_FUEL), setGlobal(fuel)],
      [...locals.map(get), call(operand), [OP.drop]],
      [get(savedFuel), setGlobal(fuel)],
    ].flat();
    const bytes = [
      ...locals.toReversed().map(set),
      addToGlobal(fuel, -STEPS_PER_PRINT),
      reads,
      getGlobal(printing),
      when(...print),
    ];
    return [{ at: start, bytes: bytes.flat(), replaces: instructions[index + 1].end - start }];
  });
}

/** The locals that only ever hold the base that clang adds to each address, which is 0. */
function baseLocals(instructions: Instruction[]): Set<number> {
  const isBase = new Map<number, boolean>();
  instructions.forEach(({ op, operand }, index) => {
    if (op !== OP.localSet && op !== OP.localTee) return;
    isBase.set(operand, isBase.get(operand) !== false && isBaseGlobal(instructions[index - 1]));
  });
  return new Set([...isBase.keys()].filter((local) => isBase.get(local)));
}

function isBaseGlobal({ op, operand }: Instruction): boolean {
  return op === OP.globalGet && operand !== STACK_POINTER;
}

/** The first of the two arguments of the call at `index`. NaN unless it is a constant. */
function formatAddress(instructions: Instruction[], index: number, bases: Set<number>): number {
  let isUnderstood = true;
  const valueBefore = (): number => {
    const instruction = instructions[--index];
    const { op, operand } = instruction;
    if (op === OP.add) return valueBefore() + (isUnderstood ? valueBefore() : NaN);
    if (op === OP.i32Const) return operand;
    if (op === OP.localGet) return bases.has(operand) ? 0 : NaN;
    isUnderstood = isBaseGlobal(instruction);
    return isUnderstood ? 0 : NaN;
  };
  valueBefore();
  return isUnderstood ? valueBefore() : NaN;
}

/** The text at an address, if that is among the constants, which are the program's first data. */
function literalAt({ bytes, sections }: WasmProgram, address: number): string | undefined {
  const data = sections.find(({ id }) => id === SECTION.data);
  if (!data) return undefined;
  const reader = new Reader(bytes, data.start);
  const [, flags] = [reader.unsigned(), reader.unsigned()];
  if (flags !== 0) return undefined;
  const [{ operand: start }, , size] = [readInstruction(reader), reader.byte(), reader.unsigned()];
  return address >= start && address < start + size
    ? new Reader(bytes, reader.at + address - start).zeroEnded()
    : undefined;
}

/** Where the strings are among the arguments. Undefined for a format that writes, or that hides where they are. */
function stringOffsets(format: string): number[] | undefined {
  const offsets: number[] = [];
  let offset = 0;
  for (const [, width, precision = '', length, conversion] of format.matchAll(CONVERSION)) {
    if (conversion === '%') continue;
    if (!/[diouxXcpsfFeEgGaA]/.test(conversion)) return undefined;
    offset += 4 * (width + precision).length;
    if (conversion === 's') offsets.push(offset);
    const isDouble = /[fFeEgGaA]/.test(conversion);
    // The size of `long` depends on the platform.
    const size = length === 'L' || (length === 'l' && !isDouble) ? NaN : isDouble || /ll|j/.test(length) ? 8 : 4;
    offset = (Math.ceil(offset / size) + 1) * size;
  }
  return offsets.some(Number.isNaN) ? undefined : offsets;
}
