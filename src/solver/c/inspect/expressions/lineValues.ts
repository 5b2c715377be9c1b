import { UserError } from '../../../../userError';
import { blankComments } from '../../../comments';
import type { ProgramState } from '../values/programState';
import { isStored } from '../values/value';
import { NOT_SET } from '../values/valueText';
import { briefText } from '../values/variables';
import { evaluate } from './evaluate';

/** A name that is no member and no function, with the indices and members that follow it. */
const ACCESS = /(?<![\w.]|->)([A-Za-z_]\w*)\b(?!\s*\()(?=((?:\s*\[(?:[^[\]]|\[[^[\]]*\])*\]|\s*(?:\.|->)\s*\w+)*))/g;
const MAX_VALUES = 12;

export interface LineValue {
  /** A variable, or a part of one as the line spells it, such as "view[row][col]". */
  name: string;
  value: string;
}

/** The variables that a line names, as one frame sees them. A part that is out of bounds gives way to its variable. */
export function valuesOnLine(state: ProgramState, frame: number, line: string, lineNumber: number): LineValue[] {
  const values = new Map<string, string>();
  for (const [, name, parts] of blankComments(line).matchAll(ACCESS)) {
    const found = state.find(name, { frame });
    if (!found) continue;
    const isDeclaredHere = found.variable.line === lineNumber && !values.has(name);
    const whole = briefText(state, found.value);
    // That a variable has no value before its own declaration has run is no news.
    if (isDeclaredHere && whole === NOT_SET) continue;
    const part = parts && !isDeclaredHere ? partText(state, frame, name + parts) : undefined;
    if (part === undefined || found.value.type.kind === 'struct') values.set(name, whole);
    else values.set(name + parts.trim(), part);
  }
  return Array.from(values, ([name, value]) => ({ name, value })).slice(0, MAX_VALUES);
}

function partText(state: ProgramState, frame: number, expression: string): string | undefined {
  try {
    const value = evaluate(state, { frame }, expression);
    return isStored(value) ? briefText(state, value) : undefined;
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}
