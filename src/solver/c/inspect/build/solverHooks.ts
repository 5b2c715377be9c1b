// Makes one of the solver's own functions report its calls, its sites and where its variables are.
import { constant, get, getGlobal, type Instruction, OP, STACK_POINTER, tee } from '../../wasm/instructions';
import type { FunctionEditor } from './functionEditor';
import { addMemoryHooks, sourceOf } from './memoryHooks';
import { accessBytes, type Operand, operandsBefore, signatureOfCall } from './operands';
import type { FunctionSymbol } from './readSymbols';
import { makeResumable } from './resumePoints';
import type { FunctionSites } from './sites';

export interface SolverFunction {
  index: number;
  symbol: FunctionSymbol;
  sites: FunctionSites;
}

/** One bit for each is kept. */
const MAX_FOLLOWED_ARGUMENTS = 32;

/** `moved` takes an offset in the linked program to the one that `editor` has, which has the scored run's checks. */
export function addSolverHooks(
  editor: FunctionEditor,
  { index, symbol, sites }: SolverFunction,
  moved: (offset: number) => number,
): void {
  const { instructions } = editor;
  const operands = operandsBefore(editor);
  const startingAt = new Map(instructions.map((instruction) => [instruction.start, instruction]));
  const endingAt = new Map(instructions.map((instruction) => [instruction.end, instruction]));
  const reach = (site?: number): number[] =>
    site === undefined ? [] : editor.when('tracksMoments', editor.hook('reach', constant(site)));
  const report = (local: number): number[] => editor.hook('local', constant(local), get(local));

  const points = new Map<Instruction, { reach: number[]; afterCall?: number[] }>();
  // A site goes before the scored run's checks, so that a fault is on the right line.
  for (const [{ start }, site] of sites.before) editor.before(startingAt.get(moved(start)) as Instruction, reach(site));
  for (const [{ end }, [site, afterCall]] of sites.resumable) {
    const point = endingAt.get(moved(end)) as Instruction;
    const passing = point.op === OP.loop ? [] : passArguments(editor, point, operands.get(point) ?? []);
    points.set(point, { reach: [...passing, ...reach(site)], afterCall: reach(afterCall) });
  }

  addMemoryHooks(editor, operands);
  for (const instruction of instructions) {
    const { op, operand } = instruction;
    if ((op === OP.localSet || op === OP.localTee) && symbol.baseLocals.has(operand)) {
      editor.after(instruction, editor.when('tracksMoments', report(operand)));
    } else if (op === OP.globalSet && operand === STACK_POINTER) {
      const to = editor.temporary('address');
      editor.before(
        instruction,
        tee(to),
        editor.when('tracksWrites', editor.hook('claim', get(to), getGlobal(STACK_POINTER))),
      );
    } else if (op === OP.return || instruction === instructions.at(-1)) {
      editor.before(instruction, reach(sites.exit), editor.when('tracksMoments', editor.hook('leave')));
    }
  }

  const isParameter = (local?: number): boolean => local !== undefined && local < editor.signature.parameters.length;
  // A local that is returned lives in the caller's memory, and must not inherit what was set there.
  const claimResult = symbol.function.variables
    .filter(({ kind, location }) => kind === 'local' && isParameter(location.local))
    .flatMap(({ type, location: { local = 0 } }) =>
      editor.hook('claim', get(local), get(local), constant(type.size), OP.add),
    );
  const reportParameters = [...symbol.baseLocals].filter(isParameter).flatMap(report);
  makeResumable(
    editor,
    points,
    operands,
    editor.when('tracksMoments', editor.hook('enter', constant(index)), reportParameters, claimResult),
  );
}

/** The function that calls the solver must be left and entered again too. */
export function addRunnerHooks(editor: FunctionEditor, isSolvers: (functionIndex: number) => boolean): void {
  const calls = editor.instructions.filter(({ op, operand }) => op === OP.call && isSolvers(operand));
  addMemoryHooks(editor);
  makeResumable(editor, new Map(calls.map((call) => [call, { reach: [] }])), operandsBefore(editor), []);
}

function passArguments(editor: FunctionEditor, call: Instruction, operands: Operand[]): number[] {
  const count = signatureOfCall(call, editor.layout).parameters.length;
  const end = operands.length - Number(call.op === OP.callIndirect);
  const hooks = operands.slice(end - count, end).flatMap(({ origin }, position) => {
    if (typeof origin !== 'object' || position >= MAX_FOLLOWED_ARGUMENTS) return [];
    return editor.hook('pass', constant(position), sourceOf(editor, origin), constant(accessBytes(origin.op)));
  });
  return hooks.length === 0 ? [] : editor.when('tracksMoments', hooks);
}
