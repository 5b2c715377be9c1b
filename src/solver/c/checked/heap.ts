import type { Stack } from '../../source';
import { indexAt } from '../artifact';
import { FRAMES_START, ORIGIN, SHADOW } from './layout';
import type { CheckedMemory } from './memory';

/** As `enum block_kind` in toolchain/checked/library.c. */
export const BLOCK_KIND = { library: 0, set: 1, unset: 2 };

const ALIGNMENT = 64;
/** Freed blocks are not used again until there are this many bytes of them, so that a use after free is seen. */
const QUARANTINE_BYTES = 4 * 1024 * 1024;
/** With its shadows it takes three times this, which must fit into a small container beside a full scored run. */
const MAX_HEAP_BYTES = 40 * 1024 * 1024;

export interface Block {
  readonly start: number;
  /** With the redzone after it. */
  readonly capacity: number;
  size: number;
  /** False for a block that the C library keeps for itself, such as a FILE. */
  isSolvers: boolean;
  allocatedAt: Stack;
  freedAt?: Stack;
}

/** A checked program's malloc. What it knows of each block is kept here, where the solver can't damage it. */
export class Heap {
  /** The end of the last block. */
  top: number;
  /** The solver's blocks that are neither freed nor known to be lost. */
  private readonly live = new Set<Block>();
  /** In the order of their addresses. */
  private readonly blocks: Block[] = [];
  private readonly starts: number[] = [];
  private readonly quarantine = new Set<Block>();
  private quarantinedBytes = 0;
  /** By capacity. */
  private readonly spares = new Map<number, Block[]>();
  private readonly origins: Stack[] = [];

  constructor(private readonly memory: CheckedMemory) {
    this.top = roundedUp(memory.heapStart, ALIGNMENT) + ALIGNMENT;
    memory.forbid(this.top - ALIGNMENT, this.top, SHADOW.redzone);
    memory.set('heapTop', this.top);
  }

  /** Undefined where there is no room. */
  allocate(size: number, kind: number, stack: Stack): Block | undefined {
    const { memory } = this;
    // Eight sizes for each power of two, so that a freed block soon fits another request.
    const capacity = roundedUp(size + ALIGNMENT, Math.max(ALIGNMENT, 2 ** Math.floor(Math.log2(size + 1) - 3)));
    this.endQuarantines();
    const spare = this.spares.get(capacity)?.pop();
    if (spare) memory.clear(spare.start, spare.start + capacity);
    else if (this.top + capacity > Math.min(memory.heapStart + MAX_HEAP_BYTES, FRAMES_START)) return undefined;

    const start = spare?.start ?? this.top;
    const block: Block = { start, capacity, size, isSolvers: kind !== BLOCK_KIND.library, allocatedAt: stack };
    if (!spare) {
      this.starts.push(start);
      memory.set('heapTop', (this.top += capacity));
    }
    this.blocks[indexAt(this.starts, start)] = block;
    memory.forbid(start + (size & ~7), start + capacity, SHADOW.redzone);
    memory.allow(start, size);
    if (kind === BLOCK_KIND.unset) memory.markUnset(start, size, this.originFor(stack));
    if (block.isSolvers) this.live.add(block);
    return block;
  }

  free(block: Block, stack: Stack): void {
    block.freedAt = stack;
    this.memory.forbid(block.start, block.start + block.size, SHADOW.freed);
    this.live.delete(block);
    this.quarantine.add(block);
    this.quarantinedBytes += block.capacity;
  }

  /** The block that an address is in, or in the redzone after. */
  blockAt(address: number): Block | undefined {
    return address < this.top ? this.blocks[indexAt(this.starts, address)] : undefined;
  }

  /** The block whose end or start is nearest. */
  blockNear(address: number): Block | undefined {
    if (address < this.memory.heapStart || address >= FRAMES_START) return undefined;
    const index = indexAt(this.starts, address);
    const [before, after] = [this.blocks[index], this.blocks[index + 1]];
    if (!before || !after) return address < this.top ? (before ?? after) : undefined;
    return address - before.start - before.size <= after.start - address ? before : after;
  }

  /** Where the block that an unset value came from was allocated. */
  allocationOf(origin: number): Stack | undefined {
    return this.origins[origin - ORIGIN.allocation];
  }

  /** The blocks that no pointer leads to from `roots` any more, each once. Any word may be a pointer. */
  newlyLost(roots: readonly { start: number; size: number }[]): Block[] {
    const unreached = new Set(this.live);
    const toSearch = [...roots];
    for (let range = toSearch.pop(); range && unreached.size > 0; range = toSearch.pop()) {
      for (let at = range.start; at + 4 <= range.start + range.size; at += 4) {
        const word = this.memory.word(at);
        const block = word > this.memory.heapStart ? this.blockAt(word) : undefined;
        if (block && unreached.delete(block)) toSearch.push(block);
      }
      this.memory.bytesTouched += 4 * range.size;
    }
    for (const block of unreached) this.live.delete(block);
    return [...unreached];
  }

  private endQuarantines(): void {
    for (const block of this.quarantinedBytes > QUARANTINE_BYTES ? this.quarantine : []) {
      this.quarantine.delete(block);
      this.quarantinedBytes -= block.capacity;
      const spares = this.spares.get(block.capacity);
      if (spares) spares.push(block);
      else this.spares.set(block.capacity, [block]);
      if (this.quarantinedBytes <= QUARANTINE_BYTES / 2) return;
    }
  }

  private originFor(stack: Stack): number {
    const known = this.origins.lastIndexOf(stack);
    return ORIGIN.allocation + (known >= 0 ? known : this.origins.push(stack) - 1);
  }
}

function roundedUp(value: number, unit: number): number {
  return Math.ceil(value / unit) * unit;
}
