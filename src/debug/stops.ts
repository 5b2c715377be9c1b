// Says why a run stands where it does.
import { describeClue } from '../diagnosis/describe';
import { describeCell } from '../diagnosis/wording/runs';
import type { InspectedRun } from '../evaluation/inspected/inspectedSolver';
import type { Timeline } from '../evaluation/inspected/timeline';
import { samePoint } from '../terrain/landscape';
import { counted, formatCount } from '../numberText';
import type { Arrival } from './navigator';

export interface Stop {
  /** As the Debug Adapter Protocol names them. After `end` there is nothing more to see. */
  reason: 'entry' | 'step' | 'pause' | 'breakpoint' | 'data breakpoint' | 'exception' | 'end';
  /** A few words, and then whole sentences. */
  title?: string;
  message?: string;
  breakpointIds?: number[];
  /** The call that the map should show: the latest, or the one that is about to be made. */
  call: number;
}

export function stopAfter(arrival: Arrival, timeline: Timeline, run: InspectedRun): Stop {
  const call = timeline.trace.length;
  if (timeline.isAtEnd) return { ...endOf(timeline, run), call };
  if (arrival.by === 'limit') return { reason: 'entry', title: 'At the start of the run', call };
  if (arrival.by !== 'breakpoint') return { reason: arrival.by, call };
  const breakpointIds = arrival.hits.map(({ id }) => id);
  const problem = arrival.hits.find((hit) => hit.problem)?.problem;
  const write = arrival.hits.find((hit) => hit.write)?.write;
  if (!write) return { reason: 'breakpoint', message: problem, breakpointIds, call };
  const title = `Line ${write.line} ${write.time < timeline.time ? 'wrote' : 'is about to write'} ${write.expression}`;
  return { reason: 'data breakpoint', title, message: problem, breakpointIds, call };
}

export function beforeCall(call: number): Stop {
  return { reason: 'step', title: `Just before call ${formatCount(call)}`, call };
}

function endOf({ end, trace, peak }: Timeline, { seed, setup }: InspectedRun): Omit<Stop, 'call'> {
  const calls = counted(trace.length, 'call');
  if (end?.how.kind === 'returned') {
    const { point } = end.how;
    const verdict = samePoint(point, peak) ? 'That is the peak.' : `The peak is at ${describeCell(peak)}.`;
    return { reason: 'end', message: `The solver returned ${describeCell(point)} after ${calls}. ${verdict}` };
  }
  if (end?.how.kind !== 'fault') {
    const message = `The solver used all its ${calls} and kept calling, so the run was stopped here.`;
    return { reason: 'exception', title: 'Ran out of calls', message };
  }
  const { fault: incident } = end.how;
  const clue = { code: incident.code, call: trace.length, isCause: true, endedRun: true, incident };
  const { title, message } = describeClue(
    { clue, seed, calls: trace.length, stack: incident.stack },
    setup.solver.source,
  );
  return { reason: 'exception', title, message };
}
