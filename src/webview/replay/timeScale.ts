/** A longer run has usually lost its way early, and on an even scale the calls that show how would share one pixel. */
const MAX_EVEN_CALLS = 1000;
/** On the stretched scale, about this many first calls are evenly spaced. */
const FIRST_CALLS = 8;

/** Between calls and their places along the timeline, which run from 0 to 1. */
export interface TimeScale {
  isStretched: boolean;
  placeOf(call: number): number;
  callAt(place: number): number;
}

export function timeScale(lastCall: number): TimeScale {
  const isStretched = lastCall > MAX_EVEN_CALLS;
  const lengthTo = (call: number): number => (isStretched ? Math.log1p(call / FIRST_CALLS) : call);
  const callAfter = (length: number): number => (isStretched ? FIRST_CALLS * Math.expm1(length) : length);
  const whole = lengthTo(lastCall);
  return {
    isStretched,
    placeOf: (call) => (lastCall === 0 ? 0 : lengthTo(Math.min(call, lastCall)) / whole),
    callAt: (place) => Math.round(callAfter(place * whole)),
  };
}
