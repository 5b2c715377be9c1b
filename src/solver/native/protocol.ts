// What the engine and the harness in resources/native/ say to each other.
import type { LandscapeMap } from '../../terrain/landscape';

/** The kinds of record in a run's log. The harness knows them as LOG_STACK and so on. */
export const LOG = {
  STACK: 1,
  VIEW: 2,
  DECLARATION: 3,
  /** The detail of the fault that follows. */
  TEXT: 4,
  CHANGED: 5,
  BAD_INDEX: 6,
  READS_STDIN: 7,
  CLOCK_SEEDED: 8,
  RETURNED: 9,
  STOPPED: 10,
  HUNG: 11,
  OUT_OF_TIME: 12,
  NULL_POINTER: 13,
  BAD_ADDRESS: 14,
  DIVIDE_BY_ZERO: 15,
  STACK_OVERFLOW: 16,
  OUT_OF_MEMORY: 17,
  VARIABLE_TOO_LARGE: 18,
  ASSERTION_FAILED: 19,
  EXIT_CALLED: 20,
  CRASHED: 21,
  END: 22,
  /** Where `rand()` has a stream of its own, the state that it carries into the next run. */
  RAND_STATE: 23,
} as const;

/** Tells a packet of records from the printed text around it. */
export const PACKET_MARK = Buffer.from([0xff, 0x00, 0xc0, 0x4d, 0x74, 0x6e, 0xfe, 0x01]);
const HEADER_BYTES = PACKET_MARK.length + 4;
const MAX_PACKET_WORDS = 1 << 16;

export interface RunRequest {
  map: LandscapeMap;
  stream: Int32Array;
  /** Matters only where `rand()` has a stream of its own. */
  randState: number;
  callLimit: number;
  stopAtCall: number;
  wantsOutput: boolean;
  fill: number;
  /** Processor time without a call, after which the solver counts as hung. */
  quietMs: number;
  runMs: number;
  memoryMb: number;
  /** Asks a checked build to find the loop that hung after so many calls. */
  hangsAfterCall?: number;
  /** Variables to give their first values back, by their place in the artifact. */
  resets: number[];
}

/** In place of an order: has the solver started afresh. */
export const RESTART_ORDER = bytesOf(Int32Array.of(0));

export function encodeOrder(order: RunRequest): Buffer {
  const { map, resets } = order;
  const numbers = [
    [1, map.width, map.height, map.peak.x, map.peak.y],
    [order.callLimit, order.stopAtCall],
    [Number(order.wantsOutput), order.fill],
    [order.quietMs, order.runMs, order.memoryMb],
    [order.hangsAfterCall ?? -1, resets.length],
  ].flat();
  const head = Int32Array.from(numbers, (number) => Math.min(number, 2 ** 31 - 1));
  return Buffer.concat(
    [head, order.stream, Int32Array.of(order.randState), map.heights, Int32Array.from(resets)].map(bytesOf),
  );
}

/** Printed text and packets of records, in the order in which they were made. */
export type RawLog = (string | Int32Array)[];

/** Calls `visit` with each record's kind and the range of its numbers. */
export function visitRecords(packet: Int32Array, visit: (kind: number, start: number, end: number) => void): void {
  for (let at = 0; packet[at + 1] >= 0; at += 2 + packet[at + 1]) visit(packet[at], at + 2, at + 2 + packet[at + 1]);
}

/** Gathers one run's log from the harness's output. Text past `mostTextBytes` is dropped as it arrives. */
export class LogReader {
  readonly log: RawLog = [];
  isComplete = false;
  hasReturned = false;
  private pending: Buffer = Buffer.alloc(0);
  private readonly decoder = new TextDecoder();

  constructor(private maxTextBytes: number) {}

  add(chunk: Buffer): void {
    let bytes = this.pending.length > 0 ? Buffer.concat([this.pending, chunk]) : chunk;
    while (!this.isComplete) {
      const mark = bytes.indexOf(PACKET_MARK);
      // The last few bytes may be the start of a mark.
      const textBytes = mark >= 0 ? mark : Math.max(0, bytes.length - PACKET_MARK.length);
      this.addText(bytes.subarray(0, textBytes));
      bytes = bytes.subarray(textBytes);
      if (mark < 0 || bytes.length < HEADER_BYTES) break;
      const end = HEADER_BYTES + 4 * Math.min(bytes.readUInt32LE(PACKET_MARK.length), MAX_PACKET_WORDS);
      if (bytes.length < end) break;
      this.addPacket(new Int32Array(new Uint8Array(bytes.subarray(HEADER_BYTES, end)).buffer));
      bytes = bytes.subarray(end);
    }
    this.pending = bytes;
  }

  private addText(bytes: Buffer): void {
    if (bytes.length === 0 || this.maxTextBytes <= 0) return;
    this.log.push(this.decoder.decode(bytes.subarray(0, this.maxTextBytes), { stream: true }));
    this.maxTextBytes -= bytes.length;
  }

  private addPacket(packet: Int32Array): void {
    this.log.push(packet);
    visitRecords(packet, (kind) => {
      this.isComplete = kind === LOG.END;
      this.hasReturned ||= kind === LOG.RETURNED;
    });
  }
}

export function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}
