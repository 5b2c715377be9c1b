// A checked run has another memory layout, so after a fault it may take another path than the scored run. Only what
// also holds for the scored run is reported.
import type { TimedIncident } from '../../diagnosis/clue';
import type { Outcome } from '../../oracle/score';
import { emptyTrace, type Trace } from '../../oracle/trace';
import type { Incident } from '../../solver/incident';
import type { CheckResult, SeedToCheck } from '../tasks';
import type { Runner } from '../worker/runner';

/** After one of these, the two runs may hold different values. */
const STRAYS: Incident['code'][] = ['out-of-bounds', 'use-after-free', 'invalid-free'];
/** A fault that comes at the end of this many different paths, and of no fewer than all, does not depend on the path. */
const MIN_PATHS = 5;

export interface UnconfirmedRun {
  /** In the task's seeds. */
  index: number;
  seed: number;
  trace: Trace;
  /** Missing where the run was cut short. */
  outcome?: Outcome;
  incidents: TimedIncident[];
}

interface Comparison {
  run: UnconfirmedRun;
  /** Undefined where the checked run was cut short before any difference. */
  sameCalls?: boolean;
  /** The calls that both runs made alike. */
  shared: number;
  confirmed: TimedIncident[];
}

/** Runs the scored build again, as far as there are faults to confirm. */
export async function confirmRuns(runner: Runner, seeds: SeedToCheck[], runs: UnconfirmedRun[]): Promise<CheckResult> {
  dropSingleLeaks(runs);
  const lastFaulty = runs.findLast(({ incidents }) => incidents.length > 0)?.index ?? -1;
  const comparisons = new Map<UnconfirmedRun, Comparison>();
  for (const [index, { seed, scored }] of seeds.slice(0, lastFaulty + 1).entries()) {
    const run = runs.find((run) => run.index === index);
    // A run that does not return leaves no state, so it need not reach its end, which may be slow.
    const leavesState = !scored || scored.outcome === 'found' || scored.outcome === 'wrong-peak';
    const maxCalls = leavesState ? Infinity : Math.min(scored.calls, run?.incidents.length ? run.trace.length : 0);
    const again = maxCalls > 0 ? await runner.run(seed, { maxCalls }) : undefined;
    if (runner.solver.alone || !leavesState) runner.startFresh();
    const end = scored ?? { outcome: again?.outcome, calls: again?.trace.length ?? 0 };
    if (run?.incidents.length) comparisons.set(run, compare(run, again?.trace ?? emptyTrace(0), end));
  }
  addFaultsOfEveryPath([...comparisons.values()]);

  return runs.map((run) => {
    const { confirmed = [], sameCalls } = comparisons.get(run) ?? {};
    const isWhole = run.outcome !== undefined;
    return {
      seed: run.seed,
      incidents: confirmed,
      sameCalls,
      foundPeak: isWhole ? run.outcome === 'found' : undefined,
      isWhole,
    };
  });
}

/** Memory that is lost once does not grow from seed to seed. */
function dropSingleLeaks(runs: UnconfirmedRun[]): void {
  const counts = countByKey(runs.flatMap(({ incidents }) => incidents));
  for (const run of runs) {
    run.incidents = run.incidents.filter(
      (incident) => incident.code !== 'memory-leak' || counts.get(keyOf(incident)) !== 1,
    );
  }
}

function compare(run: UnconfirmedRun, trace: Trace, scored: { outcome?: Outcome; calls: number }): Comparison {
  const { kinds, xs, ys, length } = run.trace;
  let shared = 0;
  const isSame = (i: number): boolean => kinds[i] === trace.kinds[i] && xs[i] === trace.xs[i] && ys[i] === trace.ys[i];
  while (shared < Math.min(length, trace.length) && isSame(shared)) shared++;
  const isCut = run.outcome === undefined;
  const agrees = shared === length && (isCut || (scored.calls === length && scored.outcome === run.outcome));
  if (agrees) return { run, shared, sameCalls: isCut ? undefined : true, confirmed: run.incidents };

  // Between the last shared call and the next, the runs are known to be alike only up to a stray access.
  const stray = run.incidents.findIndex(({ code, call }) => call === shared && STRAYS.includes(code));
  const confirmed = run.incidents.filter(({ call }, index) => call <= shared && (stray < 0 || index <= stray));
  return { run, shared, sameCalls: shared === length && scored.calls === length, confirmed };
}

/** A fault that changes the path of every seed must not hide a later one. Its message says where that was seen. */
function addFaultsOfEveryPath(comparisons: Comparison[]): void {
  const confirmed = countByKey(comparisons.flatMap((comparison) => comparison.confirmed));
  const whole = comparisons.filter(({ run }) => run.outcome === 'found' || run.outcome === 'wrong-peak');
  const counts = countByKey(whole.flatMap(({ run }) => run.incidents));
  for (const comparison of whole.length >= MIN_PATHS ? whole : []) {
    const hidden = comparison.run.incidents.filter(
      (incident) => incident.memory && !confirmed.has(keyOf(incident)) && counts.get(keyOf(incident)) === whole.length,
    );
    const offPath = hidden.map((incident) => ({
      ...incident,
      call: comparison.shared,
      turn: undefined,
      isOffPath: true,
    }));
    comparison.confirmed = [...comparison.confirmed, ...offPath];
  }
}

function keyOf({ code, stack: [{ file, line }] }: Incident): string {
  return `${code} ${file}:${line}`;
}

function countByKey(incidents: Incident[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const key of incidents.map(keyOf)) counts.set(key, (counts.get(key) ?? 0) + 1);
  return counts;
}
