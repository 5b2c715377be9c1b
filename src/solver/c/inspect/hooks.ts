// What an inspected program tells its host. build/ adds the calls, and runtime/ answers them.

/** Starts the name of each hook's import. */
export const HOOK_PREFIX = 'inspect_';

export interface Hooks {
  enter(functionIndex: number): void;
  leave(): void;
  /** A WebAssembly local that the address of a variable depends on has a new value. */
  local(index: number, value: number): void;
  reach(site: number): void;
  /** The stack pointer is about to move. */
  claim(to: number, from: number): void;
  store(address: number, size: number): void;
  /** A store of bytes that were just loaded, which are as set or unset as they were. */
  copy(to: number, from: number, size: number): void;
  /** An argument of the next call was just loaded. */
  pass(position: number, from: number, size: number): void;
  /** A function stores its parameter. */
  receive(address: number, position: number, size: number): void;
  /** `old` is the block given to realloc, or 0. */
  allocate(block: number, old: number, size: number, isZeroed: number): void;
  release(block: number): void;
  /** In place of memory.size and memory.grow, since going back can't make a memory smaller. */
  pages(): number;
  grow(pages: number): number;
  /** The WebAssembly locals of each function on the stack, for a checkpoint. */
  save(value: bigint): void;
  restore(): bigint;
}

/** The exported global `mode`. A checkpoint unwinds the stack to save it, and rewinds it to go on. */
export const MODE = { running: 0, unwinding: 1, rewinding: 2 };

/** What an inspected program exports beside the usual. It also exports each global that can change. */
export interface InspectedExports {
  mode: WebAssembly.Global;
  /** While these are 0, most hooks are not called, so that the seeds before the inspected one run quickly. */
  tracksMoments: WebAssembly.Global;
  tracksWrites: WebAssembly.Global;
}

export const SAVED_GLOBAL_PREFIX = 'saved_';
