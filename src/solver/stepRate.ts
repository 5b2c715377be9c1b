// Limits are given in seconds but counted in work, so that a result is the same on any machine under any load.

/** More than unoptimised gcc code does in a second on a fast server, so what would finish there finishes here. */
export const STEPS_PER_SECOND = 2_000_000_000;
/** What a call of the oracle counts as: a little less than the course's harness needs to fill a view. */
export const STEPS_PER_CALL = 200;
/** The clock ends only what has taken this many times its limit, such as work that no step counts. */
export const CLOCK_BACKSTOP_FACTOR = 20;

export function stepsIn(seconds: number): number {
  return seconds * STEPS_PER_SECOND;
}
