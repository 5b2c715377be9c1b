// Says what a bad access, free or use of an unset value was, from what is at its address.
import { blankComments } from '../../comments';
import type { Incident, MemoryFault } from '../../incident';
import { type SolverSource, type SourcePlace, type Stack, textOfLine } from '../../source';
import type { Declaration } from './artifact';
import type { Block, Heap } from './heap';
import { ACCESS, SHADOW } from './layout';
import type { CheckedMemory } from './memory';
import { distance, type PlacedVariable, type VariableFinder } from './variables';

export type Fault = Omit<Incident, 'stack'> & { memory: MemoryFault };

const ASSIGNMENT = /([A-Za-z_](?:\w|\.|->|\[[^\]]*\])*)\s*=\s*(?:\([^()]*\)\s*)?(?:\w*alloc|strn?dup|fopen)\s*\(/g;
/** glibc writes its own pointers over the start of a freed block. */
const OVERWRITTEN_BY_FREE = 16;
/** Past a local array, a write this far most likely reaches the address that its function returns to. */
const REACHES_RETURN_ADDRESS = 128;

export class FaultDescriber {
  constructor(
    private readonly source: SolverSource,
    private readonly memory: CheckedMemory,
    private readonly heap: Heap,
    private readonly variables: VariableFinder,
  ) {}

  /** `base` is the pointer before any index was added, so it says which array was meant. */
  access(address: number, base: number, flags: number): Fault {
    const access = flags & ACCESS.write ? 'write' : 'read';
    const block = this.heap.blockNear(base);
    const variable = block ? undefined : this.variables.near(base);
    if (block) return { access, ...this.blockAccess(block, address, flags) };
    if (variable) return { access, ...this.variableAccess(variable, address, flags) };
    return { code: 'out-of-bounds', access, memory: { kind: 'wild-pointer' } };
  }

  /** Undefined where `address` may be freed. */
  release(address: number): Fault | undefined {
    const block = this.heap.blockAt(address);
    if (block?.start === address && !block.freedAt) return undefined;
    const fault = { code: 'invalid-free', crashesHarness: true } as const;
    if (!block) return { ...fault, ...namesOf(this.variables.near(address)), memory: { kind: 'not-allocated' } };
    const kind = block.start !== address ? 'inside-block' : block.isSolvers ? 'freed-twice' : 'closed-twice';
    return { ...fault, ...this.namesOfBlock(block), memory: { kind } };
  }

  unset(origin: number): Fault {
    const allocatedAt = this.heap.allocationOf(origin);
    if (allocatedAt) {
      const names = this.namesOfBlock({ allocatedAt, isSolvers: true });
      return { code: 'uninitialized', ...names, memory: { kind: 'unset', of: 'block' } };
    }
    const variable = this.variables.ofOrigin(origin);
    if (variable?.isResult) return { code: 'missing-return', name: variable.owner, memory: { kind: 'no-return' } };
    return {
      code: 'uninitialized',
      ...namesOf(variable),
      memory: { kind: 'unset', of: variable?.shape ?? 'variable' },
    };
  }

  /** What the line that allocated a block assigned it to. */
  nameOfBlock([place]: Stack): string | undefined {
    const names = Array.from(this.codeAt(place).matchAll(ASSIGNMENT), ([, name]) => name);
    return names.length === 1 ? names[0] : undefined;
  }

  /** The array that is indexed at a column. A rewrite may have moved the columns of a line. */
  nameOfIndexed(place: SourcePlace, column: number): string | undefined {
    const indexed = [...this.codeAt(place).matchAll(/([A-Za-z_]\w*)\s*\[/g)];
    const names = new Set(indexed.map(([, name]) => name));
    return indexed.find(({ index }) => index === column - 1)?.[1] ?? (names.size === 1 ? indexed[0][1] : undefined);
  }

  codeAt(place: SourcePlace | undefined): string {
    return blankComments((place && textOfLine(this.source.files, place)) ?? '');
  }

  private blockAccess(block: Block, address: number, flags: number): Fault {
    const offset = address - block.start;
    const names = this.namesOfBlock(block);
    if (block.freedAt) {
      const crashesHarness =
        block.isSolvers && offset < OVERWRITTEN_BY_FREE && (flags & ACCESS.pointer) !== 0 && !(flags & ACCESS.write);
      return {
        code: 'use-after-free',
        ...names,
        crashesHarness,
        memory: { kind: block.isSolvers ? 'freed' : 'closed' },
      };
    }
    // glibc rounds a block up, and keeps the size of each block just before it.
    const usable = Math.max(24, Math.ceil((block.size + 8) / 16) * 16 - 8);
    const crashesHarness = (flags & ACCESS.write) !== 0 && (offset >= usable || offset < 0);
    const memory = { ...overrun('block', block, address), elementBytes: elementBytesOf(flags) };
    return { code: 'out-of-bounds', ...names, crashesHarness, memory };
  }

  private variableAccess(variable: PlacedVariable, address: number, flags: number): Fault {
    const { start, size, owner, shape, length, hasRows, isLiteral } = variable;
    const names = namesOf(variable);
    const shadow = this.memory.shadowOf(start);
    if (shadow === SHADOW.returned || start < this.memory.stackPointer) {
      return { code: 'use-after-free', ...names, memory: { kind: 'returned', from: owner } };
    }
    if (shadow === SHADOW.outOfScope) return { code: 'use-after-free', ...names, memory: { kind: 'out-of-scope' } };
    if (distance(variable, address) === 0 && variable.isConstant) {
      return {
        code: 'read-only-write',
        ...names,
        crashesHarness: true,
        memory: { kind: isLiteral ? 'literal' : 'constant' },
      };
    }
    const of = isLiteral ? 'literal' : shape === 'array' ? 'array' : 'variable';
    const elementBytes = of !== 'array' ? undefined : length ? size / length : elementBytesOf(flags);
    const isFarPastLocal = owner !== undefined && address >= start + size + REACHES_RETURN_ADDRESS;
    const crashesHarness = (flags & ACCESS.write) !== 0 && isFarPastLocal;
    return {
      code: 'out-of-bounds',
      ...names,
      crashesHarness,
      memory: { ...overrun(of, variable, address), elementBytes, hasRows },
    };
  }

  private namesOfBlock({
    allocatedAt,
    freedAt,
    isSolvers,
  }: Pick<Block, 'allocatedAt' | 'freedAt' | 'isSolvers'>): Partial<Incident> {
    const [allocated, freed] = isSolvers ? ['Allocated here', 'Freed here'] : ['Opened here', 'Closed here'];
    return {
      name: this.nameOfBlock(allocatedAt),
      related: [...noted(allocatedAt[0], allocated), ...noted(freedAt?.[0], freed)],
    };
  }
}

function namesOf(variable?: Declaration): Partial<Incident> {
  return { name: variable?.name, related: noted(variable?.place, `'${variable?.name}' is declared here`) };
}

function noted(place: SourcePlace | undefined, note: string): NonNullable<Incident['related']> {
  return place ? [{ file: place.file, line: place.line, note }] : [];
}

function overrun<const Of>(
  of: Of,
  { start, size }: Pick<Block, 'start' | 'size'>,
  address: number,
): { kind: 'overrun'; of: Of; bytes: number; offset: number } {
  return { kind: 'overrun', of, bytes: size, offset: (address - start) | 0 };
}

function elementBytesOf(flags: number): number | undefined {
  return flags & ACCESS.element ? flags & ACCESS.sizeMask : undefined;
}
