import type { Run } from './runner';

const MAX_FROM_THE_START = 5;
const MAX_IN_A_ROW = 10;
/** A hang that only the clock could end has cost seconds. */
const SLOW_HANG_WEIGHT = 3;

/** Hangs in a row within one block. Too many, and the rest of the evaluation is not worth the wait. */
export class HangStreak {
  length = 0;
  private weight = 0;

  constructor(private isFromTheStart: boolean) {}

  isTooLongWith({ outcome, fault }: Run): boolean {
    if (outcome !== 'hung') {
      this.length = this.weight = 0;
      this.isFromTheStart = false;
      return false;
    }
    this.length++;
    this.weight += fault?.detail === undefined ? 1 : SLOW_HANG_WEIGHT;
    return this.weight >= (this.isFromTheStart ? MAX_FROM_THE_START : MAX_IN_A_ROW);
  }
}
