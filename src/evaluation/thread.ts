import { Worker } from 'node:worker_threads';
import { packageFile } from '../paths';
import { outOfOwnMemory } from '../solver/c/wasm/instantiate';
import { killProcessTree } from '../solver/processes';
import type { Incident } from '../solver/incident';
import { messageOf, UserError } from '../userError';
import { WorkerStatus } from './workerStatus';
import type { FromWorker, KnownFault, KnownFaults, TaskRequest, TaskSetup, ToWorker } from './tasks';
import { TICK_MS, Watchdog } from './watchdog';

/** A cancelled worker has this long to stop by itself, which keeps it warm and lets it reap its processes. */
const CANCEL_GRACE_MS = 200;
/** Deep enough for recursion to meet the solver's own stack limit first. */
const STACK_MB = 64;
/** What the engine itself may need of the heap, beside a script's allowance. */
const ENGINE_HEAP_MB = 96;
/** A script stops itself at its allowance. One large array that met the heap's limit first would end the process. */
const HEAP_HEADROOM = 3;
/** In desktop VS Code all threads share one heap of 4 GB, and passing it ends every extension. This is our part. */
export const SHARED_HEAP_MB = 3200;

export function heapLimitMbOf(memoryMb: number): number {
  return Math.min(SHARED_HEAP_MB, HEAP_HEADROOM * (memoryMb + ENGINE_HEAP_MB));
}

/** A task ends with a result, or with the run that took the worker down. */
export type TaskAttempt = { result: unknown } | { run: number; stop: KnownFault };

/** One worker, seen from its owner. It does one task at a time. */
export class Thread {
  readonly workerStatus = new WorkerStatus();
  isAlive = true;
  private readonly worker: Worker;
  private readonly processes = new Set<number>();
  private setup?: WeakRef<TaskSetup>;
  private fault?: Incident;
  private pending?: { resolve(attempt: TaskAttempt): void; reject(error: unknown): void };

  constructor(readonly memoryMb: number) {
    this.worker = new Worker(packageFile('dist', 'run-worker.js'), {
      workerData: this.workerStatus.buffer,
      execArgv: [],
      resourceLimits: { stackSizeMb: STACK_MB, maxOldGenerationSizeMb: heapLimitMbOf(memoryMb) },
    });
    this.worker.on('message', (message: FromWorker) => this.receive(message));
    this.worker.on('error', (error) => (this.fault ??= faultOf(error)));
    this.worker.on('exit', (status) => this.exited(status));
    this.worker.unref();
  }

  async attempt(request: TaskRequest, setup: TaskSetup, stops: KnownFaults): Promise<TaskAttempt> {
    const watchdog = new Watchdog(this.workerStatus, setup);
    const timer = setInterval(() => {
      this.fault ??= watchdog.tick();
      if (this.fault && this.isAlive) void this.end();
    }, TICK_MS);
    try {
      return await new Promise<TaskAttempt>((resolve, reject) => {
        this.pending = { resolve, reject };
        this.workerStatus.taskStarted();
        const last = this.setup?.deref();
        const isSameBuild = last?.solver !== undefined && last.solver.artifact === setup.solver?.artifact;
        const message: ToWorker = { ...request, stops, isSameBuild, setup: last === setup ? undefined : setup };
        this.worker.postMessage(message);
        this.setup = new WeakRef(setup);
      });
    } finally {
      clearInterval(timer);
      this.pending = undefined;
    }
  }

  /** The task under way will soon settle, one way or another. */
  cancel(): void {
    const { pending } = this;
    this.workerStatus.cancel();
    this.processes.forEach(killProcessTree);
    setTimeout(() => pending && this.pending === pending && void this.end(), CANCEL_GRACE_MS).unref();
  }

  async end(): Promise<void> {
    this.isAlive = false;
    await this.worker.terminate();
  }

  private receive(message: FromWorker): void {
    if (message.type === 'done') {
      this.pending?.resolve({ result: message.result });
    } else if (message.type === 'failed') {
      const error = message.isUserError ? new UserError(message.message) : new Error(message.message);
      this.pending?.reject(Object.assign(error, { stack: message.stack }));
    } else if (message.running) {
      this.processes.add(message.pid);
      if (this.workerStatus.isCancelled) killProcessTree(message.pid);
    } else {
      this.processes.delete(message.pid);
    }
  }

  private exited(status: number): void {
    this.isAlive = false;
    this.processes.forEach(killProcessTree);
    const { run, calls } = this.workerStatus;
    const fault = this.fault ?? { code: 'exit-called', stack: [], status };
    // C has a memory of its own, so a heap that ran out under it was filled by us.
    const isScript = this.setup?.deref()?.solver?.artifact.kind === 'script';
    if (fault.code === 'out-of-memory' && !isScript) this.pending?.reject(outOfOwnMemory());
    else if (run > 0) this.pending?.resolve({ run, stop: { call: calls, fault } });
    else this.pending?.reject(new Error(`A worker ended before it ran anything: ${fault.detail ?? fault.code}`));
  }
}

function faultOf(error: unknown): Incident {
  if ((error as NodeJS.ErrnoException | undefined)?.code === 'ERR_WORKER_OUT_OF_MEMORY') {
    return { code: 'out-of-memory', stack: [] };
  }
  return { code: 'uncaught-exception', stack: [], detail: messageOf(error) };
}
