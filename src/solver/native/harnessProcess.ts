import { type ChildProcess, spawn } from 'node:child_process';
import path from 'node:path';
import { UserError } from '../../userError';
import { killProcessTree } from '../processes';
import type { ProcessRegistry } from '../solver';
import { encodeOrder, type RawLog, LogReader, RESTART_ORDER, type RunRequest } from './protocol';
import { IS_WINDOWS } from './tools';

/** The harness keeps the time limit itself. This much later, it has evidently been disabled. */
const GRACE_MS = 2000;

export interface HarnessReply {
  log: RawLog;
  /** Set where the log breaks off. */
  brokenBy?: 'death' | 'time';
}

/** A running executable, which leads a group of whatever processes its solver starts. */
export class HarnessProcess {
  private readonly child: ChildProcess;
  private onOutput?: (chunk: Buffer) => void;
  private onClose?: () => void;
  private readonly exited: Promise<void>;
  private isClosed = false;
  /** After a run that did not return, the harness has restarted the solver unasked. */
  private state: 'fresh' | 'used' | 'broken' = 'fresh';
  private startError?: Error;

  constructor(file: string, processes: ProcessRegistry) {
    const child = spawn(file, {
      cwd: path.dirname(file),
      // The fourth pipe carries nothing. When it closes, the harness knows that the engine is gone.
      stdio: IS_WINDOWS ? ['pipe', 'pipe', 'ignore'] : ['pipe', 'pipe', 'ignore', 'pipe'],
      detached: !IS_WINDOWS,
      windowsHide: true,
    });
    this.child = child;
    const { pid } = child;
    this.exited = new Promise((resolve) => {
      if (pid === undefined) return resolve();
      processes.started(pid);
      child.on('exit', () => resolve(processes.ended(pid)));
    });
    // A pipe breaks when the process ends, which is reported as such.
    for (const pipe of child.stdio ?? []) pipe?.on('error', () => undefined);
    child.stdout?.on('data', (chunk: Buffer) => this.onOutput?.(chunk));
    child.on('error', (error) => (this.startError = error));
    child.on('close', () => {
      this.isClosed = true;
      this.onClose?.();
    });
  }

  run(order: RunRequest, maxTextBytes: number): Promise<HarnessReply> {
    return new Promise((resolve, reject) => {
      const reader = new LogReader(order.wantsOutput ? maxTextBytes : 0);
      const finish = (brokenBy?: HarnessReply['brokenBy']): void => {
        clearTimeout(timer);
        this.onOutput = this.onClose = undefined;
        this.state = brokenBy ? 'broken' : reader.hasReturned ? 'used' : 'fresh';
        resolve({ log: reader.log, brokenBy });
      };
      const timer = setTimeout(() => finish('time'), Math.min(order.runMs + GRACE_MS, 2 ** 31 - 1));
      this.onOutput = (chunk) => {
        reader.add(chunk);
        if (reader.isComplete) finish();
      };
      this.onClose = () => {
        const { startError } = this;
        if (startError) reject(new UserError(`The solver was built, but could not be started: ${startError.message}`));
        finish('death');
      };
      if (this.isClosed) this.onClose();
      else this.child.stdin?.write(encodeOrder(order));
    });
  }

  /** False where the process is past that. */
  restart(): boolean {
    if (this.state === 'broken' || this.isClosed) return false;
    if (this.state === 'used') this.child.stdin?.write(RESTART_ORDER);
    this.state = 'fresh';
    return true;
  }

  /** Asks first, so that the harness can reap its solver. */
  async end(): Promise<void> {
    const { child } = this;
    child.kill();
    const timer = setTimeout(() => child.pid !== undefined && killProcessTree(child.pid), GRACE_MS);
    await this.exited;
    clearTimeout(timer);
    for (const pipe of child.stdio ?? []) pipe?.destroy();
  }
}
