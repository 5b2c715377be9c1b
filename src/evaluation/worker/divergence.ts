// Extra runs that show whether a seed's path depends on earlier seeds, or on what unset variables happen to hold.
import type { ClueOccurrence, Divergence, DivergenceClue } from '../../diagnosis/clue';
import type { Variable } from '../../solver/solver';
import {
  COMPARED_CALLS,
  differingCall,
  firstDifference,
  MAX_COSTLY_RUNS,
  type RecordedRun,
  recordRun,
} from './recordedRun';
import { type Runner, stackAt } from './runner';

/** As an int, a float and a pointer this is far from 0 and from any height. */
const OTHER_FILL = 0x55;
/** The calls that may be spent on finding which variables carry the state. */
const BLAME_BUDGET = 200_000;
/** A run stopped early if another made the same calls, then as many again, and this many more. */
const CLEARLY_MORE_CALLS = 10;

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
  const again = async ({ seed, randState }: RecordedRun, fill: number): Promise<RecordedRun> => {
    if (keepsState) runner.startFresh(fill);
    const run = recordRun(await runner.run(seed, { withStacks: true, randState, maxCalls: COMPARED_CALLS }));
    if (run.isCostly) costlyRuns++;
    return run;
  };

  const { usesFill } = runner.solver.program;
  if (!keepsState && !usesFill) return occurrences;
  runner.startFresh(OTHER_FILL);
  for (let index = from; index < originals.length && costlyRuns < MAX_COSTLY_RUNS; index++) {
    const original = originals[index];
    const alone = keepsState && !original.startedFresh ? await again(original, 0) : original;
    const call = effectOfState(original, alone);
    if (call !== undefined) {
      variables ??= await blame(runner, chainBefore(originals, index), alone);
      occurrences.push(occurrenceOf({ code: 'carried-state', call, variables }, original, alone));
    }
    // A bad index meets the fill too, and has its own finding.
    const isWorthFilling = alone.badIndexCall === undefined && (!alone.isCostly || costlyRuns === 0);
    if (!usesFill || !isWorthFilling) continue;
    const filled = await again(original, OTHER_FILL);
    const fillCall = firstDifference(alone, filled);
    if (fillCall !== undefined)
      occurrences.push(occurrenceOf({ code: 'uninitialized', call: fillCall, variables: [] }, alone, filled));
  }
  return occurrences;
}

/** The call at which a run first differs from the seed's run alone. A list that is never emptied only overflows. */
function effectOfState(run: RecordedRun, alone: RecordedRun): number | undefined {
  const overflowsHereOnly = alone.badIndexCall === undefined && alone.calls < COMPARED_CALLS;
  return firstDifference(run, alone) ?? (overflowsHereOnly ? run.badIndexCall : undefined);
}

/** Looks after the last run and after a first, since a variable may have returned to its first value. */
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

/** The fewest variables that must be reset for the seed to run as it does alone. None where no variables are enough. */
async function blame(runner: Runner, chain: RecordedRun[], alone: RecordedRun): Promise<Variable[]> {
  const runChain = async (): Promise<void> => {
    runner.startFresh();
    for (const { seed, randState } of chain) await runner.run(seed, { randState });
  };
  await runChain();
  const changed = runner.instance?.changedVariables() ?? [];
  const cost = chain.reduce((sum, { calls }) => sum + calls, COMPARED_CALLS) * changed.length;
  if (changed.length === 0 || cost > BLAME_BUDGET || !runner.instance?.resetVariable) return changed;
  let costlyRuns = 0;
  const resetIsEnough = async (variables: Variable[]): Promise<boolean> => {
    for (const { name } of variables) runner.instance?.resetVariable?.(name);
    const run = recordRun(await runner.run(alone.seed, { randState: alone.randState, maxCalls: COMPARED_CALLS }));
    if (run.isCostly) costlyRuns++;
    return effectOfState(run, alone) === undefined;
  };
  if (!(await resetIsEnough(changed))) return [];
  let needed = changed;
  for (const variable of changed) {
    if (needed.length === 1 || costlyRuns === MAX_COSTLY_RUNS) break;
    const others = needed.filter((other) => other !== variable);
    await runChain();
    if (await resetIsEnough(others)) needed = others;
  }
  return needed;
}

function occurrenceOf(
  facts: Pick<Divergence, 'code' | 'call' | 'variables'>,
  original: RecordedRun,
  other: RecordedRun,
): ClueOccurrence {
  const { seed, outcome, calls, returned } = original;
  const isComplete = other.calls < COMPARED_CALLS;
  const sharesCalls = differingCall({ ...other, calls }, original) === undefined;
  const clue: DivergenceClue = {
    ...facts,
    isCause: false,
    sameCalls: differingCall(original, other) === undefined,
    onlyIndexDiffers: firstDifference(original, other) === undefined,
    otherRunFound: outcome !== 'found' && other.outcome === 'found',
    stoppedEarly: sharesCalls && other.calls >= 2 * calls + CLEARLY_MORE_CALLS,
    original: { outcome, calls, returned },
    other: isComplete ? { outcome: other.outcome, calls: other.calls, returned: other.returned } : undefined,
  };
  return { clue, seed, calls, stack: stackAt(original, facts.call) };
}
