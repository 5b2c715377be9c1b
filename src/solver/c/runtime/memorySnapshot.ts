import { STACK_BYTES } from '../artifact';
import type { Exports } from './exports';

/** Beyond this, a new memory is quicker than copying the old one back. */
const MAX_RESTORED_BYTES = 1024 * 1024;
/** More than the C library's frames take below the solver's. */
const LIBRARY_STACK_BYTES = 32 * 1024;

/** A solver's memory before its start. Making a memory takes as long as a block of seeds, so one is used again. */
export class MemorySnapshot {
  /** Set once the solver may have written outside its own frames. */
  mayHaveStrayWrites = false;
  private readonly data?: Uint8Array;

  constructor(private readonly exports: Exports) {
    const data = new Uint8Array(exports.memory.buffer, STACK_BYTES);
    if (data.length <= MAX_RESTORED_BYTES) this.data = data.slice();
  }

  /** False where the solver has used too much memory for that. */
  restore(): boolean {
    const { data, exports } = this;
    const bytes = new Uint8Array(exports.memory.buffer);
    if (!data || bytes.length !== STACK_BYTES + data.length) return false;
    // The solver may have stopped with no steps left, and asking for its lowest frame takes one.
    exports.fuel.value = data.length;
    const stackStart = exports.lowest_frame() - LIBRARY_STACK_BYTES;
    const isKnown = !this.mayHaveStrayWrites && stackStart >= 0 && stackStart <= STACK_BYTES;
    bytes.fill(0, isKnown ? stackStart : 0, STACK_BYTES).set(data, STACK_BYTES);
    this.mayHaveStrayWrites = false;
    exports.stack_pointer.value = STACK_BYTES;
    exports.fuel.value = 0;
    exports.context.value = 0;
    return true;
  }
}
