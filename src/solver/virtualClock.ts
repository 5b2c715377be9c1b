import type { Stack } from './source';

/** Noon on 1 January 2025, in milliseconds. */
const START = 1_735_732_800_000;
/** Above any number that people type as a seed, and below any reading of the clock. */
const LARGE_SEED = 100_000_000;

/** Lets a host see whether a run depends on the time. */
export interface ClockProbe {
  /** Added to every reading. */
  shiftNanoseconds: bigint;
  /** Set at each reading. */
  lastReadAt?: Stack;
}

/** A clock that starts anew with each run, so that runs repeat. Each reading moves it on, so that waits end. */
export class VirtualClock {
  private elapsedMs = 0;
  private lastReadAt?: Stack;
  private probe?: ClockProbe;

  runStarted(probe?: ClockProbe): void {
    this.probe = probe;
    this.elapsedMs = 0;
  }

  forgetReadings(): void {
    this.lastReadAt = undefined;
  }

  sleep(milliseconds: number): void {
    this.elapsedMs += Math.ceil(milliseconds);
  }

  readNanoseconds(sinceEpoch: boolean, stack: Stack): bigint {
    this.lastReadAt = stack;
    if (this.probe) this.probe.lastReadAt = stack;
    const shift = sinceEpoch ? (this.probe?.shiftNanoseconds ?? 0n) : 0n;
    return BigInt((sinceEpoch ? START : 0) + ++this.elapsedMs) * 1_000_000n + shift;
  }

  /** Tells srand(time(NULL)) and its kin from a fixed seed in a solver that also times itself. */
  explainsSeed(seed: number, [frame]: Stack): boolean {
    if (!this.lastReadAt) return false;
    const isSameLine = this.lastReadAt.some(({ file, line }) => file === frame?.file && line === frame.line);
    const isFractionOfReading = seed > 0 && (seed === this.elapsedMs * 1000 || seed === this.elapsedMs * 1_000_000);
    return isSameLine || isFractionOfReading || seed >>> 0 >= LARGE_SEED;
  }
}
