import { STACK_BYTES } from '../artifact';
import type { Exports } from '../runtime/exports';
import { ADDRESS_SHADOW, FRAMES_START, ORIGIN_SHADOW, SCRATCH_BYTES, SCRATCH_START, UNSET_SHADOW } from './layout';

/** The addresses of variables of toolchain/checked/. */
export const EXPORTED_VARIABLES = ['__checked_settings', '__checked_frames_top', '__msan_param_tls'] as const;
type CheckedExports = Exports & Record<(typeof EXPORTED_VARIABLES)[number], WebAssembly.Global>;

/** The fields of `struct settings`. */
const SETTINGS = ['heapTop', 'readOnlyStart', 'readOnlyBytes', 'viewBytes'] as const;
/** More than the C library's frames take below the solver's. */
const LIBRARY_STACK_BYTES = 32 * 1024;

/** A checked program's memory and its shadows. It never grows. */
export class CheckedMemory {
  readonly bytes: Uint8Array;
  readonly words: Uint32Array;
  readonly heapStart: number;
  /** How many bytes the engine has written or read, which counts as work. */
  bytesTouched = 0;
  private readonly exports: CheckedExports;
  private readonly firstData: Uint8Array;

  constructor(exports: Exports) {
    this.exports = exports as CheckedExports;
    this.bytes = new Uint8Array(exports.memory.buffer);
    this.words = new Uint32Array(exports.memory.buffer);
    this.heapStart = exports.__heap_base.value;
    this.firstData = this.bytes.slice(STACK_BYTES, this.heapStart);
  }

  get stackPointer(): number {
    return this.exports.stack_pointer.value;
  }

  word(address: number): number {
    return this.words[address >>> 2];
  }

  text(address: number): string {
    return Buffer.from(this.bytes.buffer).toString('utf8', address, this.bytes.indexOf(0, address));
  }

  shadowOf(address: number): number {
    return address < UNSET_SHADOW ? this.bytes[ADDRESS_SHADOW + (address >>> 3)] : 0;
  }

  set(setting: (typeof SETTINGS)[number], value: number): void {
    this.words[(this.exports.__checked_settings.value >>> 2) + SETTINGS.indexOf(setting)] = value;
  }

  /** Marks the bytes from `start`, a multiple of 8, as not to be used. */
  forbid(start: number, end: number, reason: number): void {
    this.fill(ADDRESS_SHADOW + (start >>> 3), Math.ceil((end - start) / 8), reason);
  }

  allow(start: number, size: number): void {
    this.fill(ADDRESS_SHADOW + (start >>> 3), size >>> 3, 0);
    if (size % 8 > 0) this.bytes[ADDRESS_SHADOW + ((start + size) >>> 3)] = size % 8;
  }

  markUnset(start: number, size: number, origin: number): void {
    this.fill(UNSET_SHADOW + start, size, 0xff);
    this.words.fill(origin, (ORIGIN_SHADOW + start) >>> 2, (ORIGIN_SHADOW + start + size + 3) >>> 2);
    this.bytesTouched += size;
  }

  /** Makes a range zero, set and usable. */
  clear(start: number, end: number): void {
    this.fill(start, end - start, 0);
    this.fill(UNSET_SHADOW + start, end - start, 0);
    this.forbid(start, end, 0);
  }

  /** The engine calls the solver without passing shadows, so those of an earlier call must go. */
  forgetArguments(): void {
    this.fill(this.exports.__msan_param_tls.value, 8, 0);
  }

  /** Puts all back as it was before the start. Only what was used is cleared, as most of the memory never is. */
  restore(heapTop: number): void {
    const { exports } = this;
    // The solver may have stopped with no steps left, and asking for its lowest frame takes one.
    exports.fuel.value = STACK_BYTES;
    const lowestFrame = Math.min(exports.lowest_frame(), STACK_BYTES);
    this.clear(Math.max(0, lowestFrame - LIBRARY_STACK_BYTES) & ~7, heapTop);
    this.clear(FRAMES_START, this.word(exports.__checked_frames_top.value) || FRAMES_START);
    this.clear(SCRATCH_START, SCRATCH_START + SCRATCH_BYTES);
    this.bytes.set(this.firstData, STACK_BYTES);
    exports.stack_pointer.value = STACK_BYTES;
    exports.context.value = 0;
  }

  private fill(start: number, size: number, byte: number): void {
    this.bytes.fill(byte, start, start + size);
    this.bytesTouched += size;
  }
}
