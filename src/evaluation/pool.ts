import { setImmediate } from 'node:timers/promises';
import { shareMemoriesAmong } from '../solver/c/wasm/instantiate';
import { abortable } from './abortable';
import type { WorkerStatus } from './workerStatus';
import type { KnownFaults, TaskRequest, TaskSetup, Tasks } from './tasks';
import { heapLimitMbOf, SHARED_HEAP_MB, Thread } from './thread';

const IDLE_MS = 3 * 60 * 1000;
/** Each worker holds a few WebAssembly memories, and desktop VS Code has room for about 120. */
const MAX_WORKERS = 12;

export interface TaskOptions {
  signal?: AbortSignal;
  /** Someone is watching, so it does not wait behind a long evaluation. */
  urgent?: boolean;
  /** Holds the worker's status for as long as the task is on it. */
  workerStatuses?: Set<WorkerStatus>;
}

/** A task's claim on a worker. */
interface WorkerClaim {
  urgent: boolean;
  /** What it may take of the JavaScript heap that all workers share. */
  heapMb: number;
  start(): void;
}

/** Hands tasks to workers in the order in which they come. Workers start on demand. */
export class Pool {
  private readonly idle: Thread[] = [];
  private readonly waiting: WorkerClaim[] = [];
  private readonly taken = new Set<WorkerClaim>();
  private readonly underWay = new Set<Promise<unknown>>();
  private idleTimer?: NodeJS.Timeout;

  readonly size: number;

  constructor(jobs: number) {
    this.size = Math.min(jobs, MAX_WORKERS);
    // The others are the worker for urgent tasks, and the compiler's thread.
    shareMemoriesAmong(this.size + 2);
  }

  /** Starts workers ahead of need, so that they are ready when the compiler is. */
  prestart(count: number, memoryMb: number): void {
    while (this.idle.length + this.taken.size < Math.min(count, this.size)) this.idle.push(new Thread(memoryMb));
  }

  run<Kind extends keyof Tasks>(
    kind: Kind,
    task: Tasks[Kind]['task'],
    setup: TaskSetup,
    options: TaskOptions,
  ): Promise<Tasks[Kind]['result']> {
    const work = this.inTurn(setup, options, () => this.complete({ kind, task } as TaskRequest, setup, options));
    const settled: Promise<unknown> = work.catch(() => undefined).then(() => this.underWay.delete(settled));
    this.underWay.add(settled);
    return abortable(work as Promise<Tasks[Kind]['result']>, options.signal);
  }

  /** Waits for the tasks, which the caller has cancelled, and ends every worker. */
  async dispose(): Promise<void> {
    await Promise.all(this.underWay);
    clearTimeout(this.idleTimer);
    await Promise.all(this.idle.splice(0).map((thread) => thread.end()));
  }

  private async inTurn<T>(
    { solver, assignment }: TaskSetup,
    { urgent = false }: TaskOptions,
    work: () => Promise<T>,
  ): Promise<T> {
    const heapMb = solver?.artifact.kind === 'script' ? heapLimitMbOf(assignment.limits.memoryMb) : 0;
    let claim!: WorkerClaim;
    await new Promise<void>((start) => {
      claim = { urgent, heapMb, start };
      if (urgent) this.waiting.unshift(claim);
      else this.waiting.push(claim);
      this.admit();
    });
    try {
      const result = await work();
      // Node reads a worker's messages until there are none. On a busy machine the next task's answer would always be
      // there in time, and nothing else on this thread would get a turn.
      await setImmediate();
      return result;
    } finally {
      this.taken.delete(claim);
      this.admit();
    }
  }

  private admit(): void {
    for (let index = 0; index < this.waiting.length && this.taken.size <= this.size; index++) {
      const claim = this.waiting[index];
      const heapMb = [...this.taken].reduce((sum, other) => sum + other.heapMb, claim.heapMb);
      if (heapMb > SHARED_HEAP_MB || (this.taken.size === this.size && !claim.urgent)) continue;
      this.waiting.splice(index--, 1);
      this.taken.add(claim);
      claim.start();
    }
  }

  /** Where a run takes its worker down, the task is done again on another, with that run's end known beforehand. */
  private async complete(
    request: TaskRequest,
    setup: TaskSetup,
    { signal, workerStatuses }: TaskOptions,
  ): Promise<unknown> {
    for (const stops: KnownFaults = {}; ;) {
      signal?.throwIfAborted();
      const thread = this.take(setup.assignment.limits.memoryMb);
      const cancel = (): void => thread.cancel();
      signal?.addEventListener('abort', cancel);
      workerStatuses?.add(thread.workerStatus);
      try {
        const attempt = await thread.attempt(request, setup, stops);
        if ('result' in attempt) return attempt.result;
        if (stops[attempt.run]?.call === 0) throw new Error(`A worker keeps ending: ${attempt.stop.fault.code}`);
        // A run that does not go the same way twice is not run at all the third time.
        stops[attempt.run] = attempt.run in stops ? { ...attempt.stop, call: 0 } : attempt.stop;
      } finally {
        signal?.removeEventListener('abort', cancel);
        workerStatuses?.delete(thread.workerStatus);
        this.release(thread);
      }
    }
  }

  private take(memoryMb: number): Thread {
    for (let thread = this.idle.pop(); thread; thread = this.idle.pop()) {
      if (thread.isAlive && thread.memoryMb === memoryMb) return thread;
      void thread.end();
    }
    return new Thread(memoryMb);
  }

  private release(thread: Thread): void {
    if (thread.isAlive) this.idle.push(thread);
    // One stays, so that a click on a seed is answered at once.
    this.idleTimer ??= setTimeout(() => this.idle.splice(0, this.idle.length - 1).map((spare) => spare.end()), IDLE_MS);
    this.idleTimer.refresh().unref();
  }
}
