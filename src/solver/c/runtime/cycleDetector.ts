import type { Exports } from './exports';

/** Sound solvers seldom make this many calls, and so pay nothing. */
const FIRST_CHECKPOINT = 256;
/** Beyond this, comparing costs more than it is likely to save. */
const MAX_STATE_BYTES = 2 * 1024 * 1024;
const COMPARISONS_PER_CHECKPOINT = 8;

interface Checkpoint {
  call: number;
  x: number;
  y: number;
  context: number;
  steps: number;
  /** The stack in use, the globals and the heap. */
  state: Buffer;
  comparisonsLeft: number;
}

export interface Cycle {
  calls: number;
  steps: number;
}

/**
 * Notices a solver that is exactly as it was at an earlier call, by Brent's method. From there it can only do the same
 * again, so the calls can be copied instead of run. Unoptimised C keeps all its variables in the memory.
 */
export class CycleDetector {
  private calls = 0;
  private nextCheckpoint = FIRST_CHECKPOINT;
  private checkpoint?: Checkpoint = undefined;

  constructor(
    private readonly exports: Exports,
    private readonly stepsTaken: () => number,
  ) {}

  restart(): void {
    this.calls = 0;
    this.nextCheckpoint = FIRST_CHECKPOINT;
    this.checkpoint = undefined;
  }

  /** Something outside the solver's memory has moved on, such as `rand()` or the clock. */
  outsideChanged(): void {
    this.checkpoint = undefined;
  }

  /** Asked just before each call of the oracle. */
  cycleAt(x: number, y: number): Cycle | undefined {
    if (++this.calls < FIRST_CHECKPOINT) return undefined;
    const { checkpoint, calls } = this;
    if (checkpoint?.x === x && checkpoint.y === y && checkpoint.comparisonsLeft > 0) {
      const isSamePlace = checkpoint.context === this.exports.context.value;
      if (isSamePlace && this.state()?.equals(checkpoint.state)) {
        this.restart();
        return { calls: calls - checkpoint.call, steps: this.stepsTaken() - checkpoint.steps };
      }
      checkpoint.comparisonsLeft--;
    }
    if (calls < this.nextCheckpoint) return undefined;
    this.nextCheckpoint *= 2;
    const state = this.state();
    this.checkpoint = state && {
      call: calls,
      x,
      y,
      context: this.exports.context.value,
      steps: this.stepsTaken(),
      state: Buffer.from(state),
      comparisonsLeft: COMPARISONS_PER_CHECKPOINT,
    };
    return undefined;
  }

  private state(): Buffer | undefined {
    const { buffer } = this.exports.memory;
    const start = this.exports.stack_pointer.value;
    const size = buffer.byteLength - start;
    return start > 0 && size > 0 && size <= MAX_STATE_BYTES ? Buffer.from(buffer, start) : undefined;
  }
}
