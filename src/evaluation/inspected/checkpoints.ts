import type { MachineState } from '../../solver/c/inspect/runtime/machine';
import { sizeOfImages } from '../../solver/c/inspect/runtime/memoryImage';

/** A few milliseconds of running. */
const FIRST_INTERVAL = 150_000;
const MAX_CHECKPOINTS = 256;
const MAX_BYTES = 128 * 1024 * 1024;
/** Adding up the sizes is slow enough to be done only now and then. */
const WEIGHED_EVERY = 8;

/** A run at one moment. */
export interface Checkpoint {
  time: number;
  /** The calls of the oracle that had been made. */
  calls: number;
  machine: MachineState;
  /** Puts back all that is outside the program: the oracle, the random numbers, the clock and the printed text. */
  restoreHost(): void;
}

/** Checkpoints spread evenly over a run. Where they would take too much memory, every second one is dropped. */
export class Checkpoints {
  /** How much effort there should be between two. */
  interval = FIRST_INTERVAL;
  private list: Checkpoint[] = [];

  get latest(): Checkpoint | undefined {
    return this.list.at(-1);
  }

  /** The first checkpoint, which is the start of the run, stands in where none passes the test. */
  lastWhere(test: (checkpoint: Checkpoint) => boolean): Checkpoint | undefined {
    return this.list.findLast(test) ?? this.list[0];
  }

  add(checkpoint: Checkpoint): void {
    const count = this.list.push(checkpoint);
    const bytes = (): number => sizeOfImages(this.list.flatMap(({ machine }) => [machine.memory, machine.marks]));
    if (count <= MAX_CHECKPOINTS && (count % WEIGHED_EVERY > 0 || bytes() <= MAX_BYTES)) return;
    this.list = this.list.filter((_, index) => index % 2 === 0 || index === count - 1);
    this.interval *= 2;
  }
}

/** Saves the fields of some objects, and gives the function that puts them back. Lists and sets are copied. */
export function saveFields(objects: object[]): () => void {
  const copyOf = (value: unknown): unknown =>
    Array.isArray(value) ? value.slice() : value instanceof Set ? new Set(value) : value;
  const copyFields = (object: object): object =>
    Object.fromEntries(Object.entries(object).map(([key, value]) => [key, copyOf(value)]));
  const saved = objects.map(copyFields);
  return () => objects.forEach((object, index) => Object.assign(object, copyFields(saved[index])));
}
