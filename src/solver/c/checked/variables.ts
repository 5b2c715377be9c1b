import { STACK_BYTES } from '../artifact';
import { type CheckedArtifact, type Declaration, LOCAL_PREFIX } from './artifact';
import { FRAMES_START, HEADER, ORIGIN, SCRATCH_START, SHADOW } from './layout';
import type { CheckedMemory } from './memory';

/** A variable or a string literal, where it is in memory. */
export interface PlacedVariable extends Declaration {
  start: number;
  size: number;
  isLiteral?: boolean;
}

/** AddressSanitizer's record of a global: its address, its size, its size with the redzone, its name, and more. */
const GLOBAL_RECORD_BYTES = 32;
const ARRAY_HEADER_BYTES = 32;
/** An address this far from any variable belongs to none. */
const MAX_DISTANCE = 256;

/** Finds the variable at an address, from the records that AddressSanitizer leaves in memory. */
export class VariableFinder {
  readonly globals: PlacedVariable[] = [];

  constructor(
    private readonly artifact: CheckedArtifact,
    private readonly memory: CheckedMemory,
  ) {}

  /** Each of the solver's files does this as the program starts. */
  registerGlobals(records: number, count: number): void {
    const { memory, artifact, globals } = this;
    for (let at = records; at < records + count * GLOBAL_RECORD_BYTES; at += GLOBAL_RECORD_BYTES) {
      const [start, size, fullSize, nameAt] = [0, 4, 8, 12].map((offset) => memory.word(at + offset));
      memory.forbid(start + (size & ~7), start + fullSize, SHADOW.redzone);
      memory.allow(start + (size & ~7), size % 8);
      const declaration = artifact.globals.get(memory.text(nameAt));
      const place = artifact.program.variables.find(({ address }) => address === start)?.place;
      if (declaration)
        globals.push({ ...declaration, start, size, place, isLiteral: !declaration.name && declaration.isConstant });
    }
    // The linker keeps all constants together.
    const constants = globals.filter(({ isConstant }) => isConstant);
    const first = Math.min(FRAMES_START, ...constants.map(({ start }) => start));
    memory.set('readOnlyStart', first);
    memory.set('readOnlyBytes', Math.max(first, ...constants.map(({ start, size }) => start + size)) - first);
  }

  /** The variable that holds `address`, or else the nearest one. */
  near(address: number): PlacedVariable | undefined {
    const isLocal = address < STACK_BYTES || (address >= FRAMES_START && address < SCRATCH_START);
    let nearest: PlacedVariable | undefined;
    for (const variable of isLocal ? this.frameAt(address) : this.globals) {
      if (distance(variable, address) < (nearest ? distance(nearest, address) : MAX_DISTANCE)) nearest = variable;
    }
    return nearest;
  }

  /** The variable that an unset value came from. */
  ofOrigin(origin: number): Declaration | undefined {
    if (origin >= ORIGIN.result) return this.artifact.locals[origin - ORIGIN.result];
    return origin >= STACK_BYTES && origin < this.memory.heapStart ? this.named(this.memory.text(origin)) : undefined;
  }

  /** The variables after the nearest header below `address`. */
  private frameAt(address: number): PlacedVariable[] {
    const { memory } = this;
    const lowest = address < STACK_BYTES ? 0 : FRAMES_START;
    let start = address & ~15;
    const isHeader = (word: number): boolean =>
      word === HEADER.liveFrame || word === HEADER.returnedFrame || word === HEADER.array;
    // A header is in a redzone, unless its function has returned from the stack. A stale one may be in a live array.
    const hasEnded = address < memory.stackPointer;
    while (start >= lowest && !(isHeader(memory.word(start)) && (hasEnded || memory.shadowOf(start) > 0))) start -= 16;
    memory.bytesTouched += address - start;
    if (start < lowest) return [];
    if (memory.word(start) === HEADER.array) {
      const declaration = this.ofOrigin(memory.word(start + 8));
      return [{ ...declaration, shape: 'array', start: start + ARRAY_HEADER_BYTES, size: memory.word(start + 4) }];
    }
    // The count, and then of each variable: its offset, its size, the length of its name, and the name.
    const description = memory.text(memory.word(start + 4));
    return Array.from(description.matchAll(/ (\d+) (\d+) \d+ (\S*)/g), ([, offset, size, name]) => ({
      shape: 'variable',
      ...this.named(name),
      start: start + Number(offset),
      size: Number(size),
    }));
  }

  private named(name: string): Declaration | undefined {
    return name.startsWith(LOCAL_PREFIX) ? this.artifact.locals[parseInt(name.slice(LOCAL_PREFIX.length))] : undefined;
  }
}

/** 0 inside, and 1 for the first byte outside. */
export function distance({ start, size }: { start: number; size: number }, address: number): number {
  return Math.max(0, start - address, address - (start + size) + 1);
}
