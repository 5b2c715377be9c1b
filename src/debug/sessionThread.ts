import { Worker } from 'node:worker_threads';
import { digestOf } from '../digest';
import type { InspectedRun } from '../evaluation/inspected/inspectedSolver';
import { packageFile } from '../paths';
import { UserError } from '../userError';
import type { ConsoleEntry } from './debugConsole';
import type { Session } from './session';

/** The hooks make each of the solver's frames larger, and recursion must still meet the solver's own limit first. */
const STACK_MB = 256;

type Method = keyof Session;

export interface ToSession {
  id: number;
  method: Method;
  args: unknown[];
}

export type FromSession =
  { entries: ConsoleEntry[] } | { id: number; result: unknown } | { id: number; error: string; isUserError: boolean };

/** A session seen from its owner. Its thread starts at once, so that it is ready when the build is. */
export class SessionThread {
  onConsole: (entries: ConsoleEntry[]) => void = () => undefined;
  private readonly worker = new Worker(packageFile('dist', 'debug-worker.js'), {
    execArgv: [],
    resourceLimits: { stackSizeMb: STACK_MB },
  });
  private readonly pending = new Map<number, { resolve(result: never): void; reject(error: Error): void }>();
  private nextId = 0;
  private failure?: Error;
  private loaded?: InspectedRun['setup'];

  constructor() {
    this.worker.on('message', (message: FromSession) => this.receive(message));
    this.worker.on('error', (error) => this.fail(error));
    this.worker.on('exit', () => this.fail(new UserError('The debugger has stopped.')));
  }

  get isAlive(): boolean {
    return this.failure === undefined;
  }

  /** Another seed of the same solver and rules uses the same memory. */
  open({ setup, ...seeds }: InspectedRun): Promise<void> {
    const rulesOf = (each: InspectedRun['setup']): string => digestOf({ ...each, solver: undefined });
    const isLoaded = this.loaded?.solver.artifact === setup.solver.artifact && rulesOf(this.loaded) === rulesOf(setup);
    this.loaded = setup;
    return this.ask('open', { ...seeds, setup: isLoaded ? undefined : setup });
  }

  ask<M extends Method>(method: M, ...args: Parameters<Session[M]>): Promise<Awaited<ReturnType<Session[M]>>> {
    return new Promise((resolve, reject) => {
      if (this.failure) throw this.failure;
      const id = this.nextId++;
      this.pending.set(id, { resolve, reject });
      this.worker.postMessage({ id, method, args } satisfies ToSession);
    });
  }

  async dispose(): Promise<void> {
    await this.worker.terminate();
  }

  private receive(message: FromSession): void {
    if ('entries' in message) return this.onConsole(message.entries);
    const waiting = this.pending.get(message.id);
    this.pending.delete(message.id);
    if ('result' in message) waiting?.resolve(message.result as never);
    else waiting?.reject(message.isUserError ? new UserError(message.error) : new Error(message.error));
  }

  private fail(error: Error): void {
    this.failure ??= error;
    for (const { reject } of this.pending.values()) reject(this.failure);
    this.pending.clear();
  }
}
