// The instructions that are put into each function: a countdown of steps, a check for null pointers, the clearing of
// new stack frames, and a hash of the calls that led here, by which a stack need only be looked up once.
import { unsigned, type WasmProgram } from './binary';
import {
  addToGlobal,
  call,
  constant,
  get,
  getGlobal,
  instructionsOf,
  OP,
  set,
  setGlobal,
  STACK_POINTER,
  storedType,
  tee,
  TYPE,
  when,
} from './instructions';
import { insertion, type Patch } from './patching';
import { type PrintingHooks, printingPatches } from './skipPrints';
import { type RecursionHooks, recursionPatches } from './recursion';
import { chargesOf } from './steps';

/** Indices in the program. */
export interface Hooks extends PrintingHooks, RecursionHooks {
  context: number;
  /** The latest call's own place, without its callers. */
  site: number;
  /** Counts the starts of the solver's functions and the turns of its loops, where that is wanted. */
  turns?: number;
  refuel: number;
  nullPointer: number;
  moveStack: number;
}

const NULL_PAGE = 4096;
const HASH_FACTOR = 0x01000193;

const STEPS_PER_IMPORT = 12;
const STEPS_PER_SYSTEM_CALL = 80;
const LOG2_COPIED_BYTES_PER_STEP = 6;

const ADDED_LOCALS = [TYPE.i32, TYPE.i32, TYPE.i32, TYPE.i32, TYPE.i64, TYPE.f32, TYPE.f64];

/** `lineAt` gives 0 for code without a line, and is missing for a function of the C library. */
export function patchesFor(
  program: WasmProgram,
  bodyIndex: number,
  hooks: Hooks,
  lineAt?: (offset: number) => number,
): Patch[] {
  const body = program.bodies[bodyIndex];
  const { locals: groups, instructions } = instructionsOf(program, body);
  const entry = instructions[0].start;

  const callers = groups.reduce((count, [size]) => count + size, body.parameters);
  const address = callers + 1;
  const valueOfType = (type: number): number => callers + ADDED_LOCALS.lastIndexOf(type);
  const allGroups = [...groups, ...ADDED_LOCALS.map((type) => [1, type])];
  const locals = [...unsigned(allGroups.length), ...allGroups.flatMap(([size, type]) => [...unsigned(size), type])];
  const patches: Patch[] = [{ at: body.start, bytes: locals, replaces: entry - body.start }];
  const insert = (at: number, ...code: (number | number[])[]): number => patches.push(insertion(at, ...code));
  const spend = (steps: number): number[] => addToGlobal(hooks.fuel, -steps);

  if (lineAt) insert(entry, getGlobal(hooks.context), set(callers));
  for (const { at, steps, loopLine } of chargesOf(instructions, lineAt)) {
    insert(at, spend(steps));
    if (loopLine === undefined) continue;
    if (lineAt && hooks.turns !== undefined) insert(at, addToGlobal(hooks.turns, 1));
    const refuel = when(constant(loopLine), get(callers), call(hooks.refuel), setGlobal(hooks.fuel));
    insert(at, getGlobal(hooks.fuel), constant(0), OP.lessSigned, refuel);
  }
  const { before, after } = recursionPatches(program.importCount + bodyIndex, body, instructions, hooks);

  instructions.forEach(({ op, start, operand }, index) => {
    if (op === OP.memoryCopy || op === OP.memoryFill) {
      const steps = [...get(address), ...constant(LOG2_COPIED_BYTES_PER_STEP), OP.shiftRight];
      insert(start, tee(address), getGlobal(hooks.fuel), steps, OP.subtract, setGlobal(hooks.fuel));
    }
    if (op === OP.call && operand < program.importCount) {
      insert(start, spend(lineAt ? STEPS_PER_IMPORT : STEPS_PER_SYSTEM_CALL));
    }
    if (!lineAt) return;
    if (op === OP.call || op === OP.callIndirect) {
      insert(
        start,
        get(callers),
        constant(HASH_FACTOR),
        OP.multiply,
        constant(start),
        OP.add,
        setGlobal(hooks.context),
      );
      insert(start, constant(start), setGlobal(hooks.site));
    } else if (op === OP.globalSet && operand === STACK_POINTER && instructions[index - 1].op !== OP.add) {
      insert(start, getGlobal(STACK_POINTER), call(hooks.moveStack));
    } else if (op >= OP.firstLoad && op <= OP.lastStore && operand < NULL_PAGE) {
      const check = [
        tee(address),
        get(address),
        constant(NULL_PAGE),
        OP.lessUnsigned,
        when(call(hooks.nullPointer), OP.unreachable),
      ];
      if (op < OP.firstStore) insert(start, ...check);
      else insert(start, set(valueOfType(storedType(op))), ...check, get(valueOfType(storedType(op))));
    }
  });
  const printing = lineAt ? printingPatches(program, instructions, hooks, [address, address + 1, address + 2]) : [];
  // The sort is stable, so patches at one offset stay in this order: a call's check comes before the next one's hash.
  return [...after, ...patches, ...before, ...printing].sort((a, b) => a.at - b.at);
}
