// Endless recursion ends half a million calls deep. An exception takes ten times as long to pass through them as the
// calls took, so the functions return instead, and the run is ended only outside the recursion.
import type { FunctionBody, WasmProgram } from './binary';
import {
  addToGlobal,
  call,
  constant,
  getGlobal,
  type Instruction,
  instructionsOf,
  OP,
  STACK_POINTER,
  TYPE,
  when,
} from './instructions';
import { insertion, type Patch } from './patching';

/** A little above where the runtime itself finds the stack full. */
const LOWEST_STACK_POINTER = 2 * 65536;
/** What gcc's code takes for a call of a function with no variables. */
const EMPTY_FRAME_BYTES = 16;

const ZERO_OF_TYPE = {
  [TYPE.i32]: [OP.i32Const, 0],
  [TYPE.i64]: [OP.i64Const, 0],
  [TYPE.f32]: [OP.f32Const, 0, 0, 0, 0],
  [TYPE.f64]: [OP.f64Const, 0, 0, 0, 0, 0, 0, 0, 0],
};

export interface RecursionHooks {
  /** Tells the host, which sets `overflowed` or else throws. */
  stackOverflow: number;
  overflowed: number;
  /** For each recursive function of the solver, by index, all that it can lead to. */
  recursive: Map<number, Set<number>>;
}

export function findRecursion(
  program: WasmProgram,
  isSolvers: (body: FunctionBody) => boolean,
): RecursionHooks['recursive'] {
  const callees = new Map<number, number[]>();
  program.bodies.forEach((body, index) => {
    if (!isSolvers(body)) return;
    const calls = instructionsOf(program, body).instructions.filter(({ op }) => op === OP.call);
    callees.set(
      program.importCount + index,
      calls.map(({ operand }) => operand),
    );
  });
  const recursive = new Map<number, Set<number>>();
  for (const [caller, direct] of callees) {
    const reached = new Set(direct);
    for (const callee of reached) for (const next of callees.get(callee) ?? []) reached.add(next);
    if (reached.has(caller)) recursive.set(caller, reached);
  }
  return recursive;
}

/** What goes before calls, and what after them. */
export function recursionPatches(
  caller: number,
  { result }: FunctionBody,
  instructions: Instruction[],
  { stackOverflow, overflowed, recursive }: RecursionHooks,
): { before: Patch[]; after: Patch[] } {
  const [before, after]: Patch[][] = [[], []];
  if (recursive.size === 0) return { before, after };
  const leave = [...(result === undefined ? [] : ZERO_OF_TYPE[result]), OP.return];
  const hasFrame = instructions.some(({ op, operand }) => op === OP.globalSet && operand === STACK_POINTER);
  const moveStack = (bytes: number): number[] => (hasFrame ? [] : addToGlobal(STACK_POINTER, bytes));
  const isFull = [getGlobal(STACK_POINTER), constant(LOWEST_STACK_POINTER), OP.lessSigned].flat();
  for (const { op, operand, start, end } of instructions) {
    const leadsTo = op === OP.call ? recursive.get(operand) : undefined;
    if (leadsTo?.has(caller)) {
      before.push(insertion(start, moveStack(-EMPTY_FRAME_BYTES), isFull, when(call(stackOverflow), leave)));
      after.push(insertion(end, getGlobal(overflowed), when(leave), moveStack(EMPTY_FRAME_BYTES)));
    } else if (leadsTo || op === OP.callIndirect) {
      after.push(insertion(end, getGlobal(overflowed), when(OP.unreachable)));
    }
  }
  return { before, after };
}
