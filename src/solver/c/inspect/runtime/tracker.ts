import type { DebugFunction, DebugInfo, Site } from '../debugInfo';
import { ShadowMemory } from './shadowMemory';

/** A call of one of the solver's functions that has not returned. */
export interface ActiveFrame {
  function: DebugFunction;
  /** Missing until the function reaches its first statement. */
  site?: Site;
  /** The WebAssembly locals that the addresses of its variables depend on. */
  locals: number[];
  /** The moments at which it began its present line, and the line before. 0 for none. */
  lineTime: number;
  previousLineTime: number;
  /** A bit for each argument that was passed unset. */
  unsetArguments: number;
}

/** The part of a tracker that a checkpoint saves. */
export interface Progress {
  /** The number of the latest moment, from 1. */
  time: number;
  /** A measure of how long the run takes up to here: its moments and its writes, the C library's too. */
  effort: number;
  /** Calls of the solver's functions and turns of its loops, since the latest call of the oracle. */
  turn: number;
  /** Whether the latest moment begins a line, which makes it a step. */
  startsLine: boolean;
  /** The outermost first. */
  frames: ActiveFrame[];
  /** Those of the call that is about to be made. */
  unsetArguments: number;
}

/** Follows an inspected program: its moments, its call stack, and which bytes it has set. */
export class Tracker implements Progress {
  time = 0;
  effort = 0;
  turn = 0;
  startsLine = false;
  frames: ActiveFrame[] = [];
  unsetArguments = 0;
  readonly marks = new ShadowMemory();
  lowestWrite = Infinity;
  /** `onMoment` is called from this time on, and from this effort on. */
  wakeTime = Infinity;
  wakeEffort = Infinity;
  onMoment: (site: Site) => void = () => undefined;
  onWrite?: (address: number, size: number) => void = undefined;

  constructor(private readonly debugInfo: DebugInfo) {}

  reset(): void {
    this.restore({ time: 0, effort: 0, turn: 0, startsLine: false, frames: [], unsetArguments: 0 });
  }

  save(): Progress {
    return copyOf(this);
  }

  restore(progress: Progress): void {
    Object.assign(this, copyOf(progress));
  }

  readonly enter = (functionIndex: number): void => {
    this.turn++;
    this.frames.push({
      function: this.debugInfo.functions[functionIndex],
      site: undefined,
      locals: [],
      lineTime: 0,
      previousLineTime: 0,
      unsetArguments: this.unsetArguments,
    });
    this.unsetArguments = 0;
  };

  readonly leave = (): void => void this.frames.pop();

  readonly local = (index: number, value: number): void => {
    this.frames[this.frames.length - 1].locals[index] = value;
  };

  readonly reach = (siteIndex: number): void => {
    const site = this.debugInfo.sites[siteIndex];
    const frame = this.frames[this.frames.length - 1];
    const time = ++this.time;
    this.startsLine = frame.site?.statement !== site.statement || site.repeatsLine;
    frame.site = site;
    if (site.isLoopHead) this.turn++;
    if (this.startsLine) {
      frame.previousLineTime = frame.lineTime;
      frame.lineTime = time;
    }
    if (++this.effort >= this.wakeEffort || time >= this.wakeTime) this.onMoment(site);
  };

  readonly claim = (to: number, from: number): void => {
    if (to >= from) return;
    this.marks.claim(to, from);
    this.effort += (from - to) >> 8;
    if (to < this.lowestWrite) this.lowestWrite = to;
  };

  readonly store = (address: number, size: number): void => {
    this.marks.set(address, size);
    this.wrote(address, size);
  };

  readonly copy = (to: number, from: number, size: number): void => {
    this.marks.copy(to, from, size);
    this.wrote(to, size);
  };

  readonly pass = (position: number, from: number, size: number): void => {
    if (this.marks.isAllUnset(from, size)) this.unsetArguments |= 1 << position;
  };

  readonly receive = (address: number, position: number, size: number): void => {
    this.store(address, size);
    if ((this.frames.at(-1)?.unsetArguments ?? 0) & (1 << position)) this.marks.unset(address, size);
  };

  private wrote(address: number, size: number): void {
    if (address < this.lowestWrite) this.lowestWrite = address;
    this.effort += 1 + (size >> 3);
    this.onWrite?.(address, size);
  }
}

function copyOf({ time, effort, turn, startsLine, frames, unsetArguments }: Progress): Progress {
  return {
    time,
    effort,
    turn,
    startsLine,
    unsetArguments,
    frames: frames.map((frame) => ({ ...frame, locals: frame.locals.slice() })),
  };
}
