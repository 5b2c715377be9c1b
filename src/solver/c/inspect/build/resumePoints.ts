// Lets a function be left in the middle and entered there again, which is what a checkpoint needs. While the stack
// unwinds, each function hands its locals to the host. While it rewinds, each takes them back and jumps to its place.
import { Reader, unsigned } from '../../wasm/binary';
import { constant, get, type Instruction, OP, set, TYPE, when } from '../../wasm/instructions';
import type { FunctionEditor } from './functionEditor';
import type { Operand } from './operands';

const LESS_OR_EQUAL = 0x4d;
/** Any value crosses to the host as the bits of an i64. */
const TO_BITS = { [TYPE.i32]: [0xad], [TYPE.i64]: [], [TYPE.f32]: [0xbc, 0xad], [TYPE.f64]: [0xbd] };
const FROM_BITS = { [TYPE.i32]: [0xa7], [TYPE.i64]: [], [TYPE.f32]: [0xa7, 0xbe], [TYPE.f64]: [0xbf] };

/**
 * `points` are calls and loops, each with the code that may start an unwinding just before the call or at the loop's
 * head. `onEntry` runs unless the stack is rewinding. This must be the last change to the function, since it saves
 * all its locals.
 */
export function makeResumable(
  editor: FunctionEditor,
  points: Map<Instruction, { reach: number[]; afterCall?: number[] }>,
  operands: Map<Instruction, Operand[]>,
  onEntry: number[],
): void {
  const resume = editor.temporary('resume');
  const mode = editor.global('mode');
  const spills = new Map([...points.keys()].map((point) => [point, spillLocals(editor, operands.get(point) ?? [])]));
  const targets = findTargets(editor.instructions, points);
  /** The open labels, the innermost last. The first is the block that an unwinding leaves. */
  const labels = [{ isAdded: true }];

  const dispatch = (container?: Instruction): number[] => {
    const own = targets.get(container) ?? [];
    labels.push(...own.map(() => ({ isAdded: true })));
    const jumps = own.map((lastPoint, index) =>
      [get(resume), constant(lastPoint), LESS_OR_EQUAL, OP.branchIf, unsigned(index + 1)].flat(),
    );
    return own.length === 0 ? [] : [...own.flatMap(() => [OP.block, TYPE.none]), ...get(resume), ...when(...jumps)];
  };
  const arrive = (): number => {
    labels.pop();
    return OP.end;
  };
  const unwindFrom = (point: number): number[] => [
    ...mode,
    ...when(constant(point), set(resume), [OP.branch], unsigned(labels.length)),
  ];
  const newDepth = (depth: number): number[] => {
    const originals = labels.flatMap(({ isAdded }, index) => (isAdded ? [] : labels.length - 1 - index)).reverse();
    return unsigned(originals[depth] ?? labels.length);
  };

  const locals = [...editor.localTypes.entries()];
  const restore = locals.flatMap(([index, type]) => [...editor.hook('restore'), ...FROM_BITS[type], ...set(index)]);
  editor.atEntry(mode, OP.if, TYPE.none, restore, OP.else, onEntry, OP.end, OP.block, TYPE.none, dispatch());

  let count = 0;
  for (const instruction of editor.instructions.slice(0, -1)) {
    const { op, start, operand } = instruction;
    const point = points.get(instruction);
    if (op === OP.block || op === OP.loop || op === OP.if) {
      if (targets.has(instruction)) editor.before(instruction, arrive());
      labels.push({ isAdded: false });
      editor.after(instruction, dispatch(instruction));
      if (point) editor.after(instruction, point.reach, unwindFrom(++count), arrive(), constant(0), set(resume));
    } else if (point) {
      const kept = spills.get(instruction) as number[];
      editor.before(instruction, ...kept.toReversed().map(set), point.reach, unwindFrom(++count), arrive());
      editor.before(instruction, constant(0), set(resume), ...kept.map(get));
      editor.after(instruction, unwindFrom(count), point.afterCall ?? []);
    } else if (op === OP.end) {
      labels.pop();
    } else if (op === OP.branch || op === OP.branchIf) {
      editor.replace(instruction, op, newDepth(operand));
    } else if (op === OP.branchTable) {
      const reader = new Reader(editor.program.bytes, start + 1);
      const depths = reader.list(() => reader.unsigned());
      editor.replace(instruction, op, unsigned(depths.length), ...[...depths, operand].map(newDepth));
    }
  }

  const save = locals.toReversed().flatMap(([index, type]) => editor.hook('save', get(index), TO_BITS[type]));
  const anyResult = editor.signature.results.flatMap((type) => [OP.i64Const, 0, ...FROM_BITS[type]]);
  editor.before(editor.instructions[editor.instructions.length - 1], OP.return, OP.end, save, anyResult);
}

/** A call's arguments, and the operands beneath them, wait in locals so that they are saved too. */
function spillLocals(editor: FunctionEditor, operands: Operand[]): number[] {
  return operands.map(({ type }, index) => editor.temporary(`operand ${index}`, type));
}

/**
 * A jump can only go to the end of a block around it, so rewinding takes one jump for each level of nesting. This gives
 * the targets in each block and loop, and under undefined those in the function itself. A target is a point, or a block
 * or loop with points in it, and is given as the number of its last point. Points count from 1.
 */
function findTargets(
  instructions: Instruction[],
  points: Map<Instruction, unknown>,
): Map<Instruction | undefined, number[]> {
  const targets = new Map<Instruction | undefined, number[]>();
  const open: Instruction[] = [];
  let lastPoint = 0;
  const add = (): void => {
    targets.set(open.at(-1), [...(targets.get(open.at(-1)) ?? []), lastPoint]);
  };
  for (const instruction of instructions) {
    const { op } = instruction;
    if (op === OP.block || op === OP.loop || op === OP.if) open.push(instruction);
    if (points.has(instruction)) {
      lastPoint++;
      add();
    }
    const closed = op === OP.end ? open.pop() : undefined;
    if (closed && targets.has(closed)) add();
  }
  return targets;
}
