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

/** The backstop for hangs. It counts ticks instead of reading the clock, so a machine that sleeps hangs no solver. */
export class Watchdog {
  private run = 0;
  private calls = 0;
  private ticksInRun = 0;
  private sinceCall = new BusyStopwatch();
  private ticksSinceCall = 0;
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
    this.ticksInRun = isSameRun ? this.ticksInRun + 1 : 0;
    this.ticksSinceCall = isSameRun && calls === this.calls ? this.ticksSinceCall + 1 : 0;
    if (this.ticksSinceCall === 0) this.sinceCall = new BusyStopwatch();
    this.run = run;
    this.calls = calls;
    if (this.isQuietTooLong()) return hangAfter(this.quietSeconds);
    const isOverdue = this.ticksInRun * TICK_MS >= (this.runSeconds + GRACE_SECONDS) * 1000;
    return isOverdue ? hangAfter(this.runSeconds) : undefined;
  }

  /** By the processor's time. A script that waits for something uses almost none, so there the ticks decide. */
  private isQuietTooLong(): boolean {
    const [passed, busy] = [(this.ticksSinceCall * TICK_MS) / 1000, this.sinceCall.seconds()];
    return passed >= this.quietSeconds && (busy >= this.quietSeconds || busy * CLOCK_BACKSTOP_FACTOR < passed);
  }
}

function hangAfter(seconds: number): Incident {
  return { code: 'infinite-loop', stack: [], detail: counted(seconds, 'second') };
}
