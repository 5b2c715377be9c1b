const RUN = 0;
const CALLS = 1;
const RUNNING = 2;
const DONE = 3;
const FAILED = 4;
const CANCELLED = 5;
const SLOTS = 6;

/** A few numbers that a worker shares with its owner, who can read them even while a solver has the worker stuck. */
export class WorkerStatus {
  private readonly slots: Int32Array;

  constructor(readonly buffer: SharedArrayBuffer = new SharedArrayBuffer(SLOTS * Int32Array.BYTES_PER_ELEMENT)) {
    this.slots = new Int32Array(buffer);
  }

  /** The number of the latest run within the task, from 1. */
  get run(): number {
    return this.slots[RUN];
  }

  get calls(): number {
    return this.slots[CALLS];
  }

  /** True while the solver, and not the engine, is at work. */
  get isRunning(): boolean {
    return this.slots[RUNNING] === 1;
  }

  get progress(): { done: number; failed: number } {
    return { done: this.slots[DONE], failed: this.slots[FAILED] };
  }

  get isCancelled(): boolean {
    return Atomics.load(this.slots, CANCELLED) === 1;
  }

  taskStarted(): void {
    this.slots.fill(0);
  }

  runStarted(): void {
    this.slots[RUN]++;
    this.slots[CALLS] = 0;
    this.slots[RUNNING] = 1;
  }

  called(calls: number): void {
    this.slots[CALLS] = calls;
  }

  runEnded(): void {
    this.slots[RUNNING] = 0;
  }

  seedDone(found: boolean): void {
    this.slots[DONE]++;
    if (!found) this.slots[FAILED]++;
  }

  cancel(): void {
    Atomics.store(this.slots, CANCELLED, 1);
  }
}
