import { counted } from '../numberText';
import type { Incident } from './incident';
import type { StartOptions } from './solver';
import type { Stack } from './source';
import { stepsIn } from './stepRate';

const STEPS_PER_REFUEL = 1_000_000;
/** Turns of any loop that are watched, after the limit, to see which loop is the endless one. */
const WATCHED_TURNS = 200_000;

/** Hands out the steps that the solver's countdown spends, and says when a run has taken too many, in all or without a call. */
export class HangDetector {
  /** In this run. Some may not have been spent yet. */
  stepsGiven = 0;
  private stepsSinceCall = 0;
  private turnsWatched = 0;
  private readonly watchedLoops = new Set<number>();
  private culprit?: Stack;

  constructor(
    private readonly limits: StartOptions['limits'],
    private readonly currentStack: () => Stack,
  ) {}

  runStarted(): void {
    this.stepsGiven = 0;
    this.oracleCalled();
  }

  oracleCalled(): void {
    this.stepsSinceCall = 0;
    if (this.turnsWatched === 0) return;
    this.turnsWatched = 0;
    this.watchedLoops.clear();
    this.culprit = undefined;
  }

  /** The next allowance, or the hang. `loopLine` is 0 outside the solver's own loops; `context` tells their callers. */
  refuel(loopLine: number, context: number): number | Incident {
    if (this.stepsSinceCall >= this.limits.steps) return this.watch(loopLine, context);
    if (this.stepsGiven > stepsIn(this.limits.seconds)) {
      return { code: 'infinite-loop', stack: this.currentStack(), detail: counted(this.limits.seconds, 'second') };
    }
    return this.allowance();
  }

  /** How many more times work of this size fits inside the run's limit. */
  affordableRepeats(steps: number): number {
    return Math.floor((stepsIn(this.limits.seconds) - this.stepsGiven) / steps);
  }

  /** Gives some steps to spend. */
  allowance(): number {
    const allowance = Math.min(STEPS_PER_REFUEL, this.limits.steps);
    this.stepsSinceCall += allowance;
    this.stepsGiven += allowance;
    return allowance;
  }

  /** The limit usually falls in an innocent inner loop. The outermost loop that still turns is the one to blame. */
  private watch(loopLine: number, context: number): number | Incident {
    const loop = context ^ loopLine;
    if (loopLine > 0 && !this.watchedLoops.has(loop) && this.watchedLoops.size < 1000) {
      this.watchedLoops.add(loop);
      const [frame, ...callers] = this.currentStack();
      const { culprit } = this;
      const depth = callers.length + 1;
      if (!culprit || depth < culprit.length || (depth === culprit.length && loopLine < culprit[0].line)) {
        this.culprit = [{ ...frame, line: loopLine }, ...callers];
      }
    }
    if (++this.turnsWatched < WATCHED_TURNS) return 0;
    return { code: 'infinite-loop', stack: this.culprit ?? this.currentStack() };
  }
}
