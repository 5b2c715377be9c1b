import { type FunctionBody, unsigned, type WasmProgram } from '../../wasm/binary';
import { call, getGlobal, type Instruction, instructionsOf, OP, TYPE, when } from '../../wasm/instructions';
import type { Patch } from '../../wasm/patching';
import type { Hooks, InspectedExports } from '../hooks';
import type { ModuleLayout, Signature } from './moduleLayout';

export type Code = (number | number[])[];

const { i32, i64 } = TYPE;
const takes = (count: number, ...results: number[]): Signature => ({ parameters: Array(count).fill(i32), results });

export const HOOK_SIGNATURES: Record<keyof Hooks, Signature> = {
  enter: takes(1),
  leave: takes(0),
  local: takes(2),
  reach: takes(1),
  claim: takes(2),
  store: takes(2),
  copy: takes(3),
  pass: takes(3),
  receive: takes(3),
  allocate: takes(4),
  release: takes(1),
  pages: takes(0, i32),
  grow: takes(1, i32),
  save: { parameters: [i64], results: [] },
  restore: takes(0, i64),
};
export const HOOK_NAMES = Object.keys(HOOK_SIGNATURES);
export const ADDED_GLOBALS: (keyof InspectedExports)[] = ['mode', 'tracksMoments', 'tracksWrites'];

/** Between two instructions: what follows the first, what precedes the second, and what replaces the second. */
const ORDER = { after: 0, before: 1, instead: 2 };

/** Collects the changes to one function. Code that is put in at one place stays in the order in which it came. */
export class FunctionEditor {
  readonly instructions: Instruction[];
  readonly signature: Signature;
  /** The parameters come first. */
  readonly localTypes: number[];
  private readonly temporaries = new Map<string, number>();
  private readonly edits: (Patch & { order: number })[] = [];

  constructor(
    readonly program: WasmProgram,
    readonly layout: ModuleLayout,
    readonly body: FunctionBody,
  ) {
    const { locals, instructions } = instructionsOf(program, body);
    this.instructions = instructions;
    this.signature = layout.functions[program.importCount + program.bodies.indexOf(body)];
    this.localTypes = [...this.signature.parameters, ...locals.flatMap(([count, type]) => Array(count).fill(type))];
  }

  /** A new local, or the one that this name and type were given before. */
  temporary(name: string, type: number = i32): number {
    const key = `${name} ${type}`;
    if (!this.temporaries.has(key)) this.temporaries.set(key, this.localTypes.push(type) - 1);
    return this.temporaries.get(key) as number;
  }

  atEntry(...code: Code): void {
    this.edits.push({ at: this.instructions[0].start, bytes: code.flat(), order: ORDER.after });
  }

  before({ start }: Instruction, ...code: Code): void {
    this.edits.push({ at: start, bytes: code.flat(), order: ORDER.before });
  }

  after({ end }: Instruction, ...code: Code): void {
    this.edits.push({ at: end, bytes: code.flat(), order: ORDER.after });
  }

  replace({ start, end }: Instruction, ...code: Code): void {
    this.edits.push({ at: start, bytes: code.flat(), replaces: end - start, order: ORDER.instead });
  }

  hook(name: keyof Hooks, ...args: Code): number[] {
    return [...args.flat(), ...call(this.program.importCount + HOOK_NAMES.indexOf(name))];
  }

  global(name: keyof InspectedExports): number[] {
    return getGlobal(this.layout.globals.length + ADDED_GLOBALS.indexOf(name));
  }

  when(name: keyof InspectedExports, ...code: Code): number[] {
    return [...this.global(name), ...when(...code)];
  }

  patches(): Patch[] {
    const { body, program } = this;
    for (const instruction of this.instructions) {
      if (instruction.op === OP.call) this.replace(instruction, call(shiftedIndex(program, instruction.operand)));
    }
    const locals = this.localTypes.slice(this.signature.parameters.length);
    const declarations = [...unsigned(locals.length), ...locals.flatMap((type) => [1, type])];
    const edits = this.edits.toSorted((a, b) => a.at - b.at || a.order - b.order);
    return [{ at: body.start, bytes: declarations, replaces: this.instructions[0].start - body.start }, ...edits];
  }
}

/** The hooks are imports, and so come before all the functions that the program defines. */
export function shiftedIndex({ importCount }: WasmProgram, index: number): number {
  return index < importCount ? index : index + HOOK_NAMES.length;
}
