import type { Budget, CutShort, Spending } from '../tasks';
import type { Run } from './runner';

const MAX_FROM_THE_START = 5;
const MAX_IN_A_ROW = 10;
/** A hang that kept calling, or that only the clock could end, has cost seconds. */
const SLOW_HANG_WEIGHT = 3;
/** Memory is slow only where it is written to. With fewer steps than this, a run has not written to much of it. */
const STEPS_TO_FILL_MEMORY = 30_000;

/** Says when the rest of an evaluation is to be skipped: its budget is spent, or it is not worth the wait. */
export class TaskLimits {
  private readonly started = performance.now();
  private work = 0;
  private clockEndedARun = false;
  private streak?: { by: 'hangs' | 'memory'; length: number; weight: number };

  constructor(
    private readonly budget: Budget,
    private isFromTheStart: boolean,
  ) {}

  get spending(): Spending {
    return { work: this.work, seconds: (performance.now() - this.started) / 1000, clockEndedARun: this.clockEndedARun };
  }

  /** A streak is counted within one block, so that it does not depend on how the blocks are dealt to workers. */
  endStreak(): void {
    this.streak = undefined;
    this.isFromTheStart = false;
  }

  /** Where this gives a reason, the run ended too late to count. */
  overBudgetWith(run: Run): CutShort | undefined {
    this.work += run.work;
    this.clockEndedARun ||= run.endedByClock;
    if (this.work > this.budget.work) return { by: 'work' };
    if (this.budget.seconds !== Infinity && this.spending.seconds > this.budget.seconds) return { by: 'clock' };
    return undefined;
  }

  /** Where this gives a reason, the run is the last that counts. */
  slowStreakWith(run: Run): CutShort | undefined {
    const isHang = run.outcome === 'hung';
    const filledMemory = run.fault?.code === 'out-of-memory' && !run.isCopied && run.work > STEPS_TO_FILL_MEMORY;
    if (!isHang && !filledMemory) {
      this.endStreak();
      return undefined;
    }
    const by = isHang ? 'hangs' : 'memory';
    if (this.streak?.by !== by) this.streak = { by, length: 0, weight: 0 };
    const { streak } = this;
    streak.length++;
    streak.weight += isHang && run.fault?.detail !== undefined ? SLOW_HANG_WEIGHT : 1;
    if (streak.weight < (this.isFromTheStart ? MAX_FROM_THE_START : MAX_IN_A_ROW)) return undefined;
    return { by, inARow: streak.length };
  }
}
