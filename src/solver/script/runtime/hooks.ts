import { BusyStopwatch } from '../../busyStopwatch';
import { HangDetector } from '../../hangDetector';
import type { Incident } from '../../incident';
import type { StartOptions } from '../../solver';
import type { Stack } from '../../source';
import type { RunContext } from './runContext';
import { MEGABYTE, MemoryMonitor } from './memoryMonitor';

/** `opened`: indexed in its turn. `computed`: used in arithmetic or compared by size. `kept`: stored or passed on. */
export type ElementUse = 'opened' | 'computed' | 'kept';

/** Weighed so that a script reaches the limit on steps about as soon as a C solver does. */
const STEPS = { turn: 2, call: 8 };
const STEPS_BETWEEN_CHECKS = 1000;
/** Some steps are slow. This comes just before the engine's watchdog would end the worker, which can name no line. */
const QUIET_SECONDS = 1.5;
/** Reading the processor's time is slow, so it is read only this often, and never between calls that come sooner. */
const MILLISECONDS_BETWEEN_READINGS = 20;
const STEPS_PER_QUIET_SPELL = 100_000_000;
const BYTES_PER_ELEMENT = 8;

function mix(context: number, site: number): number {
  // Thirty bits keep it a small integer, which costs no allocation.
  return (Math.imul(context ^ (context >>> 15), 0x2c1b3c6d) + site) & 0x3fffffff;
}

/** What compiler/instrument.ts makes a solver call. A `context` is a hash of the calls that led to a place. */
export class RuntimeHooks {
  context = 0;
  /** The latest of each in this run. They explain a fault that follows from them. */
  zeroDivision?: Stack;
  missingRow?: Incident;
  thrownAt?: Stack;
  private fuel = 0;
  private reserve = 0;
  private quiet?: { readAt: number; stopwatch?: BusyStopwatch };
  private limits!: StartOptions['limits'];
  private hangDetector!: HangDetector;
  private readonly memoryMonitor = new MemoryMonitor();

  constructor(
    private readonly runContext: RunContext,
    private readonly viewSize: number,
  ) {}

  runStarted(limits: StartOptions['limits']): void {
    if (limits !== this.limits) this.hangDetector = new HangDetector(limits, () => this.runContext.stacks.now());
    this.limits = limits;
    this.hangDetector.runStarted();
    this.memoryMonitor.runStarted();
    this.context = this.fuel = this.reserve = 0;
    this.zeroDivision = this.missingRow = this.thrownAt = this.quiet = undefined;
  }

  get stepsTaken(): number {
    return this.hangDetector.stepsGiven - this.reserve - this.fuel;
  }

  oracleCalled(): void {
    this.quiet = undefined;
    this.hangDetector.oracleCalled();
  }

  turn(context: number, line: number): void {
    if ((this.fuel -= STEPS.turn) < 0) this.refuel(line, context);
  }

  enter(): number {
    if ((this.fuel -= STEPS.turn) < 0) this.refuel(0, 0);
    return this.context;
  }

  call<T>(context: number, site: number, lastArgument: T): T {
    this.fuel -= STEPS.call;
    this.context = mix(context, site);
    return lastArgument;
  }

  /** `size` is a length, or something that has one. A single array can be too large to wait for the next check. */
  newArray(size: unknown): unknown {
    const length = typeof size === 'number' ? size : (size as ArrayLike<unknown> | undefined)?.length;
    if (Number(length) * BYTES_PER_ELEMENT > this.limits.memoryMb * MEGABYTE)
      this.runContext.fail({ code: 'out-of-memory' });
    if (Number(length) > STEPS_BETWEEN_CHECKS) this.checkMemory(performance.now());
    return size;
  }

  element(array: unknown[], index: number, use: ElementUse, context: number, site: number): unknown {
    const value = array[index];
    if (value === undefined) this.noteMissing(array, index, use, mix(context, -site));
    return value;
  }

  divisor(value: unknown, context: number, site: number): unknown {
    if (value === 0) this.zeroDivision = this.runContext.stacks.at(mix(~context, site));
    return value;
  }

  thrown(value: unknown): unknown {
    this.thrownAt = this.runContext.stacks.now();
    return value;
  }

  clockSeed(reading: unknown): unknown {
    this.runContext.warnOnce('clock', () => ({ code: 'clock-seeded' }));
    return reading;
  }

  private noteMissing(array: unknown[], index: number, use: ElementUse, place: number): void {
    const isArray = Array.isArray(array) || ArrayBuffer.isView(array);
    if (!isArray || typeof index !== 'number') return;
    const { length } = array;
    if (Number.isInteger(index) && index >= 0 && index < length) return;
    const incident = { code: 'out-of-bounds', index, length } as const;
    if (use === 'opened') this.missingRow = { ...incident, stack: this.runContext.stacks.at(place) };
    // A value that is only kept may yet be tested for undefined, which nobody does with the cells of a view.
    else if (use === 'computed' || (length === this.viewSize && typeof array[0] === 'number')) {
      this.runContext.warnOnce(place, () => incident);
    }
  }

  private checkMemory(now: number): void {
    if (this.memoryMonitor.exceeds(this.limits.memoryMb, now)) this.runContext.fail({ code: 'out-of-memory' });
  }

  private hasBeenQuietFor(seconds: number, now: number): boolean {
    const quiet = (this.quiet ??= { readAt: now });
    if (now - quiet.readAt < MILLISECONDS_BETWEEN_READINGS) return false;
    quiet.readAt = now;
    return (quiet.stopwatch ??= new BusyStopwatch()).seconds() > seconds;
  }

  private refuel(loopLine: number, context: number): void {
    const { runContext, limits } = this;
    if (runContext.end) runContext.stop(runContext.end);
    const now = performance.now();
    this.checkMemory(now);
    const patience = QUIET_SECONDS * Math.ceil(limits.steps / STEPS_PER_QUIET_SPELL);
    if (this.hasBeenQuietFor(patience, now)) {
      // A loop that is filling the memory gets the same verdict on a slow machine as on a fast one.
      if (this.memoryMonitor.hasGrown) runContext.fail({ code: 'out-of-memory' });
      runContext.fail({ code: 'infinite-loop', detail: `${patience} seconds` });
    }
    if (this.reserve <= 0) {
      const allowance = this.hangDetector.refuel(loopLine, context);
      if (typeof allowance !== 'number') return runContext.fail(allowance);
      this.reserve = allowance;
    }
    this.fuel = Math.min(this.reserve, STEPS_BETWEEN_CHECKS);
    this.reserve -= this.fuel;
  }
}
