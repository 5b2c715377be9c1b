import { inspect, types } from 'node:util';
import type { Point } from '../../../terrain/landscape';
import type { Incident } from '../../incident';
import type { Stack } from '../../source';
import type { RuntimeHooks } from './hooks';
import type { StackReader } from './stacks';

const LONGEST_DETAIL = 200;
const USED_NOTHING = /^Cannot (?:read|set) properties of (?:undefined|null)|^Cannot destructure|^undefined is not iter/;
const TOO_LARGE = /allocation failed|Invalid string length|maximum size exceeded/;

/** What a value that the solver threw, or that JavaScript threw at it, means to its author. */
export function describeThrown(thrown: unknown, hooks: RuntimeHooks, stacks: StackReader): Incident {
  if (!types.isNativeError(thrown)) {
    return { code: 'uncaught-exception', stack: hooks.thrownAt ?? [], detail: `It threw ${show(thrown)}` };
  }
  const stack = stacks.of(thrown);
  const message = withoutHooks(thrown.message).trim().replace(/\s+/g, ' ').slice(0, LONGEST_DETAIL);
  if (thrown.name === 'AssertionError') {
    const isOwnMessage = !(thrown as { generatedMessage?: boolean }).generatedMessage;
    return { code: 'assertion-failed', stack, detail: isOwnMessage ? message : undefined };
  }
  if (message.startsWith('Maximum call stack')) return { code: 'stack-overflow', stack };
  if (thrown.name === 'RangeError' && TOO_LARGE.test(message)) return { code: 'out-of-memory', stack };
  if (thrown.name === 'TypeError' && USED_NOTHING.test(message)) {
    const { missingRow } = hooks;
    if (!missingRow || !onSameLine(missingRow.stack, stack)) return { code: 'null-pointer', stack, detail: message };
    return blameDivision(missingRow.index, 'an index', hooks) ?? missingRow;
  }
  return { code: 'uncaught-exception', stack, detail: `${thrown.name}: ${message}` };
}

/** JavaScript divides by zero without complaint, so it is a fault only once the result is used as a place. */
export function blameDivision(value: unknown, role: string, { zeroDivision }: RuntimeHooks): Incident | undefined {
  if (!zeroDivision || typeof value !== 'number' || Number.isFinite(value)) return undefined;
  return { code: 'divide-by-zero', stack: zeroDivision, detail: `That made ${role} ${value}` };
}

/** The point that a solver returned, or what is wrong with it. */
export function readAnswer(answer: unknown, hooks: RuntimeHooks, entryStack: Stack): Point | Incident {
  const { x, y } = (answer ?? {}) as Point;
  // Fractions are dropped, as C drops them on the way into an int.
  if (Number.isFinite(x) && Number.isFinite(y)) return { x: x | 0, y: y | 0 };
  const detail = answer === undefined ? undefined : `returned ${show(answer)}, which is not a point`;
  return (
    blameDivision(x, 'the returned x', hooks) ??
    blameDivision(y, 'the returned y', hooks) ?? { code: 'missing-return', stack: entryStack, detail }
  );
}

export function show(value: unknown): string {
  return inspect(value, { depth: 1, breakLength: Infinity, maxArrayLength: 4 }).slice(0, LONGEST_DETAIL);
}

/** JavaScript quotes the code that failed, and the student never wrote these parts of it. */
function withoutHooks(message: string): string {
  return String(message)
    .replace(/\$mountain\.\w+\(\.\.\.\)/g, '(a value)')
    .replace(/\b_\w+\.(?=\w)/g, '');
}

function onSameLine([a]: Stack, [b]: Stack): boolean {
  return a?.file === b?.file && a?.line === b?.line;
}
