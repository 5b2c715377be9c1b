// Extra runs that show whether a seed's path depends on earlier seeds, or on what unset variables happen to hold.
import { type Divergence, divergenceClue } from '../../diagnosis/clue';
import { copyTrace } from '../../oracle/trace';
import type { Incident } from '../../solver/incident';
import type { Variable } from '../../solver/solver';
import { samePoint } from '../../terrain/landscape';
import type { ClueOccurrence } from '../tasks';
import { type Run, type Runner, stackAt } from './runner';

/** Runs that have not parted by this call are taken to be the same. */
const COMPARED_CALLS = 2000;
/** As an int, a float and a pointer this is far from 0 and from any height. */
const OTHER_FILL = 0x55;
/** A run that ends so has cost a good part of a second. */
const COSTLY_ENDS: Incident['code'][] = ['infinite-loop', 'stack-overflow', 'out-of-memory'];
const MAX_COSTLY_RUNS = 3;
/** The calls that may be spent on finding which variable carries the state. */
const BLAME_BUDGET = 200_000;

/** What is kept of a run, to hold another against. */
export interface RecordedRun extends Pick<Run, 'seed' | 'outcome' | 'returned' | 'trace' | 'stacks' | 'startedFresh'> {
  calls: number;
  /** Such a run meets the fill too, and has been warned of already. */
  readsOutOfBounds: boolean;
  isCostly: boolean;
}

export function recordRun({ seed, outcome, returned, trace, stacks, startedFresh, warnings, fault }: Run): RecordedRun {
  const kept = copyTrace(trace, COMPARED_CALLS);
  const readsOutOfBounds = [...warnings, fault].some((incident) => incident?.code === 'out-of-bounds');
  return {
    seed,
    outcome,
    returned,
    startedFresh,
    readsOutOfBounds,
    isCostly: fault !== undefined && COSTLY_ENDS.includes(fault.code),
    calls: trace.length,
    trace: kept,
    stacks: stacks.slice(0, kept.length),
  };
}

/** `originals` are consecutive runs, the first of them fresh. Those from `from` on are probed. */
export async function findDivergences(
  runner: Runner,
  originals: RecordedRun[],
  from: number = 0,
): Promise<ClueOccurrence[]> {
  const keepsState = await mayKeepState(runner, originals);
  const occurrences: ClueOccurrence[] = [];
  let variables: Variable[] | undefined;
  let costlyRuns = 0;
  const again = async (seed: number, fill: number): Promise<RecordedRun> => {
    if (keepsState) runner.startFresh(fill);
    const run = recordRun(await runner.run(seed, { withStacks: true, maxCalls: COMPARED_CALLS }));
    if (run.isCostly) costlyRuns++;
    return run;
  };

  runner.startFresh(OTHER_FILL);
  for (let index = from; index < originals.length && costlyRuns < MAX_COSTLY_RUNS; index++) {
    const original = originals[index];
    const alone = keepsState && !original.startedFresh ? await again(original.seed, 0) : original;
    const call = partingCall(original, alone);
    if (call !== undefined) {
      variables ??= await blame(runner, chainBefore(originals, index), alone);
      occurrences.push(occurrenceOf({ code: 'carried-state', call, variables }, original, alone));
    }
    const isWorthFilling = !alone.readsOutOfBounds && (!alone.isCostly || costlyRuns === 0);
    if (!runner.solver.program.usesFill || !isWorthFilling) continue;
    const filled = await again(original.seed, OTHER_FILL);
    const fillCall = partingCall(alone, filled);
    if (fillCall !== undefined)
      occurrences.push(occurrenceOf({ code: 'uninitialized', call: fillCall, variables: [] }, alone, filled));
  }
  return occurrences;
}

/** Looks after the last run and after a first, since a variable may have come round to its first value again. */
async function mayKeepState(runner: Runner, originals: RecordedRun[]): Promise<boolean> {
  const hasChanged = (): boolean => runner.instance !== undefined && runner.instance.changedVariables()?.length !== 0;
  const returning = originals.find((original) => original.returned);
  if (!returning) return false;
  if (hasChanged()) return true;
  runner.startFresh();
  await runner.run(returning.seed, {});
  return runner.instance === undefined || hasChanged();
}

/** The runs whose state the one at `index` started in. */
function chainBefore(originals: RecordedRun[], index: number): RecordedRun[] {
  return originals.slice(
    originals.findLastIndex((original, at) => at <= index && original.startedFresh),
    index,
  );
}

/** The variables that, reset one at a time, make the seed go as it does alone. Failing that, all that had changed. */
async function blame(runner: Runner, chain: RecordedRun[], alone: RecordedRun): Promise<Variable[]> {
  const runChain = async (): Promise<void> => {
    runner.startFresh();
    for (const { seed } of chain) await runner.run(seed, {});
  };
  await runChain();
  const changed = runner.instance?.changedVariables() ?? [];
  const cost = chain.reduce((sum, { calls }) => sum + calls, COMPARED_CALLS) * changed.length;
  if (changed.length < 2 || cost > BLAME_BUDGET || !runner.instance?.resetVariable) return changed;
  const guilty: Variable[] = [];
  let costlyRuns = 0;
  for (const variable of changed) {
    await runChain();
    runner.instance?.resetVariable?.(variable.name);
    const run = recordRun(await runner.run(alone.seed, { maxCalls: COMPARED_CALLS }));
    if (partingCall(run, alone) === undefined) guilty.push(variable);
    if (run.isCostly && ++costlyRuns === MAX_COSTLY_RUNS) break;
  }
  return guilty.length > 0 ? guilty : changed;
}

/** The first call at which two runs differ, or their last where only the end does. */
function partingCall(a: RecordedRun, b: RecordedRun): number | undefined {
  const call = differingCall(a, b);
  if (call !== undefined || a.trace.length === COMPARED_CALLS) return call;
  const isSameAnswer = a.returned && b.returned ? samePoint(a.returned, b.returned) : a.outcome === b.outcome;
  return isSameAnswer ? undefined : a.calls;
}

function differingCall(a: RecordedRun, b: RecordedRun): number | undefined {
  const shared = Math.min(a.trace.length, b.trace.length);
  for (let i = 0; i < shared; i++) {
    const { kinds, xs, ys } = a.trace;
    if (kinds[i] !== b.trace.kinds[i] || xs[i] !== b.trace.xs[i] || ys[i] !== b.trace.ys[i]) return i + 1;
  }
  return shared === COMPARED_CALLS || a.calls === b.calls ? undefined : Math.min(shared + 1, a.calls);
}

function occurrenceOf(
  facts: Pick<Divergence, 'code' | 'call' | 'variables'>,
  original: RecordedRun,
  other: RecordedRun,
): ClueOccurrence {
  const { seed, outcome, calls, returned } = original;
  const clue = divergenceClue({
    ...facts,
    sameCalls: differingCall(original, other) === undefined,
    original: { outcome, calls, returned },
    other:
      other.calls < COMPARED_CALLS
        ? { outcome: other.outcome, calls: other.calls, returned: other.returned }
        : undefined,
  });
  return { clue, seed, calls, stack: stackAt(original, facts.call) };
}
