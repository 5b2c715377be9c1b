// The instructions that are put into each function: a countdown of steps, a check for null pointers, the filling of
// new stack frames, and a hash of the calls that led here, by which a stack need only be looked up once.
import { type FunctionBody, Reader, signed, unsigned, type WasmProgram } from './binary';
import { type Instruction, OP, readInstruction, storedType, TYPE } from './instructions';

/** Indices in the program. */
export interface Hooks {
  fuel: number;
  context: number;
  /** The latest call's own place, without its callers. */
  site: number;
  refuel: number;
  nullPointer: number;
  moveStack: number;
  unheededPrintf: number;
}

/** Bytes that go in at an offset of the linked program, in place of `replaces` bytes. */
export interface Patch {
  at: number;
  bytes: number[];
  replaces?: number;
}

export const STACK_POINTER = 0;
const NULL_PAGE = 4096;
const HASH_FACTOR = 0x01000193;

// A step is meant to take about the same time whatever the code, so that a hang is stopped after about the same time.
const CODE_BYTES_PER_STEP = 96;
const STEPS_PER_IMPORT = 12;
const STEPS_PER_SYSTEM_CALL = 80;
const LOG2_COPIED_BYTES_PER_STEP = 5;

const ADDED_LOCALS = [TYPE.i32, TYPE.i32, TYPE.i32, TYPE.i64, TYPE.f32, TYPE.f64];

const get = (local: number): number[] => [OP.localGet, ...unsigned(local)];
const set = (local: number): number[] => [OP.localSet, ...unsigned(local)];
const tee = (local: number): number[] => [OP.localTee, ...unsigned(local)];
const getGlobal = (global: number): number[] => [OP.globalGet, ...unsigned(global)];
const setGlobal = (global: number): number[] => [OP.globalSet, ...unsigned(global)];
const constant = (value: number): number[] => [OP.i32Const, ...signed(value)];
const call = (index: number): number[] => [OP.call, ...unsigned(index)];
const when = (...body: number[][]): number[] => [OP.if, TYPE.none, ...body.flat(), OP.end];

/** A loop, or a whole function. Its steps leave out the loops inside it, which count their own. */
interface Region {
  at: number;
  steps: number;
  line: number;
}

/** `lineAt` gives 0 for code without a line, and is missing for a function of the C library. */
export function patchesFor(
  program: WasmProgram,
  body: FunctionBody,
  hooks: Hooks,
  lineAt?: (offset: number) => number,
): Patch[] {
  const reader = new Reader(program.bytes, body.start);
  const groups = reader.list(() => [reader.unsigned(), reader.byte()]);
  const entry = reader.at;
  const instructions: Instruction[] = [];
  while (reader.at < body.end) instructions.push(readInstruction(reader));

  const callers = groups.reduce((count, [size]) => count + size, body.parameters);
  const address = callers + 1;
  const valueOfType = (type: number): number => callers + ADDED_LOCALS.lastIndexOf(type);
  const allGroups = [...groups, ...ADDED_LOCALS.map((type) => [1, type])];
  const locals = [...unsigned(allGroups.length), ...allGroups.flatMap(([size, type]) => [...unsigned(size), type])];
  const patches: Patch[] = [{ at: body.start, bytes: locals, replaces: entry - body.start }];
  const insert = (at: number, ...code: (number | number[])[]): number => patches.push({ at, bytes: code.flat() });
  const spend = (steps: number[]): number[] => [
    ...getGlobal(hooks.fuel),
    ...steps,
    OP.subtract,
    ...setGlobal(hooks.fuel),
  ];

  if (lineAt) insert(entry, getGlobal(hooks.context), set(callers));
  for (const { at, steps, line } of regionsOf(instructions, entry, lineAt)) {
    const refuel = when(constant(line), get(callers), call(hooks.refuel), setGlobal(hooks.fuel));
    insert(at, spend(constant(Math.ceil(steps))), getGlobal(hooks.fuel), constant(0), OP.lessSigned, refuel);
  }

  instructions.forEach(({ op, start, end, operand }, index) => {
    if (op === OP.memoryCopy || op === OP.memoryFill) {
      insert(start, tee(address), spend([...get(address), ...constant(LOG2_COPIED_BYTES_PER_STEP), OP.shiftRight]));
    }
    if (op === OP.call && operand < program.importCount) {
      insert(start, spend(constant(lineAt ? STEPS_PER_IMPORT : STEPS_PER_SYSTEM_CALL)));
    }
    if (!lineAt) return;
    if (op === OP.call || op === OP.callIndirect) {
      insert(
        start,
        get(callers),
        constant(HASH_FACTOR),
        OP.multiply,
        constant(start),
        setGlobal(hooks.site),
        constant(start),
        OP.add,
        setGlobal(hooks.context),
      );
      if (op === OP.call && program.functionNames.get(operand) === 'printf' && instructions[index + 1].op === OP.drop) {
        patches.push({ at: start, bytes: call(hooks.unheededPrintf), replaces: end - start });
      }
    } else if (op === OP.globalSet && operand === STACK_POINTER && instructions[index - 1].op !== OP.add) {
      insert(start, getGlobal(STACK_POINTER), call(hooks.moveStack));
    } else if (op >= OP.firstLoad && op <= OP.lastStore && operand < NULL_PAGE) {
      const check = [
        tee(address),
        get(address),
        constant(NULL_PAGE),
        OP.lessUnsigned,
        when(call(hooks.nullPointer), [OP.unreachable]),
      ];
      if (op < OP.firstStore) insert(start, ...check);
      else insert(start, set(valueOfType(storedType(op))), ...check, get(valueOfType(storedType(op))));
    }
  });
  // The sort is stable, so patches at one offset stay in the order above.
  return patches.sort((a, b) => a.at - b.at);
}

function regionsOf(instructions: Instruction[], entry: number, lineAt?: (offset: number) => number): Region[] {
  const whole: Region = { at: entry, steps: 0, line: 0 };
  const regions = [whole];
  // The innermost region at each depth of nesting.
  const open = [whole];
  for (const { op, start, end } of instructions) {
    const region = open[open.length - 1];
    region.steps += (end - start) / CODE_BYTES_PER_STEP;
    // A loop's first line holds its keyword, and the jump back carries that line.
    const line = region === whole ? 0 : (lineAt?.(start) ?? 0);
    if (line > 0 && (region.line === 0 || line < region.line)) region.line = line;
    if (op === OP.loop) regions.push({ at: end, steps: 0, line: 0 });
    if (op === OP.loop || op === OP.block || op === OP.if)
      open.push(op === OP.loop ? regions[regions.length - 1] : region);
    if (op === OP.end) open.pop();
  }
  return regions;
}
