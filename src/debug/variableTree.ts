import type { Timeline } from '../evaluation/inspected/timeline';
import type { Context, ProgramState } from '../solver/c/inspect/values/programState';
import { childrenOf, contentsOf, describeNode, nodesOf, type ValueNode } from '../solver/c/inspect/values/variables';
import { UserError } from '../userError';
import { counted, formatCount } from '../numberText';
import { type CallVariables, NOT_SET, type OpenVariables, PAGE_SIZE, type TreeVariable } from './callVariables';

const MAX_FRAMES = 200;
/** With everything open: how deep one variable is followed, and how many parts of it are given. */
const MAX_DEPTH = 8;
const MAX_PARTS = 1000;
/** Of all variables together. Beyond it, only a change that shows in a value's text is marked. */
const MAX_COMPARED_BYTES = 32 * 1024 * 1024;

type Visit = (variable: TreeVariable, state: ProgramState, node: ValueNode) => void;

/** Moves the run to just before a call, or with 0 to its first line. */
export function seekCall(timeline: Timeline, call: number): void {
  if (call === 0) return timeline.seek(1);
  if (timeline.seekCall(call)) return;
  throw new UserError(
    `There is no call ${formatCount(call)}: this run makes ${counted(timeline.trace.length, 'call')}.`,
  );
}

/** Without `open`, every variable is open, within limits. */
export function variablesAtCall(timeline: Timeline, call: number, open?: OpenVariables): CallVariables {
  const earlier = new Map<string, { value: string; bytes?: Buffer }>();
  let room = MAX_COMPARED_BYTES;
  if (call > 1 && timeline.seekCall(call - 1)) {
    treeOf(timeline.state, open, ({ id, value }, state, node) => {
      const bytes = bytesOf(state, node);
      const fits = bytes !== undefined && bytes.length <= room;
      if (fits) room -= bytes.length;
      earlier.set(id, { value, bytes: fits ? Buffer.from(bytes) : undefined });
    });
  }
  seekCall(timeline, call);
  return treeOf(timeline.state, open, (variable, state, node) => {
    const before = earlier.get(variable.id);
    if (!before) return;
    const hasHiddenChange =
      variable.value !== NOT_SET && before.bytes?.equals(bytesOf(state, node) ?? before.bytes) === false;
    if (before.value !== variable.value || hasHiddenChange) variable.was = before.value;
  });
}

/** Each unit that has globals, as the place to look them up. */
export function globalContexts({ debugInfo: { units } }: ProgramState): { unit: number }[] {
  return units.flatMap(({ globals }, unit) => (globals.length > 0 ? { unit } : []));
}

function treeOf(state: ProgramState, open: OpenVariables | undefined, visit: Visit): CallVariables {
  const variablesIn = (context: Context, prefix: string): TreeVariable[] =>
    nodesOf(state, context).map((root) => {
      let partsLeft = MAX_PARTS;
      const describe = (node: ValueNode, depth: number): TreeVariable => {
        const variable: TreeVariable = { id: `${prefix} ${node.expression}`, context, ...describeNode(state, node) };
        visit(variable, state, node);
        const start = open ? open[variable.id] : depth < MAX_DEPTH && partsLeft > 0 ? 0 : undefined;
        if (start === undefined || variable.childCount === 0) return variable;
        const count = open ? PAGE_SIZE : partsLeft;
        const children = childrenOf(
          state,
          node,
          start < variable.childCount ? start : 0,
          variable.isIndexed ? count : Infinity,
        );
        partsLeft -= children.length;
        return Object.assign(variable, { children: children.map((child) => describe(child, depth + 1)) });
      };
      return describe(root, 0);
    });

  const { frames } = state;
  return {
    frames: frames.slice(0, MAX_FRAMES).map(({ function: { name }, site: { file, line } }, frame) => {
      return { name, file, line, variables: variablesIn({ frame }, `${frames.length - frame} ${name}`) };
    }),
    omittedFrames: Math.max(0, frames.length - MAX_FRAMES),
    globals: globalContexts(state).flatMap((context) => variablesIn(context, `global ${context.unit}`)),
  };
}

/** All that a value's text may leave out. */
function bytesOf(state: ProgramState, { value }: ValueNode): Uint8Array | undefined {
  const inside = contentsOf(state, value);
  if (!inside || inside.isUndeclared) return undefined;
  const size = Math.min(inside.type.size, state.memory.byteLength - inside.address);
  return size > 0 ? new Uint8Array(state.memory.buffer, inside.address, size) : undefined;
}
