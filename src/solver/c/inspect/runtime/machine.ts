import { STACK_BYTES } from '../../artifact';
import type { Exports } from '../../runtime/exports';
import type { HostFunctions } from '../../runtime/instance';
import { instantiate } from '../../wasm/instantiate';
import type { DebugInfo } from '../debugInfo';
import { type Hooks, HOOK_PREFIX, type InspectedExports, MODE, SAVED_GLOBAL_PREFIX } from '../hooks';
import { ProgramState } from '../values/programState';
import { type MemoryImage, restoreImage, takeImage } from './memoryImage';
import { type Progress, Tracker } from './tracker';

const PAGE_BYTES = 65536;
/** The host writes into the C library's frames, which no hook reports. They are never further from a reported write. */
const UNREPORTED_BYTES = 65536;

/** All of an inspected program at one moment. */
export interface MachineState {
  progress: Progress;
  memory: MemoryImage;
  marks: MemoryImage;
  pages: number;
  globals: unknown[];
  /** The locals of the functions on the stack, the outermost last. */
  locals: bigint[];
}

/** An inspected program, which can be saved and restored in the middle of a run. */
export class Machine {
  readonly tracker: Tracker;
  /** Called in place of the program's `run`. Without it, the program just runs. */
  onRun?: () => void = undefined;
  heapBlocks = 0;
  private exports!: Exports & InspectedExports;
  private globals: WebAssembly.Global[] = [];
  /** The size of the memory as the program knows it. */
  private pages = 0;
  private locals: bigint[] = [];

  constructor(private readonly debugInfo: DebugInfo) {
    this.tracker = new Tracker(debugInfo);
  }

  /** Has the usual runtime make its instances here. The machine is always the latest of them. */
  readonly instantiate = (module: WebAssembly.Module, imports?: WebAssembly.Imports): WebAssembly.Instance => {
    const { exports } = instantiate(module, imports);
    this.exports = exports as unknown as Exports & InspectedExports;
    const saved = Object.keys(exports).filter((name) => name.startsWith(SAVED_GLOBAL_PREFIX));
    this.globals = saved.map((name) => exports[name] as WebAssembly.Global);
    return { exports: { ...exports, start: () => this.start(), run: () => this.run() } };
  };

  /** By the names of their imports. */
  hooks(): HostFunctions {
    const { enter, leave, local, reach, claim, store, copy, pass, receive, marks } = this.tracker;
    const hooks: Hooks = {
      ...{ enter, leave, local, reach, claim, store, copy, pass, receive },
      allocate: (block, old, size, isZeroed) => {
        if (block === 0) return;
        this.tracker.effort += size >>> 3;
        marks.allocate(block, size, old, isZeroed !== 0);
        // A block may outlive its run, so from now on it must be known which bytes are set.
        if (old === 0 && this.heapBlocks++ === 0) this.exports.tracksWrites.value = 1;
      },
      release: (block) => void (this.heapBlocks -= Number(marks.release(block))),
      pages: () => this.pages,
      grow: (pages) => this.grow(pages >>> 0),
      save: (value) => void this.locals.push(value),
      restore: () => {
        if (this.locals.length === 1) this.exports.mode.value = MODE.running;
        return this.locals.pop() as bigint;
      },
    };
    return Object.fromEntries(Object.entries(hooks).map(([name, hook]) => [HOOK_PREFIX + name, hook]));
  }

  get state(): ProgramState {
    const { tracker, exports } = this;
    const memory = new DataView(exports.memory.buffer, 0, this.pages * PAGE_BYTES);
    return new ProgramState(this.debugInfo, memory, tracker.marks, exports.__heap_base.value, tracker.frames);
  }

  /** The memory that saving or restoring goes through. */
  get bytesInUse(): number {
    return this.pages * PAGE_BYTES - this.changedFrom;
  }

  /** Runs from the start, or from a saved moment. True where it has left off for `pause`, and false at the run's end. */
  resume(): boolean {
    const { exports } = this;
    exports.tracksMoments.value = exports.tracksWrites.value = 1;
    exports.mode.value = this.locals.length > 0 ? MODE.rewinding : MODE.running;
    exports.run();
    return exports.mode.value === MODE.unwinding;
  }

  /** For use at a resumable site, with only resumable calls on the stack. */
  pause(): void {
    this.exports.mode.value = MODE.unwinding;
  }

  /** For use before a run, or once it has paused. */
  save(earlier?: MachineState): MachineState {
    const from = earlier ? this.changedFrom : 0;
    const length = this.pages * PAGE_BYTES;
    return {
      progress: this.tracker.save(),
      memory: takeImage(new Uint8Array(this.exports.memory.buffer, 0, length), earlier?.memory, from),
      marks: takeImage(this.tracker.marks.bytes.subarray(0, length), earlier?.marks, from),
      pages: this.pages,
      globals: this.globals.map(({ value }) => value),
      locals: this.locals.slice(),
    };
  }

  restore({ progress, memory, marks, pages, globals, locals }: MachineState): void {
    this.tracker.restore(progress);
    restoreImage(new Uint8Array(this.exports.memory.buffer), memory, this.changedFrom);
    restoreImage(this.tracker.marks.bytes, marks, this.changedFrom);
    this.pages = pages;
    this.globals.forEach((global, index) => (global.value = globals[index]));
    this.locals = locals.slice();
  }

  private get changedFrom(): number {
    return Math.max(0, Math.min(this.tracker.lowestWrite, STACK_BYTES) - UNREPORTED_BYTES);
  }

  /** The runtime starts an instance again once it has made its memory as good as new. */
  private start(): void {
    const { exports, tracker } = this;
    this.pages = exports.memory.buffer.byteLength / PAGE_BYTES;
    this.heapBlocks = exports.tracksWrites.value = exports.tracksMoments.value = exports.mode.value = 0;
    tracker.marks.clear(this.pages * PAGE_BYTES);
    tracker.lowestWrite = Infinity;
    exports.start();
  }

  private run(): void {
    this.tracker.reset();
    this.locals = [];
    (this.onRun ?? this.exports.run)();
  }

  private grow(pages: number): number {
    const { memory } = this.exports;
    try {
      const missing = this.pages + pages - memory.buffer.byteLength / PAGE_BYTES;
      if (missing > 0) memory.grow(missing);
    } catch {
      return -1;
    }
    this.tracker.marks.cover(memory.buffer.byteLength);
    this.pages += pages;
    return this.pages - pages;
  }
}
