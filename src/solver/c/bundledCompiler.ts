import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { packageFile } from '../../paths';
import { messageOf } from '../../userError';
import { BusyStopwatch } from '../busyStopwatch';
import type { Variant, VariantBuild, VariantJob } from './compiler/variants';
import { outOfOwnMemory } from './wasm/instantiate';

const COMPILE_SECONDS = 20;
/** A cancelled build may take this long to finish, since ending the thread would make the next build a cold one. */
const CANCEL_GRACE_MS = 1500;
const COMPILER_IDLE_MS = 3 * 60 * 1000;

/** Builds one solver at a time on a thread that starts on demand, and ends when idle to give its memory back. */
export class BundledCompiler {
  private worker?: Worker;
  private queue: Promise<unknown> = Promise.resolve();
  private idleTimer?: NodeJS.Timeout;
  private disposed = false;

  constructor(
    private readonly idleMs: number = COMPILER_IDLE_MS,
    private readonly maxSeconds: number = COMPILE_SECONDS,
  ) {}

  get isLoaded(): boolean {
    return this.worker !== undefined;
  }

  /** Delays the end of an idle compiler. */
  stayLoaded(): void {
    this.idleTimer?.refresh();
  }

  build<V extends Variant = 'scored'>(job: VariantJob<V>, signal?: AbortSignal): Promise<VariantBuild<V>> {
    const result = this.queue.then(() => this.buildNow(job, signal));
    this.queue = result.catch(() => undefined);
    return result as Promise<VariantBuild<V>>;
  }

  async dispose(): Promise<void> {
    this.disposed = true;
    await this.stopWorker();
  }

  private async buildNow(job: VariantJob, signal?: AbortSignal): Promise<VariantBuild<Variant>> {
    signal?.throwIfAborted();
    if (this.disposed) throw new Error('The compiler has been shut down.');
    clearTimeout(this.idleTimer);
    this.idleTimer = undefined;
    const worker = (this.worker ??= this.startWorker());
    const ended = new AbortController();
    const end = (): void => ended.abort();
    const timers = [afterBusySeconds(this.maxSeconds, end)];
    const endSoon = (): void => void timers.push(setTimeout(end, CANCEL_GRACE_MS));
    signal?.addEventListener('abort', endSoon);
    worker.once('exit', end);
    try {
      worker.postMessage(job);
      return (await once(worker, 'message', { signal: ended.signal }))[0];
    } catch (error) {
      await this.stopWorker();
      signal?.throwIfAborted();
      if (/out of memory/i.test(messageOf(error))) throw outOfOwnMemory();
      if (!ended.signal.aborted || this.disposed) throw error;
      const detail = `compiling took more than ${this.maxSeconds} seconds, which is the limit`;
      return { problems: [{ code: 'compile-error', severity: 'error', detail }], timedOut: true };
    } finally {
      timers.forEach(clearTimeout);
      signal?.removeEventListener('abort', endSoon);
      worker.off('exit', end);
      this.idleTimer = setTimeout(() => this.stopWorker(), this.idleMs).unref();
    }
  }

  private startWorker(): Worker {
    const worker = new Worker(packageFile('dist', 'compiler-worker.js'), {
      execArgv: [],
      resourceLimits: { stackSizeMb: 16 },
    });
    worker.unref();
    worker.on('error', () => {
      if (this.worker === worker) this.worker = undefined;
    });
    return worker;
  }

  private async stopWorker(): Promise<void> {
    const { worker } = this;
    this.worker = undefined;
    clearTimeout(this.idleTimer);
    await worker?.terminate();
  }
}

function afterBusySeconds(seconds: number, action: () => void): NodeJS.Timeout {
  const stopwatch = new BusyStopwatch();
  return setInterval(() => stopwatch.seconds() >= seconds && action(), 1000);
}
