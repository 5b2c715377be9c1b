import * as vscode from 'vscode';
import { SessionThread } from '../../debug/sessionThread';
import type { Engine } from '../../evaluation/engine';
import { DisposableStore } from '../base/disposableStore';
import { isSameRun, type SolverAndSeed } from './solverAndSeed';

/** Long enough to keep the thread while a student goes from one seed to the next. */
const IDLE_MS = 3 * 60 * 1000;

/** Reads the variables of replays, on a thread that is apart from any debugger's. */
export class ReplayInspector extends DisposableStore {
  private thread?: SessionThread;
  private opened?: SolverAndSeed;
  private queue: Promise<unknown> = Promise.resolve();
  private readonly newest = new Map<string, unknown>();
  private readonly idleTimer = setTimeout(() => this.close(), IDLE_MS);

  constructor(private readonly engine: Engine) {
    super();
    this.own(new vscode.Disposable(() => clearTimeout(this.idleTimer)));
    this.own(new vscode.Disposable(() => this.close()));
  }

  /** Questions are answered in turn. One that a newer question of its kind has replaced meanwhile gives undefined. */
  ask<T>(kind: string, run: SolverAndSeed, question: (thread: SessionThread) => Promise<T>): Promise<T | undefined> {
    this.newest.set(kind, question);
    const answer = this.queue.then(async () => {
      if (this.newest.get(kind) !== question) return undefined;
      this.idleTimer.refresh();
      return question(await this.open(run));
    });
    this.queue = answer.catch(() => undefined);
    return answer;
  }

  private async open(run: SolverAndSeed): Promise<SessionThread> {
    if (!this.thread?.isAlive) this.close();
    const thread = (this.thread ??= new SessionThread());
    if (this.opened && isSameRun(this.opened, run)) return thread;
    this.opened = undefined;
    await thread.open(await this.engine.inspect(run.snapshot.request, run.seed));
    this.opened = run;
    return thread;
  }

  private close(): void {
    void this.thread?.dispose();
    this.thread = this.opened = undefined;
  }
}
