import type { Observer, Timeline } from '../evaluation/inspected/timeline';
import type { Site } from '../solver/c/inspect/debugInfo';
import type { ProgramState } from '../solver/c/inspect/values/programState';
import { UserError } from '../userError';
import {
  Breakpoint,
  type BreakpointOptions,
  type Hit,
  type LineRequest,
  type Placement,
  siteOfLine,
} from './breakpoints';

/** Some bytes of the solver's memory. */
export interface WatchedMemory {
  expression: string;
  address: number;
  size: number;
  /** For a local: its function, and its depth in the stack. Any other function may use the same bytes. */
  owner?: { name: string; depth: number };
}

export type DataRequest = BreakpointOptions & { memory: WatchedMemory };

/** For a data breakpoint, `write` is the moment that the write belongs to. */
export type BreakpointHit = Hit & { write?: { time: number; line: number; expression: string } };

/** The breakpoints of a session. */
export class BreakpointSet {
  private readonly byFile = new Map<string, { statement: number; breakpoint: Breakpoint }[]>();
  private byStatement: Breakpoint[][] = [];
  private watches: { memory: WatchedMemory; breakpoint: Breakpoint }[] = [];
  /** The moment up to which hits have been counted. */
  countedTime = 0;

  constructor(private readonly timeline: Timeline) {}

  get isEmpty(): boolean {
    return this.all.length === 0;
  }

  get countsHits(): boolean {
    return this.all.some(({ countsHits }) => countsHits);
  }

  setLines(file: string, requests: LineRequest[]): Placement[] {
    const placed: { statement: number; breakpoint: Breakpoint }[] = [];
    const placements = requests.map((request) =>
      this.place(request, (breakpoint) => {
        const site = siteOfLine(this.timeline.state.debugInfo, file, request.line);
        if (!site) throw new UserError('This line has no code that can run.');
        placed.push({ statement: site.statement, breakpoint });
        return site.statementLine;
      }),
    );
    this.byFile.set(file, placed);
    this.byStatement = [];
    for (const { statement, breakpoint } of [...this.byFile.values()].flat())
      (this.byStatement[statement] ??= []).push(breakpoint);
    this.forgetHits();
    return placements;
  }

  setData(requests: DataRequest[]): Placement[] {
    this.watches = [];
    this.forgetHits();
    return requests.map((request) =>
      this.place(request, (breakpoint) => void this.watches.push({ memory: request.memory, breakpoint })),
    );
  }

  forgetHits(): void {
    this.countedTime = 0;
    for (const breakpoint of this.all) breakpoint.hits = 0;
  }

  /** `onMoment` gets the hits at each moment, and says whether to stop. A write is a hit at the moment after it. */
  observer(onMoment: (hits: readonly BreakpointHit[]) => boolean): Observer {
    const { tracker } = this.timeline;
    const stateOf = (): ProgramState => this.timeline.state;
    const written = new Map<Breakpoint, BreakpointHit['write']>();
    const moment = (site: Site): boolean => {
      this.countedTime = tracker.time;
      const onLine = tracker.startsLine ? this.byStatement[site.statement] : undefined;
      if (!onLine && written.size === 0) return onMoment(NO_HITS);
      const reached = [...(onLine ?? []), ...written.keys()];
      const hits = reached.flatMap((breakpoint) => {
        const hit = breakpoint.hit(stateOf);
        return hit ? { ...hit, write: written.get(breakpoint) } : [];
      });
      written.clear();
      return onMoment(hits);
    };
    const write = (address: number, size: number): void => {
      for (const { memory, breakpoint } of this.watches) {
        if (!overlaps(memory, address, size)) continue;
        if (memory.owner && tracker.frames[memory.owner.depth]?.function.name !== memory.owner.name) continue;
        const line = tracker.frames.findLast(({ site }) => site)?.site?.line ?? 0;
        written.set(breakpoint, { time: tracker.time, line, expression: memory.expression });
      }
    };
    return this.watches.length > 0 ? { moment, write } : { moment };
  }

  private get all(): Breakpoint[] {
    return [...[...this.byFile.values()].flat(), ...this.watches].map(({ breakpoint }) => breakpoint);
  }

  private place(options: BreakpointOptions, add: (breakpoint: Breakpoint) => number | undefined): Placement {
    try {
      return { id: options.id, line: add(new Breakpoint(this.timeline.state.debugInfo, options)) };
    } catch (error) {
      if (error instanceof UserError) return { id: options.id, problem: error.message };
      throw error;
    }
  }
}

const NO_HITS: readonly BreakpointHit[] = [];

export function overlaps(memory: WatchedMemory, address: number, size: number): boolean {
  return address < memory.address + memory.size && address + size > memory.address;
}
