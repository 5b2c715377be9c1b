import { abortable } from './abortable';
import type { WorkerStatus } from './workerStatus';
import type { KnownFaults, TaskRequest, TaskSetup, Tasks } from './tasks';
import { Thread } from './thread';

const IDLE_MS = 3 * 60 * 1000;

export interface TaskOptions {
  signal?: AbortSignal;
  /** Someone is watching, so it does not wait behind a long evaluation. */
  urgent?: boolean;
  /** Holds the task's pulse for as long as it is on a worker. */
  workerStatuses?: Set<WorkerStatus>;
}

/** Hands tasks to workers in the order in which they come. Workers start on demand. */
export class Pool {
  private readonly idle: Thread[] = [];
  private readonly waiting: (() => void)[] = [];
  private readonly underWay = new Set<Promise<unknown>>();
  private placesTaken = 0;
  private idleTimer?: NodeJS.Timeout;

  constructor(readonly size: number) {}

  /** Starts workers ahead of need, so that they are ready when the compiler is. */
  prestart(count: number, memoryMb: number): void {
    while (this.idle.length + this.placesTaken < Math.min(count, this.size)) this.idle.push(new Thread(memoryMb));
  }

  run<Kind extends keyof Tasks>(
    kind: Kind,
    task: Tasks[Kind]['task'],
    setup: TaskSetup,
    options: TaskOptions,
  ): Promise<Tasks[Kind]['result']> {
    const work = this.inTurn(options, () => this.complete({ kind, task } as TaskRequest, setup, options));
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

  private async inTurn<T>({ urgent }: TaskOptions, work: () => Promise<T>): Promise<T> {
    if (this.placesTaken < this.size + (urgent ? 1 : 0)) this.placesTaken++;
    else await new Promise<void>((resolve) => (urgent ? this.waiting.unshift(resolve) : this.waiting.push(resolve)));
    try {
      return await work();
    } finally {
      const next = this.placesTaken <= this.size ? this.waiting.shift() : undefined;
      if (next) next();
      else this.placesTaken--;
    }
  }

  /** Where a run takes its worker down, the task is done again on another, with that run's end known beforehand. */
  private async complete(
    order: TaskRequest,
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
        const attempt = await thread.attempt(order, setup, stops);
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
