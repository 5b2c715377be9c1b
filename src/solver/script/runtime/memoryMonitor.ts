import { getHeapStatistics } from 'node:v8';

export const MEGABYTE = 1024 * 1024;
/** The heap's size includes garbage that has not been collected yet. */
const GARBAGE_ALLOWANCE = 64 * MEGABYTE;
const MILLISECONDS_BETWEEN_LOOKS = 1;

/** Notices a run whose memory keeps growing, while it is still possible to say at which line. */
export class MemoryMonitor {
  private leastUsed = Infinity;
  private growth = 0;
  private lastLook = 0;

  runStarted(): void {
    this.leastUsed = Infinity;
    this.growth = 0;
  }

  /** By more than garbage can explain, as of the last look. */
  get hasGrown(): boolean {
    return this.growth > GARBAGE_ALLOWANCE;
  }

  exceeds(limitMb: number, now: number): boolean {
    if (now - this.lastLook < MILLISECONDS_BETWEEN_LOOKS) return false;
    this.lastLook = now;
    const { used_heap_size: heap, external_memory: buffers } = getHeapStatistics();
    this.leastUsed = Math.min(this.leastUsed, heap + buffers);
    this.growth = heap + buffers - this.leastUsed;
    return this.growth > limitMb * MEGABYTE + GARBAGE_ALLOWANCE;
  }
}
