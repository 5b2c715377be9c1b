import type { RunContext } from './runContext';
import type { VirtualClock } from '../../virtualClock';

const SUCCESS = 0;
const BAD_DESCRIPTOR = 8;
const STDIN = 0;
const STDERR = 2;
const WALL_CLOCK = 0;
const CHARACTER_DEVICE = 2;

type SystemCall = (...args: never[]) => number;

/** The solver's whole operating system: input that is at its end, output, a virtual clock and exit. */
export function systemCalls(runContext: RunContext, clock: VirtualClock): Record<string, SystemCall> {
  const memory = (): DataView => new DataView(runContext.memory.buffer);
  let decoder: TextDecoder | undefined;
  return {
    fd_write(descriptor: number, vectors: number, count: number, writtenAt: number): number {
      const view = memory();
      let written = 0;
      for (let at = vectors; at < vectors + 8 * count; at += 8) {
        const length = view.getUint32(at + 4, true);
        written += length;
        if (descriptor > STDERR || !runContext.host.wantsOutput) continue;
        const bytes = new Uint8Array(view.buffer, view.getUint32(at, true), length);
        runContext.host.print((decoder ??= new TextDecoder()).decode(bytes, { stream: true }));
      }
      view.setUint32(writtenAt, written, true);
      return SUCCESS;
    },
    fd_read(descriptor: number, _vectors: number, _count: number, readAt: number): number {
      if (descriptor !== STDIN) return BAD_DESCRIPTOR;
      runContext.warnOnce('stdin', () => ({ code: 'reads-stdin' }));
      memory().setUint32(readAt, 0, true);
      return SUCCESS;
    },
    fd_fdstat_get(_descriptor: number, statusAt: number): number {
      new Uint8Array(runContext.memory.buffer, statusAt, 24).fill(0)[0] = CHARACTER_DEVICE;
      return SUCCESS;
    },
    fd_close: () => SUCCESS,
    clock_time_get(id: number, _precision: bigint, timeAt: number): number {
      memory().setBigUint64(timeAt, clock.readNanoseconds(id === WALL_CLOCK, runContext.stack()), true);
      return SUCCESS;
    },
    poll_oneoff(subscriptionAt: number, eventAt: number, _count: number, countAt: number): number {
      clock.sleep(Number(memory().getBigUint64(subscriptionAt + 24, true)) / 1e6);
      new Uint8Array(runContext.memory.buffer, eventAt, 32).fill(0);
      memory().setUint32(countAt, 1, true);
      return SUCCESS;
    },
    environ_sizes_get(countAt: number, bytesAt: number): number {
      for (const at of [countAt, bytesAt]) memory().setUint32(at, 0, true);
      return SUCCESS;
    },
    random_get: () => SUCCESS,
    proc_exit: (status: number) => runContext.fail({ code: 'exit-called', status }),
  };
}

/** Answers every other system call: there are no files. */
export function refuseSystemCall(): number {
  return BAD_DESCRIPTOR;
}
