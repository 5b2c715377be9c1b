import type { Landscape } from '../terrain/landscape';
import { type CallKind, record, RIGHT_DECLARATION, type Trace, VIEW, WRONG_DECLARATION } from './trace';

/** The course's count stops once it exceeds the number of cells. An assignment may answer fewer calls than that. */
export function callLimitOf({ width, height }: Landscape, answeredCalls: number = Infinity): number {
  return Math.min(width * height, answeredCalls - 1);
}

/** Answers the calls of one run, and records them in `trace`. */
export class Oracle {
  /** All calls, also the dead ones that come after the last answer. */
  attempts = 0;

  constructor(
    private readonly landscape: Landscape,
    private readonly viewSize: number,
    /** Calls 1 to callLimit + 1 are answered. */
    readonly callLimit: number,
    readonly trace: Trace,
  ) {
    trace.length = 0;
  }

  /** A solver that has made as many dead calls again as the limit is not going to stop by itself. */
  get lastAttempt(): number {
    return this.callLimit + 1 + Math.max(1, this.callLimit);
  }

  /** False for a dead call, which leaves the view untouched. */
  generateView(target: Float32Array, offset: number, centerY: number, centerX: number): boolean {
    if (this.attempts++ > this.callLimit) return false;
    record(this.trace, VIEW, centerX, centerY);
    this.landscape.readView(target, offset, centerX, centerY, this.viewSize);
    return true;
  }

  declarePeak(x: number, y: number): boolean {
    if (this.attempts++ > this.callLimit) return false;
    const isPeak = x === this.landscape.peak.x && y === this.landscape.peak.y;
    record(this.trace, isPeak ? RIGHT_DECLARATION : WRONG_DECLARATION, x, y);
    return isPeak;
  }

  /** How many times the last `count` calls could be made again with the same answers, up to call `lastCall`. */
  possibleRepeats(count: number, lastCall: number): number {
    const lastAnswered = this.callLimit + 1;
    const wereAllDead = this.attempts - count >= lastAnswered;
    return Math.max(0, Math.floor((Math.min(lastCall, wereAllDead ? Infinity : lastAnswered) - this.attempts) / count));
  }

  /** Counts the last `count` calls as made again, `times` over. */
  repeat(count: number, times: number): void {
    const { trace } = this;
    const wereAnswered = this.attempts === trace.length;
    this.attempts += count * times;
    while (wereAnswered && trace.length < this.attempts) {
      const earlier = trace.length - count;
      record(trace, trace.kinds[earlier] as CallKind, trace.xs[earlier], trace.ys[earlier]);
    }
  }
}
