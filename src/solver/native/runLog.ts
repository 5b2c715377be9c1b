import type { Incident } from '../incident';
import type { RunEnd } from '../solver';
import type { Frame, Stack } from '../source';
import { LOG, type RawLog, visitRecords } from './protocol';

/** Something that happened between two calls. */
export interface LogEvent {
  /** How many calls had been made. */
  call: number;
  what: string | Incident;
}

/** A run that is over, as its log tells it. */
export interface RunLog {
  /** For each call, its kind of record, its column and its row. */
  calls: number[];
  stacks: Stack[];
  events: LogEvent[];
  /** Variables that no longer hold their first values, by their place in the artifact. */
  changed: number[];
  randState?: number;
  /** Missing where the log breaks off. */
  end?: RunEnd | { kind: 'out-of-time'; stack: Stack } | { kind: 'too-large'; variable: number };
}

export const NUMBERS_PER_CALL = 3;
const MAX_STACKS_REMEMBERED = 50_000;

const FAULTS: Partial<Record<number, Incident['code']>> = {
  [LOG.HUNG]: 'infinite-loop',
  [LOG.NULL_POINTER]: 'null-pointer',
  [LOG.BAD_ADDRESS]: 'out-of-bounds',
  [LOG.DIVIDE_BY_ZERO]: 'divide-by-zero',
  [LOG.STACK_OVERFLOW]: 'stack-overflow',
  [LOG.OUT_OF_MEMORY]: 'out-of-memory',
  [LOG.ASSERTION_FAILED]: 'assertion-failed',
  [LOG.EXIT_CALLED]: 'exit-called',
  [LOG.CRASHED]: 'crashed',
};

/** Reads the logs of one executable. */
export class RunLogParser {
  private readonly stacks = new Map<string, Stack>();

  constructor(private readonly frames: readonly Frame[]) {}

  read(log: RawLog): RunLog {
    const runLog: RunLog = { calls: [], stacks: [], events: [], changed: [] };
    let stack = this.stackOf(new Int32Array());
    let detail: string | undefined;
    const addEvent = (what: LogEvent['what']): void => void runLog.events.push({ call: runLog.stacks.length, what });

    const readRecord = (kind: number, numbers: Int32Array): void => {
      const [first, second, third] = numbers;
      const code = FAULTS[kind];
      if (code) {
        const status = code === 'exit-called' ? first : undefined;
        runLog.end = { kind: 'fault', fault: { code, stack, detail, status } };
      } else if (kind === LOG.STACK) stack = this.stackOf(numbers);
      else if (kind === LOG.TEXT) detail = Buffer.from([...numbers]).toString();
      else if (kind === LOG.CHANGED) runLog.changed.push(first);
      else if (kind === LOG.RAND_STATE) runLog.randState = first;
      else if (kind === LOG.READS_STDIN) addEvent({ code: 'reads-stdin', stack });
      else if (kind === LOG.CLOCK_SEEDED) addEvent({ code: 'clock-seeded', stack });
      else if (kind === LOG.RETURNED) runLog.end = { kind: 'returned', point: { x: first, y: second } };
      else if (kind === LOG.STOPPED) runLog.end = { kind: 'stopped' };
      else if (kind === LOG.OUT_OF_TIME) runLog.end = { kind: 'out-of-time', stack };
      else if (kind === LOG.VARIABLE_TOO_LARGE) runLog.end = { kind: 'too-large', variable: first };
      else if (kind === LOG.BAD_INDEX) {
        addEvent({ code: 'out-of-bounds', stack, index: first * 2 ** 32 + (second >>> 0), length: third || undefined });
      }
    };

    for (const part of log) {
      if (typeof part === 'string') addEvent(part);
      else {
        visitRecords(part, (kind, start, end) => {
          if (kind !== LOG.VIEW && kind !== LOG.DECLARATION) return readRecord(kind, part.subarray(start, end));
          runLog.calls.push(kind, part[start], part[start + 1]);
          runLog.stacks.push(stack);
        });
      }
    }
    return runLog;
  }

  private stackOf(numbers: Int32Array): Stack {
    const key = numbers.join();
    let stack = this.stacks.get(key);
    if (!stack) {
      if (this.stacks.size >= MAX_STACKS_REMEMBERED) this.stacks.clear();
      this.stacks.set(key, (stack = [...numbers].flatMap((number) => this.frames[number] ?? [])));
    }
    return stack;
  }
}

/** How many calls two runs made alike before they parted. */
export function sharedCalls(a: RunLog, b: RunLog): number {
  const parting = a.calls.findIndex((number, index) => number !== b.calls[index]);
  return Math.floor((parting < 0 ? a.calls.length : parting) / NUMBERS_PER_CALL);
}
