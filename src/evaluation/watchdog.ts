import { COURSE_ASSIGNMENT } from '../assignment/assignment';
import { BusyStopwatch } from '../solver/busyStopwatch';
import type { Incident } from '../solver/incident';
import { CLOCK_BACKSTOP_FACTOR } from '../solver/stepRate';
import { counted } from '../numberText';
import type { WorkerStatus } from './workerStatus';
import type { TaskSetup } from './tasks';

export const TICK_MS = 100;
/** A solver stops itself at its limit. The watchdog waits this much longer. */
const GRACE_SECONDS = 3;
/** A script can be stuck where its steps are not counted, as in a regular expression. */
const SCRIPT_QUIET_SECONDS = 2;

/** It counts ticks instead of reading the clock, so a machine that sleeps hangs no solver. */
class TickTimer {
  private ticks = 0;
  private readonly stopwatch = new BusyStopwatch();

  tick(): void {
    this.ticks++;
  }

  /** By the processor's time. A solver that waits, or has a process of its own, uses almost none: there the ticks decide. */
  hasReached(seconds: number): boolean {
    const [passed, busy] = [(this.ticks * TICK_MS) / 1000, this.stopwatch.seconds()];
    return passed >= seconds && (busy >= seconds || busy * CLOCK_BACKSTOP_FACTOR < passed);
  }
}

/** The backstop for hangs. */
export class Watchdog {
  private run = 0;
  private calls = 0;
  private sinceStart = new TickTimer();
  private sinceCall = new TickTimer();
  private readonly runSeconds: number;
  private readonly quietSeconds: number;

  constructor(
    private readonly workerStatus: WorkerStatus,
    { assignment: { limits }, solver }: TaskSetup,
  ) {
    const patience = Math.ceil(limits.steps / COURSE_ASSIGNMENT.limits.steps);
    // The system compiler's code counts no steps, so its limit is by the clock already.
    this.runSeconds = limits.seconds * (solver?.artifact.kind === 'native' ? 1 : CLOCK_BACKSTOP_FACTOR);
    this.quietSeconds = solver?.source.language === 'script' ? SCRIPT_QUIET_SECONDS * patience : Infinity;
  }

  /** The hang, once there is one. */
  tick(): Incident | undefined {
    const { run, calls, isRunning } = this.workerStatus;
    const isSameRun = isRunning && run === this.run;
    if (isSameRun) this.sinceStart.tick();
    else this.sinceStart = new TickTimer();
    if (isSameRun && calls === this.calls) this.sinceCall.tick();
    else this.sinceCall = new TickTimer();
    this.run = run;
    this.calls = calls;
    if (this.sinceCall.hasReached(this.quietSeconds)) return hangAfter(this.quietSeconds);
    return this.sinceStart.hasReached(this.runSeconds + GRACE_SECONDS) ? hangAfter(this.runSeconds) : undefined;
  }
}

function hangAfter(seconds: number): Incident {
  return { code: 'infinite-loop', stack: [], detail: counted(seconds, 'second') };
}
