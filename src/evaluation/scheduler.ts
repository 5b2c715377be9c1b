import { CLOCK_BACKSTOP_FACTOR, stepsIn } from '../solver/stepRate';
import { counted } from '../numberText';
import { mergeGroups } from './clueGroups';
import type { Pool } from './pool';
import type { WorkerStatus } from './workerStatus';
import type { CallSite, Evaluation } from './report';
import type { EvaluationOptions, EvaluationRequest } from './request';
import { RunTable } from './runTable';
import {
  BLOCK_SIZE,
  type BlocksResult,
  type Budget,
  type ClueGroup,
  type CutShort,
  MAX_FAILURES,
  type TaskSetup,
  type ClueOccurrence,
} from './tasks';
import { worldOf, worldRulesOf } from './world';

/** Long enough to outweigh a message, and short enough for requests to take turns. */
const TASK_SECONDS = 0.04;
const MAX_BLOCKS_PER_TASK = 100;
const PROGRESS_MS = 100;

/** Deals an evaluation's blocks to the workers and merges the results in order, so that workers change nothing. */
export class Scheduler {
  readonly runs: RunTable;
  readonly groups = new Map<string, ClueGroup>();
  readonly failures: ClueOccurrence[] = [];
  firstBlock: BlocksResult['firstBlock'];
  callSites: CallSite[] = [];
  skipReason?: string;
  cutBy?: Evaluation['cutBy'];

  private readonly early = new Map<number, BlocksResult>();
  private readonly workerStatuses = new Set<WorkerStatus>();
  private readonly ended = { done: 0, failed: 0 };
  private readonly budget: Budget;
  private dealt = 0;
  private merged = 0;
  private blocksPerTask = 1;
  private isCutShort = false;

  constructor(
    private readonly pool: Pool,
    private readonly setup: TaskSetup,
    private readonly request: EvaluationRequest,
  ) {
    const { totalSeconds = Infinity, clockSeconds = CLOCK_BACKSTOP_FACTOR * totalSeconds } = request;
    this.budget = { work: stepsIn(totalSeconds), seconds: clockSeconds };
    const rules = worldRulesOf(setup);
    // A recipe's landscape can take seconds to make, which a skipped seed is not worth.
    const mapOf =
      rules.assignment.terrain.kind === 'cone' ? (seed: number) => worldOf(rules, seed).landscape : undefined;
    this.runs = new RunTable(request.seeds, mapOf);
  }

  /** May resolve with tasks still under way, which the caller then cancels through the signal. */
  async run({ signal, onProgress }: EvaluationOptions): Promise<void> {
    const timer = onProgress && setInterval(() => this.reportProgress(onProgress), PROGRESS_MS);
    // A limit is for one program that runs its seeds in turn, however many cores there are.
    const lanes = this.budget.seconds === Infinity && this.budget.work === Infinity ? this.pool.size : 1;
    try {
      await new Promise<void>((resolve, reject) => {
        for (let lane = 0; lane < lanes; lane++)
          this.workThrough(signal).then(() => this.isComplete && resolve(), reject);
      });
    } finally {
      clearInterval(timer);
    }
  }

  private get isComplete(): boolean {
    return this.skipReason !== undefined || this.merged === this.request.seeds.length;
  }

  private async workThrough(signal?: AbortSignal): Promise<void> {
    const { seeds } = this.request;
    while (this.dealt < seeds.length && !this.isCutShort) {
      const start = this.dealt;
      this.dealt = Math.min(seeds.length, start + this.blocksPerTask * BLOCK_SIZE);
      const task = {
        seeds: seeds.slice(start, this.dealt),
        isFirst: start === 0,
        failuresWanted: MAX_FAILURES - this.failures.length,
        budget: { ...this.budget },
      };
      this.receive(
        start,
        await this.pool.run('blocks', task, this.setup, { signal, workerStatuses: this.workerStatuses }),
      );
    }
  }

  private receive(start: number, result: BlocksResult): void {
    const { work, seconds } = result.spending;
    this.budget.work -= work;
    this.budget.seconds -= seconds;
    this.isCutShort ||= result.cutShort !== undefined;
    this.ended.done += result.count;
    this.ended.failed += result.failed;
    const affordable = Math.floor((TASK_SECONDS * result.count) / BLOCK_SIZE / Math.max(seconds, 1e-6));
    this.blocksPerTask = Math.max(1, Math.min(affordable, 4 * this.blocksPerTask, MAX_BLOCKS_PER_TASK));

    this.early.set(start, result);
    for (let next = this.early.get(this.merged); next && !this.isComplete; next = this.early.get(this.merged)) {
      this.early.delete(this.merged);
      this.merge(next);
    }
  }

  private merge({ count, cutShort, spending, runs, groups, failures, firstBlock, callSites }: BlocksResult): void {
    if (this.merged === 0) this.callSites = callSites;
    this.firstBlock ??= firstBlock;
    this.runs.paste(this.merged, runs);
    this.merged += count;
    mergeGroups(this.groups, groups);
    this.failures.push(...failures.slice(0, MAX_FAILURES - this.failures.length));
    const left = this.request.seeds.length - this.merged;
    if (spending.clockEndedARun) this.cutBy = 'clock';
    if (!cutShort || left === 0) return;
    this.cutBy ??= cutShort.by;
    this.skipReason = skipReasonOf(cutShort, left, this.request);
  }

  private reportProgress(onProgress: NonNullable<EvaluationOptions['onProgress']>): void {
    let { done, failed } = this.ended;
    for (const { progress } of this.workerStatuses) {
      done += progress.done;
      failed += progress.failed;
    }
    onProgress({ phase: 'running', done, failed, total: this.request.seeds.length });
  }
}

function skipReasonOf(cutShort: CutShort, left: number, { totalSeconds = 0 }: EvaluationRequest): string {
  const skipped = `${counted(left, 'seed was', 'seeds were')} skipped`;
  if ('inARow' in cutShort) {
    const failed = cutShort.by === 'hangs' ? 'hung' : 'ran out of memory';
    return `The solver ${failed} on ${counted(cutShort.inARow, 'seed')} in a row, so ${skipped} and there is no mean.`;
  }
  return cutShort.by === 'work'
    ? `The limit of ${counted(totalSeconds, 'second')} was reached, so ${skipped}.`
    : `The evaluation took too long on this computer, so ${skipped}. A faster computer may run more of them.`;
}
