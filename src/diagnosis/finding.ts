import type { SourcePlace, Stack } from '../solver/source';
import type { Point } from '../terrain/landscape';

/** Stable: scripts depend on these. docs/findings.md has an entry for each. */
export const FINDING_CODES = [
  'stuck-on-plateau',
  'cycle',
  'off-map',
  'missed-peak',
  'gave-up',
  'swapped-xy',
  'view-coordinates',
  'local-peak',
  'repeated-view',
  'wrong-declarations',
  'never-declared',
  'harness-global',
  'path-overflow',
  'carried-state',
  'reads-stdin',
  'clock-seeded',
  'view-size-mismatch',
  'compile-error',
  'compile-warning',
  'missing-entry',
  'out-of-bounds',
  'null-pointer',
  'divide-by-zero',
  'stack-overflow',
  'out-of-memory',
  'infinite-loop',
  'assertion-failed',
  'exit-called',
  'uncaught-exception',
  'crashed',
  'uninitialized',
  'missing-return',
  'use-after-free',
  'invalid-free',
  'integer-overflow',
  'read-only-write',
  'memory-leak',
  'gcc-differs',
  'blind-search',
  'short-steps',
  'late-stop',
  'several-files',
] as const;
export type FindingCode = (typeof FINDING_CODES)[number];

/** `info` is advice. */
export type Severity = 'error' | 'warning' | 'info';

export const SEVERITY_WORDS: Record<Severity, string> = { error: 'Error', warning: 'Warning', info: 'Advice' };

/** A variable and its value, as text. */
export interface NamedValue {
  name: string;
  value: string;
}

/** The run that a finding's message describes. */
export interface Example {
  seed: number;
  /** The call where it shows, from 1; 0 is before the first call. */
  call: number;
  /** The exact moment after that call, where a checked run knows it: see `Incident`. */
  turn?: number;
  /** Where to mark it on the map. */
  point?: Point;
  /** For a cycle: the first and last call of one lap. */
  loop?: { firstCall: number; lastCall: number };
  /** The calls that led to the finding's line, which is its first frame. Empty where no call did. */
  stack: Stack;
  /** The variables on the finding's line, at that moment. */
  values?: NamedValue[];
}

/** Another line that belongs to the same mistake. */
export interface RelatedPlace extends SourcePlace {
  /** A few words with no full stop, such as "The same mistake". */
  note: string;
}

/** One cause, over all the seeds that it affects. All text is plain. */
export interface Finding extends SourcePlace {
  code: FindingCode;
  severity: Severity;
  /** A few words, such as "Stopped on a plateau". */
  title: string;
  /** Stands alone: the reason, with the numbers of the example. */
  message: string;
  hint: string;
  /** Empty for what the compiler found. */
  seeds: number[];
  example?: Example;
  /** Set where the course's harness would probably crash, so that the score here may be too good. */
  crashesHarness?: true;
  related?: RelatedPlace[];
  /** How the seeds that this made fail went wrong. These are not listed beside it, and have no symptoms themselves. */
  symptoms?: Finding[];
}

/** Each finding, followed by its symptoms. */
export function withSymptoms(findings: readonly Finding[]): Finding[] {
  return findings.flatMap((finding) => [finding, ...(finding.symptoms ?? [])]);
}

export function haveSameCodeAndLine(a: Finding, b: Finding): boolean {
  return a.code === b.code && a.file === b.file && a.line === b.line;
}
