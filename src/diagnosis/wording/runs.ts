// The words for a place and for the end of a run, in findings, pictures, the editor and the terminal alike.
import type { Point } from '../../terrain/landscape';
import { counted } from '../../numberText';
import type { RunSummary } from '../clue';

export function describeCell({ x, y }: Point): string {
  return `row ${y}, column ${x}`;
}

/** Such as "found the peak in 33 calls". */
export function describeOutcome({ outcome, calls }: RunSummary): string {
  const count = counted(calls, 'call');
  return {
    found: `found the peak in ${count}`,
    'wrong-peak': `returned the wrong cell after ${count}`,
    'out-of-calls': 'ran out of calls',
    hung: `hung (never ended) after ${count}`,
    crashed: `crashed after ${count}`,
    skipped: 'was skipped',
  }[outcome];
}
