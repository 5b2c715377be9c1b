import type { Timeline } from '../evaluation/inspected/timeline';
import type { Site } from '../solver/c/inspect/debugInfo';
import { valuesOnLine } from '../solver/c/inspect/expressions/lineValues';
import type { ProgramState } from '../solver/c/inspect/values/programState';
import { type SolverSource, textOfLine } from '../solver/source';
import type { LineValues } from './callVariables';
import { seekCall } from './variableTree';

/** Lines that ran longer ago than this were not just run. */
const MAX_MOMENTS = 200_000;
const MAX_FRAMES = 20;
/** More than fit on a screen. */
const MAX_LINES = 80;

/** The lines that ran between the call before and this one, each with the values that it last left. */
export function linesRunBefore(timeline: Timeline, source: SolverSource, call: number): LineValues[] {
  const { tracker } = timeline;
  seekCall(timeline, Math.max(0, call - 1));
  const previous = timeline.time;
  seekCall(timeline, call);
  const now = timeline.time;
  const from = Math.max(previous, now - MAX_MOMENTS, 1) - 1;

  // A line is done when its function starts another.
  const lastDone = new Map<number, { site: Site; time: number }>();
  const sitesByDepth: Site[] = [];
  timeline.play(from, now, {
    moment(site) {
      const { frames, startsLine, time } = tracker;
      const done = sitesByDepth[frames.length];
      if (done && startsLine && frames[frames.length - 1].previousLineTime > 0)
        lastDone.set(done.statement, { site: done, time });
      sitesByDepth[frames.length] = site;
      return false;
    },
  });

  const lines = new Map<number, LineValues>();
  const add = ({ file, statementLine: line, statement }: Site, frame: number): void => {
    const values = valuesOnLine(timeline.state, frame, textOfLine(source.files, { file, line }) ?? '', line);
    lines.set(statement, { file, line, values });
  };
  const doneAt = new Map(Array.from(lastDone.values(), ({ site, time }) => [time, site]));
  timeline.play(from, now, {
    moment() {
      const site = doneAt.get(tracker.time);
      if (site) add(site, 0);
      return false;
    },
  });
  const { frames } = timeline.state;
  for (let frame = Math.min(frames.length, MAX_FRAMES) - 1; frame >= 0; frame--) add(frames[frame].site, frame);
  return [...lines.values()].filter(({ values }) => values.length > 0);
}

/** A function's lines down to the one that it is on, with their present values. A value shows once, as far down as it is named. */
export function linesUpTo(state: ProgramState, source: SolverSource, frame: number): LineValues[] {
  if (!state.frames[frame]) return [];
  const { function: owner, site } = state.frames[frame];
  const { file } = site;
  const shown = new Set<string>();
  const lines: LineValues[] = [];
  for (let line = site.line; line >= Math.max(owner.line, site.line - MAX_LINES); line--) {
    const named = valuesOnLine(state, frame, textOfLine(source.files, { file, line }) ?? '', line);
    const values = named.filter(({ name }) => !shown.has(name) && shown.add(name));
    if (values.length > 0) lines.push({ file, line, values });
  }
  return lines;
}
