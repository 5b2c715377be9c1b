import type { TimedIncident } from '../../diagnosis/clue';
import type { Trace } from '../../oracle/trace';
import type { Site } from '../../solver/c/inspect/debugInfo';
import type { Machine } from '../../solver/c/inspect/runtime/machine';
import type { Tracker } from '../../solver/c/inspect/runtime/tracker';
import type { ProgramState } from '../../solver/c/inspect/values/programState';
import type { CInstance } from '../../solver/c/runtime/instance';
import { type RunEnd, RunStopped } from '../../solver/solver';
import type { Point } from '../../terrain/landscape';
import type { RunHost } from '../worker/host';
import { OutputBuffer } from '../worker/outputBuffer';
import { type Checkpoint, Checkpoints, saveFields } from './checkpoints';

/** Saving a deeper stack takes longer than running up to it again. */
const MAX_SAVED_DEPTH = 2000;
/** How much effort later a checkpoint is tried again, where the stack could not be saved. */
const RETRY_EFFORT = 1009;
/** A checkpoint reads all the memory in use, so a large memory gets fewer. */
const BYTES_PER_EFFORT = 16;

/** Watches a part of a run. */
export interface Observer {
  /** True stops the run at this moment. */
  moment?(site: Site): boolean;
  /** A write, which belongs to the moment before it. */
  write?(address: number, size: number): void;
}

/** Keeps the text as one string, which costs a checkpoint nothing to save. */
export class PrintedSoFar extends OutputBuffer {
  text = '';

  constructor(private readonly limit: number) {
    super(limit / 1024);
  }

  override add(_call: number, printed: string): void {
    this.isCut ||= this.text.length + printed.length > this.limit;
    this.text += printed.slice(0, this.limit - this.text.length);
  }
}

/**
 * One run that can be moved to any of its moments. Runs repeat exactly, so going anywhere is running on from the last
 * checkpoint before it. Moments count from 1, and the last is the one after the run has ended.
 */
export class Timeline {
  /** Known once the run has been there. */
  end?: { time: number; how: RunEnd };
  /** A move that goes further throws, and the timeline is then no longer valid. */
  maxEffort = Infinity;
  readonly tracker: Tracker;
  private readonly checkpoints = new Checkpoints();
  private stopsBeforeCall = Infinity;
  private hasStopped = false;

  constructor(
    private readonly machine: Machine,
    private readonly instance: CInstance,
    private readonly host: RunHost,
    private readonly printed: PrintedSoFar,
  ) {
    this.tracker = machine.tracker;
    this.play(0, 1);
  }

  get time(): number {
    return this.tracker.time;
  }

  get isAtEnd(): boolean {
    return this.time === this.end?.time;
  }

  get state(): ProgramState {
    return this.machine.state;
  }

  /** The calls that have been answered so far. */
  get trace(): Trace {
    return this.host.oracle.trace;
  }

  get peak(): Point {
    return this.host.snapshot().map.peak;
  }

  get warnings(): readonly TimedIncident[] {
    return this.host.warnings;
  }

  get output(): Pick<PrintedSoFar, 'text' | 'isCut'> {
    return this.printed;
  }

  /** The effort at which a long move should next give way, to waste little and still answer soon. */
  get nextBreak(): number {
    const { time, tracker, checkpoints } = this;
    const repeated =
      tracker.effort - (checkpoints.lastWhere((each) => each.time <= time)?.machine.progress.effort ?? 0);
    return tracker.effort + Math.max(4 * checkpoints.interval, repeated);
  }

  checkpointBefore(time: number): number {
    return this.checkpoints.lastWhere((checkpoint) => checkpoint.time < time)?.time ?? 0;
  }

  seek(time: number): void {
    if (time !== this.time) this.play(time, time);
  }

  /** Goes to just before a call, counted from 1. False where the run ends first. */
  seekCall(call: number): boolean {
    const from = this.checkpoints.lastWhere(({ calls }) => calls < call)?.time ?? 0;
    this.stopsBeforeCall = call;
    this.play(from, Infinity);
    this.stopsBeforeCall = Infinity;
    return !this.isAtEnd;
  }

  /** Shows the observer what happens after the moment `from`, and stops at `until` or the end. True if the observer stopped it. */
  play(from: number, until: number, observer: Observer = {}): boolean {
    const { machine, tracker, checkpoints } = this;
    const start = checkpoints.lastWhere(({ time }) => time <= from);
    let isMatch = false;
    tracker.wakeTime = Math.min(until, observer.moment ? from + 1 : Infinity);
    tracker.onMoment = (site) => {
      isMatch = tracker.time > from && observer.moment?.(site) === true;
      if (isMatch || tracker.time >= until) this.stop();
      if (tracker.effort > this.maxEffort) throw new Error('The run is too long to inspect.');
      if (tracker.effort < tracker.wakeEffort || !site.isResumable) return;
      if (this.canSaveStack()) machine.pause();
      else tracker.wakeEffort = tracker.effort + RETRY_EFFORT;
    };
    tracker.onWrite = observer.write && ((address, size) => tracker.time >= from && observer.write?.(address, size));
    machine.onRun = () => {
      if (start) this.restore(start);
      else this.save();
      if (tracker.time >= until) this.stop();
      this.planCheckpoint();
      while (machine.resume()) {
        this.save();
        this.planCheckpoint();
      }
    };

    this.hasStopped = false;
    const how = this.instance.run(this.host);
    if (!this.hasStopped) this.end = { time: ++tracker.time, how };
    return isMatch;
  }

  /** Makes a call of the oracle for the program. `view` is the memory that it fills if it is answered. */
  call<T>(make: () => T, view?: { address: number; size: number }): T {
    const answered = this.trace.length;
    if (this.host.oracle.attempts + 1 >= this.stopsBeforeCall) this.stop();
    const result = make();
    this.tracker.turn = 0;
    if (view && this.trace.length > answered) this.tracker.store(view.address, view.size);
    return result;
  }

  private stop(): never {
    this.hasStopped = true;
    throw new RunStopped();
  }

  private planCheckpoint(): void {
    const { latest, interval } = this.checkpoints;
    this.tracker.wakeEffort =
      (latest?.machine.progress.effort ?? 0) + Math.max(interval, this.machine.bytesInUse / BYTES_PER_EFFORT);
  }

  private canSaveStack(): boolean {
    const { frames } = this.tracker;
    return frames.length <= MAX_SAVED_DEPTH && frames.every(({ site }) => site?.isResumable);
  }

  private save(): void {
    const { machine, checkpoints, instance, host } = this;
    checkpoints.add({
      time: this.time,
      calls: host.oracle.attempts,
      machine: machine.save(checkpoints.latest?.machine),
      restoreHost: saveFields([...instance.runState, ...host.runState]),
    });
  }

  private restore({ machine, restoreHost }: Checkpoint): void {
    this.machine.restore(machine);
    restoreHost();
  }
}
