// Tells the engine that checks rarely fail. It then keeps their calls out of the solver's loops, which run almost twice as fast.
import v8 from 'node:v8';
import { type FunctionBody, SECTION, unsigned, type WasmProgram } from './binary';
import { type Instruction, instructionsOf, isControl, OP } from './instructions';

const NAME = 'metadata.code.branch_hint';
const RARELY_CALLED = /^(__ubsan_|mountain_refuel$)/;

// Later releases of V8 read the hints without being asked.
if (parseInt(process.versions.v8) < 14) v8.setFlagsFromString('--experimental-wasm-branch-hinting');

/** A custom section, which must come before the code. */
export function branchHintSection(program: WasmProgram, isWanted: (index: number) => boolean): number[] {
  const functions = program.bodies.flatMap((body, index) => {
    if (!isWanted(index)) return [];
    const hints = hintsIn(program, body);
    return [[...unsigned(program.importCount + index), ...unsigned(hints.length), ...hints.flat()]];
  });
  const content = [NAME.length, ...Buffer.from(NAME), ...unsigned(functions.length), ...functions.flat()];
  return [SECTION.custom, ...unsigned(content.length), ...content];
}

function hintsIn(program: WasmProgram, body: FunctionBody): number[][] {
  const hints: number[][] = [];
  let branch: Instruction | undefined;
  for (const instruction of instructionsOf(program, body).instructions) {
    const { op, operand } = instruction;
    if (isControl(op)) branch = op === OP.if || op === OP.branchIf ? instruction : undefined;
    if (branch && op === OP.call && RARELY_CALLED.test(program.functionNames.get(operand) ?? '')) {
      // `if` enters the code that follows it, and `br_if` jumps over it.
      hints.push([...unsigned(branch.start - body.start), 1, Number(branch.op === OP.branchIf)]);
      branch = undefined;
    }
  }
  return hints;
}
