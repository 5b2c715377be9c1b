// The kinds of value in the assignment file. Each one's error is what it expects, from which issues.ts makes a sentence.
import * as z from 'zod';
import { formatCount } from '../../numberText';

export function number(min: number, max: number): z.ZodNumber {
  const error = `a number from ${formatCount(min)} to ${formatCount(max)}`;
  return z.number({ error }).min(min, { error, abort: true }).max(max, { error, abort: true });
}

export function whole(min: number, max: number): z.ZodNumber {
  const error = `a whole number from ${formatCount(min)} to ${formatCount(max)}`;
  return z.number({ error }).min(min, { error, abort: true }).max(max, { error, abort: true }).int({ error });
}

export function text(maxLength: number): z.ZodString {
  const error = `text of 1 to ${formatCount(maxLength)} characters in double quotes`;
  return z
    .string({ error })
    .min(1, { error, abort: true })
    .max(maxLength, { error, abort: true })
    .refine((value) => !/\p{Cc}/u.test(value), 'plain text on one line, with / and not \\ in a path');
}

export function list<Item extends z.ZodType>(item: Item, min: number, max: number, what: string): z.ZodArray<Item> {
  const error = `a list in [ ] of ${min} to ${formatCount(max)} ${what}`;
  return z.array(item, { error }).min(min, { error, abort: true }).max(max, { error, abort: true });
}

export const KEY_SEPARATOR = ', ';

/** An object. For a key that it doesn't know, what it expects is the list of those it does. */
export function group<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  return z.strictObject(shape, {
    error: ({ code }) => (code === 'unrecognized_keys' ? Object.keys(shape).join(KEY_SEPARATOR) : 'settings in { }'),
  });
}

/** For a schema's `check`. */
export function minBeforeMax({ value, issues }: z.core.ParsePayload<{ min?: number; max?: number }>): void {
  const { min = -Infinity, max = Infinity } = value;
  if (min > max) issues.push({ code: 'custom', input: max, path: ['max'], message: `at least "min", which is ${min}` });
}

export type NumberOrRange = number | { min: number; max: number };

export function wholeOrRange(min: number, max: number): z.ZodType<NumberOrRange> {
  const range = group({
    min: whole(min, max).describe('The least that a seed may draw.'),
    max: whole(min, max).describe('The most that a seed may draw.'),
  }).check(minBeforeMax);
  return z.union([whole(min, max), range], { error: 'a whole number, or a range such as { "min": 100, "max": 199 }' });
}
