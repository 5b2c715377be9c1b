import type { RunResult } from '../evaluation/report';
import type { Point } from '../terrain/landscape';
import { counted, formatCount } from '../words';

export function describeCell({ x, y }: Point): string {
  return `row ${formatCount(y)}, column ${formatCount(x)}`;
}

/** Such as "found the peak in 33 calls". */
export function describeOutcome({ outcome, calls }: RunResult): string {
  const count = counted(calls, 'call');
  return {
    found: `found the peak in ${count}`,
    'wrong-peak': `returned the wrong cell after ${count}`,
    'out-of-calls': 'ran out of calls',
    hung: `hung after ${count}`,
    crashed: `crashed after ${count}`,
    skipped: 'was skipped',
  }[outcome];
}
