import os from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import type { EntryResult } from '../../competition/api';
import { Engine } from '../../evaluation/engine';
import { DatabaseUnavailable } from '../database/database';
import type { Log } from '../log';
import { type Job, LEASE_SECONDS } from '../store/queue';
import { finishRun, readRunOrder } from '../store/entryGradings';
import type { Store } from '../store/store';
import { gradeRun } from './gradeRun';

const MAX_DEFAULT_JOBS = 8;
const IDLE_POLL_MS = 300;
const RENEW_EVERY_MS = (LEASE_SECONDS * 1000) / 4;
/** A run that has lasted this long lets another start beside it, up to `MAX_SLOW_RUNS` more. */
const SLOW_AFTER_MS = 3000;
const MAX_SLOW_RUNS = 6;
/** A run is given up after this many errors, or after far more starts, in case it is what kills its workers. */
const MAX_RETRIES = { afterError: 2, afterKill: 25 };

/** Takes runs from the queue and grades them. Any number of these can share a database. */
export class Grader {
  /** Each run has an engine to itself, so that none waits while a slow solver compiles or runs. */
  private readonly idleEngines: Engine[] = [];
  private readonly underWay = new Map<Job, { startedAt: number; done: Promise<void> }>();
  private wake?: () => void;

  /** `jobs` runs are graded at once. */
  constructor(
    private readonly store: Store,
    private readonly log: Log,
    private readonly jobs: number = Math.min(MAX_DEFAULT_JOBS, os.availableParallelism()),
  ) {}

  /** Works until the signal, and then gives its unfinished runs back to the queue. */
  async run(signal: AbortSignal): Promise<void> {
    const leases = setInterval(() => this.keepLeases().catch((error) => this.log.problem(error)), RENEW_EVERY_MS);
    while (!signal.aborted) {
      const job = this.hasRoom ? await this.store.queue.take() : undefined;
      if (job) this.start(job, signal);
      else await this.rest();
    }
    clearInterval(leases);
    await Promise.all(Array.from(this.underWay.values(), ({ done }) => done));
    await Promise.all(this.idleEngines.map((engine) => engine.dispose()));
  }

  private get hasRoom(): boolean {
    const recent = [...this.underWay.values()].filter(({ startedAt }) => Date.now() - startedAt < SLOW_AFTER_MS);
    return recent.length < this.jobs && this.underWay.size < this.jobs + MAX_SLOW_RUNS;
  }

  /** Until a run ends, or it is time to look at the queue again. */
  private rest(): Promise<void> {
    return new Promise((resolve) => setTimeout((this.wake = resolve), IDLE_POLL_MS));
  }

  private start(job: Job, signal: AbortSignal): void {
    const done = this.complete(job, signal)
      .catch((error: unknown) => {
        if (!signal.aborted) this.log.problem(error);
        // Where this fails too, the lease runs out.
        return this.store.queue.giveBack(job).catch(() => undefined);
      })
      .finally(() => {
        this.underWay.delete(job);
        this.wake?.();
      });
    this.underWay.set(job, { startedAt: Date.now(), done });
  }

  private async complete(job: Job, signal: AbortSignal): Promise<void> {
    const { database, queue } = this.store;
    const order = await this.withDatabase(() => readRunOrder(database, job.runId), signal);
    if (!order) return queue.remove(database, job);
    let result: EntryResult = { status: 'not-graded' };
    try {
      if (job.retries <= MAX_RETRIES.afterKill)
        result = await this.withEngine((engine) => gradeRun(engine, order, signal));
    } catch (error) {
      if (signal.aborted || job.retries < MAX_RETRIES.afterError) throw error;
      this.log.problem(error);
    }
    await this.withDatabase(() => this.store.change((change) => finishRun(change, job, result)), signal);
  }

  private async withEngine<T>(work: (engine: Engine) => Promise<T>): Promise<T> {
    const engine = this.idleEngines.pop() ?? new Engine({ jobs: 1 });
    try {
      return await work(engine);
    } finally {
      if (this.idleEngines.length < this.jobs) this.idleEngines.push(engine);
      else await engine.dispose();
    }
  }

  /** Waits for a lost database to come back, so that no finished run is thrown away. */
  private async withDatabase<T>(attempt: () => Promise<T>, signal: AbortSignal): Promise<T> {
    for (;;) {
      try {
        return await attempt();
      } catch (error) {
        if (!(error instanceof DatabaseUnavailable)) throw error;
        this.log.problem(error);
      }
      await sleep(RENEW_EVERY_MS, undefined, { signal });
    }
  }

  private async keepLeases(): Promise<void> {
    if (this.underWay.size > 0) await this.store.queue.renew([...this.underWay.keys()]);
    await this.store.queue.reclaimExpired();
  }
}
