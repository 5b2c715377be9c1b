import { copyTrace } from '../../oracle/trace';
import type { Incident } from '../../solver/incident';
import { samePoint } from '../../terrain/landscape';
import type { Run } from './runner';

/** Runs that have not differed by this call are taken to be the same. */
export const COMPARED_CALLS = 2000;
/** A run that ends in one of these has taken a large part of a second. */
const COSTLY_ENDS: Incident['code'][] = ['infinite-loop', 'stack-overflow', 'out-of-memory'];
export const MAX_COSTLY_RUNS = 3;

/** What is kept of a run, to compare another with it. */
export interface RecordedRun extends Pick<
  Run,
  'seed' | 'outcome' | 'returned' | 'trace' | 'stacks' | 'startedFresh' | 'randState'
> {
  calls: number;
  /** After how many calls it first used an index outside an array. */
  badIndexCall?: number;
  isCostly: boolean;
}

export function recordRun(run: Run): RecordedRun {
  const { seed, outcome, returned, trace, stacks, startedFresh, randState, warnings, fault } = run;
  const kept = copyTrace(trace, COMPARED_CALLS);
  const badIndexCall = [...warnings, fault].find((incident) => incident?.code === 'out-of-bounds')?.call;
  return {
    seed,
    outcome,
    returned,
    startedFresh,
    randState,
    badIndexCall,
    isCostly: fault !== undefined && COSTLY_ENDS.includes(fault.code),
    calls: trace.length,
    trace: kept,
    stacks: stacks.slice(0, kept.length),
  };
}

/** The first call at which two runs differ, or their last where only the end does. */
export function firstDifference(a: RecordedRun, b: RecordedRun): number | undefined {
  const call = differingCall(a, b);
  if (call !== undefined || a.trace.length === COMPARED_CALLS) return call;
  const isSameAnswer = a.returned && b.returned ? samePoint(a.returned, b.returned) : a.outcome === b.outcome;
  return isSameAnswer ? undefined : a.calls;
}

export function differingCall(a: RecordedRun, b: RecordedRun): number | undefined {
  const shared = Math.min(a.trace.length, b.trace.length);
  for (let i = 0; i < shared; i++) {
    const { kinds, xs, ys } = a.trace;
    if (kinds[i] !== b.trace.kinds[i] || xs[i] !== b.trace.xs[i] || ys[i] !== b.trace.ys[i]) return i + 1;
  }
  return shared === COMPARED_CALLS || a.calls === b.calls ? undefined : Math.min(shared + 1, a.calls);
}
