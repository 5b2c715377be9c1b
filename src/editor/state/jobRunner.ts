import * as vscode from 'vscode';
import type { EvaluationOptions, Progress } from '../../evaluation/request';
import type { PanelStatus } from '../../protocol/messages';
import { DisposableStore } from '../base/disposableStore';

/**
 * New work replaces what is running of its kind. The kinds keep a save from ending a hunt or the grading of a class.
 * Nobody waits for work in the background, so it shows no progress.
 */
type JobKind = 'solver' | 'analysis' | 'replay' | 'pins' | 'design' | 'class' | 'background';

export type JobOptions = Required<Pick<EvaluationOptions, 'signal' | 'onProgress'>>;

const STARTED_BY_THE_USER: readonly JobKind[] = ['solver', 'analysis', 'class'];

interface Job {
  label: string;
  progress?: Progress;
  controller: AbortController;
  isShown: boolean;
}

/** Other work is usually over sooner than this, and its progress would only flicker. */
const SHOW_AFTER_MS = 200;
/** Each report of progress makes the window draw, and on a busy machine a click would wait behind them. */
const PROGRESS_EVERY_MS = 250;

/** The work that the user waits for: its progress, and the means to cancel it. */
export class JobRunner extends DisposableStore {
  private readonly changed = this.own(new vscode.EventEmitter<void>());
  readonly onDidChange = this.changed.event;
  private readonly jobs = new Map<JobKind, Job>();
  private readonly cancelledAll = this.own(new vscode.EventEmitter<void>());
  readonly onDidCancelAll = this.cancelledAll.event;

  get busy(): PanelStatus['busy'] {
    const job = [...this.jobs.values()].findLast(({ isShown }) => isShown);
    return job && { label: job.label, progress: job.progress };
  }

  /** Rejects with a CancellationError if the work is cancelled or replaced. */
  async run<T>(kind: JobKind, label: string, task: (options: JobOptions) => Promise<T>): Promise<T> {
    this.cancel(kind);
    const job: Job = { label, controller: new AbortController(), isShown: STARTED_BY_THE_USER.includes(kind) };
    const { signal } = job.controller;
    let nextReport: NodeJS.Timeout | undefined;
    const onProgress = (progress: Progress): void => {
      job.progress = progress;
      nextReport ??= setTimeout(() => {
        nextReport = undefined;
        this.changed.fire();
      }, PROGRESS_EVERY_MS);
    };
    const show = (): void => {
      job.isShown = true;
      this.changed.fire();
    };
    const showing = kind === 'background' ? undefined : setTimeout(show, SHOW_AFTER_MS);
    this.jobs.set(kind, job);
    this.changed.fire();
    try {
      return await task({ signal, onProgress }).finally(() => signal.throwIfAborted());
    } finally {
      [showing, nextReport].forEach(clearTimeout);
      if (this.jobs.get(kind) === job) this.jobs.delete(kind);
      this.changed.fire();
    }
  }

  /** For a job that has gone on to other work, which has no progress to count. */
  relabel(kind: JobKind, label: string): void {
    const job = this.jobs.get(kind);
    if (job) Object.assign(job, { label, progress: undefined });
    this.changed.fire();
  }

  /** For what a command does before its job starts. A cancel in that time would otherwise be lost. */
  async unlessCancelled<T>(preparation: Promise<T>): Promise<T> {
    let isCancelled = false;
    const listener = this.onDidCancelAll(() => (isCancelled = true));
    const prepared = await preparation.finally(() => listener.dispose());
    if (isCancelled) throw new vscode.CancellationError();
    return prepared;
  }

  /** Without a kind, cancels all. The job's progress goes at once, however long the work takes to end. */
  cancel(kind?: JobKind): void {
    if (!kind) this.cancelledAll.fire();
    for (const [other, job] of this.jobs) {
      if (other !== (kind ?? other)) continue;
      this.jobs.delete(other);
      job.controller.abort(new vscode.CancellationError());
      this.changed.fire();
    }
  }

  override dispose(): void {
    this.cancel();
    super.dispose();
  }
}
