// Finds the moment of a finding in an inspected run, and the values there.
import type { NamedValue } from '../../diagnosis/finding';
import { valuesOnLine } from '../../solver/c/inspect/expressions/lineValues';
import type { Incident } from '../../solver/incident';
import { type SolverSource, textOfLine } from '../../solver/source';
import { stepsIn } from '../../solver/stepRate';
import type { ValuesTask } from '../tasks';
import type { WorkerStatus } from '../workerStatus';
import type { Fault } from './fault';
import { type InspectedSetup, InspectedSolver } from './inspectedSolver';
import type { Timeline } from './timeline';

/** For all the faults of a task, each about a second's worth. Values are left out rather than waited for. */
const MAX_EFFORT = 50_000_000;
/** Each step costs far more at the bottom of a very deep stack. */
const MAX_RECURSION_EFFORT = 300_000;
const MAX_WORK = stepsIn(1);
/** An endless loop is shown this far in, since following it to the limit would take seconds. */
const HANG_MOMENTS = 1_000_000;

/** False where the run has no such moment, as where a checked run went another way. It then stands anywhere. */
export function seekFault(timeline: Timeline, fault: Fault): boolean {
  if (fault.call > 0 && !timeline.seekCall(fault.call)) return false;
  const from = fault.call > 0 ? timeline.time : 0;
  const time =
    fault.turn === undefined && fault.code !== 'infinite-loop'
      ? timeOfIncident(timeline, fault, from)
      : lastVisit(timeline, fault, from);
  if (time !== undefined) timeline.seek(time);
  return time !== undefined;
}

/** For each fault, the variables on its line as they were just before it. */
export async function findValues(
  setup: InspectedSetup,
  task: ValuesTask,
  workerStatus: WorkerStatus,
): Promise<NamedValue[][]> {
  const values: NamedValue[][] = [];
  let solver: InspectedSolver | undefined;
  let effortLeft = MAX_EFFORT;
  for (const run of task) {
    let timeline: Timeline | undefined;
    try {
      solver ??= new InspectedSolver(setup, workerStatus, MAX_WORK);
      timeline = await solver.open(run);
      timeline.maxEffort = Math.min(effortLeft, run.fault.code === 'stack-overflow' ? MAX_RECURSION_EFFORT : Infinity);
      values.push(valuesAtFault(timeline, setup.solver.source, run.fault));
    } catch {
      // A finding is whole without its values, so neither a limit nor any other failure may cost the evaluation.
      values.push([]);
    }
    effortLeft -= timeline?.tracker.effort ?? 0;
  }
  return values;
}

function valuesAtFault(timeline: Timeline, source: SolverSource, fault: Fault): NamedValue[] {
  if (!seekFault(timeline, fault)) return [];
  const { state } = timeline;
  const frame = state.frames.findIndex((each) => each.function.file === fault.file || each.site.file === fault.file);
  return frame < 0 ? [] : valuesOnLine(state, frame, textOfLine(source.files, fault) ?? '', fault.line);
}

/** The scored run's own faults happen in the inspected one too. */
function timeOfIncident(timeline: Timeline, { code, file, line, call }: Fault, from: number): number | undefined {
  const isIt = (incident?: Incident): boolean =>
    incident?.code === code && incident.stack[0]?.file === file && incident.stack[0].line === line;
  const isWarned = (): boolean => timeline.warnings.some(isIt);
  const moment = (): boolean => timeline.trace.length > call || (timeline.warnings.length > 0 && isWarned());
  timeline.play(from, Infinity, { moment });
  // The run has passed one more site since the warning.
  if (isWarned()) return timeline.time - 1;
  const { how } = timeline.end ?? {};
  return timeline.isAtEnd && how?.kind === 'fault' && how.fault.code === code ? timeline.time : undefined;
}

/** The last start of the fault's line, or of a loop's turn on it, up to the fault's turn. */
function lastVisit(timeline: Timeline, { file, line, call, turn }: Fault, from: number): number | undefined {
  const { tracker } = timeline;
  const { statement } =
    timeline.state.debugInfo.sites.find(
      (site) => site.file === file && (site.line === line || site.statementLine === line),
    ) ?? {};
  let time: number | undefined;
  timeline.play(from, turn === undefined ? from + HANG_MOMENTS : Infinity, {
    moment(site) {
      if (timeline.trace.length > call || tracker.turn > (turn ?? Infinity)) return true;
      if (site.statement === statement && (time === undefined || tracker.startsLine || site.isLoopHead))
        time = tracker.time;
      return false;
    },
  });
  return time;
}
