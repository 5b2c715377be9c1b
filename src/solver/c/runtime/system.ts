import { ERROR, fileCalls, type SystemCall } from './fileCalls';
import type { RunContext } from './runContext';
import type { VirtualClock } from '../../virtualClock';

const WALL_CLOCK = 0;

/** The solver's whole operating system: input that is at its end, output, files in memory, a virtual clock and exit. */
export function systemCalls(runContext: RunContext, clock: VirtualClock): Record<string, SystemCall> {
  const memory = (): DataView => new DataView(runContext.memory.buffer);
  return {
    ...fileCalls(runContext),
    clock_time_get(id: number, _precision: bigint, timeAt: number): number {
      memory().setBigUint64(timeAt, clock.readNanoseconds(id === WALL_CLOCK, runContext.stack()), true);
      return ERROR.none;
    },
    poll_oneoff(subscriptionAt: number, eventAt: number, _count: number, countAt: number): number {
      clock.sleep(Number(memory().getBigUint64(subscriptionAt + 24, true)) / 1e6);
      new Uint8Array(runContext.memory.buffer, eventAt, 32).fill(0);
      memory().setUint32(countAt, 1, true);
      return ERROR.none;
    },
    environ_sizes_get(countAt: number, bytesAt: number): number {
      for (const at of [countAt, bytesAt]) memory().setUint32(at, 0, true);
      return ERROR.none;
    },
    random_get: () => ERROR.none,
    proc_exit: (status: number) => runContext.fail({ code: 'exit-called', status }),
  };
}

/** Answers every other system call. */
export function refuseSystemCall(): number {
  return ERROR.badDescriptor;
}
