// The variables at a call of a replay, as plain data for the panel, the editor and the command line.
import type { Context } from '../solver/c/inspect/values/programState';
import type { Variable } from '../solver/c/inspect/values/variables';
import type { Frame, SourcePlace } from '../solver/source';

export { NOT_SET } from '../solver/c/inspect/values/valueText';

/** How many elements of an array the panel shows at a time. */
export const PAGE_SIZE = 50;

/** A variable or a part of one, and where to look it up. */
export interface ScopedExpression {
  context: Context;
  expression: string;
}

export interface TreeVariable extends Variable, ScopedExpression {
  /** The same at every call. */
  id: string;
  /** Its value at the call before, if it has changed since. The two texts may be equal, as they leave parts out. */
  was?: string;
  /** One page of them, where it is open. */
  children?: TreeVariable[];
}

/** The variables that are open, by their id, each with the index of the first child that is shown. */
export type OpenVariables = Record<string, number>;

export interface CallVariables {
  /** The innermost first. */
  frames: (Frame & { variables: TreeVariable[] })[];
  /** The outer frames of a deep recursion, which are left out. */
  omittedFrames: number;
  globals: TreeVariable[];
}

/** The variables on a line that has run since the call before, as that line last left them. */
export interface LineValues extends SourcePlace {
  values: { name: string; value: string }[];
}
