import type { Language } from '../../solver/source';
import type { Point } from '../../terrain/landscape';
import { counted, formatCount } from '../../numberText';

export interface Wording {
  title: string;
  message: string;
  hint: string;
}

/** The solver API as each language spells it. */
export const API_NAMES = {
  c: { solver: 'find_highest_point', view: 'generate_view', declare: 'declare_peak' },
  script: { solver: 'findHighestPoint', view: 'generateView', declare: 'declarePeak' },
} as const;

/** What a message needs beside its clue. */
export interface WordingContext {
  seed: number;
  language: Language;
}

export const GCC_MAY_DIFFER = "Your lecturer's gcc may give a different score.";
export const HARNESS_CRASHES = "With gcc, this will probably crash the course's harness.";

/** "(seed 27, call 12)". */
export function when(seed: number, call: number): string {
  return `(seed ${seed}, ${call > 0 ? `call ${formatCount(call)}` : 'before any call'})`;
}

/** For what happens between calls: "(seed 27, after call 12)". */
export function after(seed: number, call: number): string {
  return call > 0 ? `(seed ${seed}, after call ${formatCount(call)})` : when(seed, call);
}

export function cellsApart(a: Point, b: Point): string {
  return counted(Math.round(Math.hypot(a.x - b.x, a.y - b.y)), 'cell');
}

/** "a", "a and b", "a, b and c". */
export function listed(items: string[]): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;
}

/** Someone else's words as a sentence of ours. */
export function sentence(text: string): string {
  const trimmed = text.trim();
  return /[.!?]$/.test(trimmed) ? trimmed : `${trimmed}.`;
}
