import * as vscode from 'vscode';
import type { EvaluationOptions, Progress } from '../../evaluation/request';
import type { PanelStatus } from '../../protocol/messages';
import { formatCount } from '../../words';
import { DisposableStore } from '../base/disposableStore';
import { inert } from '../base/text';

/**
 * New work replaces what is under way of its kind. The kinds keep a save from ending a hunt or the grading of a class.
 * Nobody waits for work in the background, so it shows no progress.
 */
type JobKind = 'solver' | 'analysis' | 'replay' | 'pins' | 'design' | 'class' | 'background';

const STARTED_BY_THE_USER: readonly JobKind[] = ['solver', 'analysis', 'class'];

interface Job {
  label: string;
  progress?: Progress;
  controller: AbortController;
  isShown: boolean;
  /** Set once the job has lasted long enough to have a notification. */
  notify?: (progress: Progress) => void;
}

/** Most work is over sooner, and a notification would only flicker. */
const NOTIFY_AFTER_MS = 1500;
/** The same goes for the progress bar, where the work is not a run that the user started. */
const SHOW_AFTER_MS = 200;

/** The work that the user waits for: its progress, and the means to cancel it. */
export class JobRunner extends DisposableStore {
  private readonly changed = this.own(new vscode.EventEmitter<void>());
  readonly onDidChange = this.changed.event;
  private readonly jobs = new Map<JobKind, Job>();

  get busy(): PanelStatus['busy'] {
    const job = [...this.jobs.values()].findLast(({ isShown }) => isShown);
    return job && { label: job.label, progress: job.progress };
  }

  /** Rejects with a CancellationError if the work is cancelled or replaced. */
  async run<T>(kind: JobKind, label: string, task: (options: Required<EvaluationOptions>) => Promise<T>): Promise<T> {
    this.cancel(kind);
    const job: Job = { label, controller: new AbortController(), isShown: STARTED_BY_THE_USER.includes(kind) };
    const { signal } = job.controller;
    const onProgress = (progress: Progress): void => {
      job.progress = progress;
      job.notify?.(progress);
      this.changed.fire();
    };
    this.jobs.set(kind, job);
    this.changed.fire();
    const done = task({ signal, onProgress });
    const show = (): void => {
      job.isShown = true;
      this.changed.fire();
    };
    const timers =
      kind === 'background'
        ? []
        : [setTimeout(show, SHOW_AFTER_MS), setTimeout(() => notifyOf(job, done), NOTIFY_AFTER_MS)];
    try {
      return await done.finally(() => signal.throwIfAborted());
    } finally {
      timers.forEach(clearTimeout);
      if (this.jobs.get(kind) === job) this.jobs.delete(kind);
      this.changed.fire();
    }
  }

  /** Without a kind, cancels all. */
  cancel(kind?: JobKind): void {
    for (const [other, job] of this.jobs) if (other === (kind ?? other)) abort(job);
  }

  override dispose(): void {
    this.cancel();
    super.dispose();
  }
}

function abort(job: Job): void {
  job.controller.abort(new vscode.CancellationError());
}

function notifyOf(job: Job, done: Promise<unknown>): void {
  const options = { location: vscode.ProgressLocation.Notification, title: inert(job.label), cancellable: true };
  void vscode.window.withProgress(options, (notification, token) => {
    token.onCancellationRequested(() => abort(job));
    let shown = 0;
    job.notify = ({ phase, done, failed, total }) => {
      if (phase === 'compiling' || total === 0) return notification.report({ message: 'compiling' });
      const percent = (100 * done) / total;
      const failures = failed > 0 ? `, ${formatCount(failed)} failed` : '';
      const message = `${formatCount(done)} of ${formatCount(total)}${failures}`;
      notification.report({ message, increment: percent - shown });
      shown = percent;
    };
    if (job.progress) job.notify(job.progress);
    return Promise.allSettled([done]);
  });
}
