import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Observer, Timeline } from '../evaluation/inspected/timeline';
import { BreakpointSet, type BreakpointHit, overlaps, type WatchedMemory } from './breakpointSet';

export type Move = 'continue' | 'next' | 'stepIn' | 'stepOut' | 'stepBack' | 'reverseContinue';

/** How a move ended. `limit` is the start or the end of the run. */
export type Arrival = { by: 'step' | 'pause' | 'limit' } | { by: 'breakpoint'; hits: BreakpointHit[] };

/** Step Back undoes this many steps exactly. Before them it goes to the previous line. */
const MAX_UNDONE_STEPS = 1000;

/** Moves a run as a debugger's buttons do. A long move gives way now and then, so that it can be paused. */
export class Navigator {
  readonly breakpoints: BreakpointSet;
  /** Hears each log message, with the run standing at its moment. */
  onLog: (message: string) => void = () => undefined;
  /** Hears of each pause in a long move forward. */
  onProgress: () => void = () => undefined;
  isPauseWanted = false;
  /** Where the latest steps forward began. */
  private origins: number[] = [];

  constructor(private readonly timeline: Timeline) {
    this.breakpoints = new BreakpointSet(timeline);
  }

  async move(move: Move): Promise<Arrival> {
    if (move === 'stepBack') return this.stepBack();
    if (move === 'continue' || move === 'reverseContinue') this.forgetSteps();
    else this.origins = [...this.origins.slice(1 - MAX_UNDONE_STEPS), this.timeline.time];
    return move === 'reverseContinue' ? this.reverseContinue() : this.forward(this.goalOf(move));
  }

  forgetSteps(): void {
    this.origins = [];
  }

  /** Goes back to just before the last write of some memory. Stays, and gives undefined, where this run has none. */
  async toLastWrite(memory: WatchedMemory): Promise<Arrival | undefined> {
    const { timeline } = this;
    const now = timeline.time;
    let found: number | undefined;
    const write = (address: number, size: number): void => {
      if (overlaps(memory, address, size) && timeline.time > 0) found = timeline.time;
    };
    const isDone = await this.searchBack(now, { write }, () => found !== undefined);
    timeline.seek(found ?? now);
    if (found !== undefined) this.forgetSteps();
    return found !== undefined ? { by: 'step' } : isDone ? undefined : { by: 'pause' };
  }

  /** Goes through the seed's first moment too, which no move passes. */
  start(): Promise<Arrival> {
    return this.forward(() => false, 0);
  }

  private goalOf(move: Move): () => boolean {
    const { tracker } = this.timeline;
    let depth = tracker.frames.length;
    if (move === 'stepIn') return () => tracker.startsLine;
    if (move === 'stepOut') return () => tracker.frames.length < depth;
    if (move === 'continue') return () => false;
    // Once the function has returned, the calls that its caller still makes are stepped over too.
    return () => tracker.frames.length <= (depth = Math.min(depth, tracker.frames.length)) && tracker.startsLine;
  }

  private async forward(isGoal: () => boolean, from: number = this.timeline.time): Promise<Arrival> {
    const { timeline, breakpoints } = this;
    let stops: BreakpointHit[] = [];
    let hasArrived = false;
    let nextBreak: number;
    const onMoment = (hits: readonly BreakpointHit[]): boolean => {
      for (const { log } of hits) if (log !== undefined) this.onLog(log);
      if (hits.length > 0) stops = hits.filter(({ log }) => log === undefined);
      hasArrived = isGoal() || stops.length > 0;
      return hasArrived || timeline.tracker.effort >= nextBreak;
    };
    for (; ; from = timeline.time) {
      this.countHitsUpTo(from);
      // Breakpoints may have changed while the move gave way.
      const observer = breakpoints.observer(onMoment);
      nextBreak = timeline.nextBreak;
      timeline.play(from, Infinity, observer);
      if (hasArrived) return stops.length > 0 ? { by: 'breakpoint', hits: stops } : { by: 'step' };
      if (timeline.isAtEnd) return { by: 'limit' };
      this.onProgress();
      await nextTurn();
      if (this.isPauseWanted) return { by: 'pause' };
    }
  }

  private stepBack(): Arrival {
    const { timeline } = this;
    const [own, ...callers] = timeline.state.frames;
    const time = this.origins.pop() ?? (own?.previousLineTime || callers[0]?.lineTime);
    timeline.seek(time ?? 1);
    return { by: time === undefined ? 'limit' : 'step' };
  }

  private async reverseContinue(): Promise<Arrival> {
    const { timeline, breakpoints } = this;
    const now = timeline.time;
    // From the middle of a line, going back to a breakpoint at its start would seem to go nowhere.
    const lineTime = timeline.isAtEnd ? now : (timeline.state.frames[0]?.lineTime ?? now);
    let found: { time: number; hits: BreakpointHit[] } | undefined;
    const observer = breakpoints.observer((hits) => {
      for (const hit of hits) {
        const time = hit.write?.time ?? timeline.time;
        if (hit.log === undefined && time < (hit.write ? now : lineTime) && time > (found?.time ?? 0))
          found = { time, hits: [hit] };
      }
      return false;
    });
    let isDone = true;
    if (breakpoints.countsHits) {
      breakpoints.forgetHits();
      timeline.play(0, now, observer);
    } else if (!breakpoints.isEmpty) isDone = await this.searchBack(now, observer, () => found !== undefined);
    if (!isDone) return { by: 'pause' };
    timeline.seek(found?.time ?? 1);
    return found ? { by: 'breakpoint', hits: found.hits } : { by: 'limit' };
  }

  /** Plays the stretches between checkpoints, the latest first, until one has what is sought. False if it was paused. */
  private async searchBack(until: number, observer: Observer, isFound: () => boolean): Promise<boolean> {
    const { timeline } = this;
    for (let from; until > 0 && !isFound(); until = from) {
      if (this.isPauseWanted) return false;
      from = timeline.checkpointBefore(until);
      timeline.play(from, until, observer);
      await nextTurn();
    }
    return true;
  }

  private countHitsUpTo(time: number): void {
    const { breakpoints, timeline } = this;
    if (!breakpoints.countsHits || breakpoints.countedTime === time) return;
    if (breakpoints.countedTime > time) breakpoints.forgetHits();
    if (time > 0)
      timeline.play(
        breakpoints.countedTime,
        time,
        breakpoints.observer(() => false),
      );
  }
}
