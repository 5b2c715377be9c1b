import type { Incident } from '../../incident';
import type { SolverSource, SourcePlace, Stack } from '../../source';
import { describeIndex } from '../runtime/faultReporters';
import type { CInstance } from '../runtime/instance';
import type { CheckedArtifact } from './artifact';
import { type Fault, FaultDescriber } from './faults';
import { type Block, Heap } from './heap';
import { ACCESS } from './layout';
import type { CheckedMemory } from './memory';
import { describeOverflow, type Operation } from './overflow';
import { VariableFinder } from './variables';

/** `call` is how many calls the solver had made. */
export type CheckedIncident = Incident & { call: number };

/** Enough of one line's writes outside an array to see how far they go. */
const MAX_WRITES_FOLLOWED = 200;

/** Answers the sanitizers of one started solver, and keeps the faults of its latest run. */
export class Checker {
  readonly heap: Heap;
  readonly variables: VariableFinder;
  /** One for each line and code, in the order in which they happened. */
  incidents: CheckedIncident[] = [];
  private calls = 0;
  private readonly describer: FaultDescriber;
  /** How often each check has failed in this run. A fault in a loop can come millions of times. */
  private readonly repeats = new Map<number, number>();
  private readonly reportedOrigins = new Set<number>();

  constructor(
    artifact: CheckedArtifact,
    source: SolverSource,
    private readonly instance: CInstance,
    private readonly memory: CheckedMemory,
  ) {
    this.heap = new Heap(memory);
    this.variables = new VariableFinder(artifact, memory);
    this.describer = new FaultDescriber(source, memory, this.heap, this.variables);
    memory.set('viewBytes', artifact.program.viewSize ** 2 * Float32Array.BYTES_PER_ELEMENT);
  }

  runStarted(): void {
    this.incidents = [];
    this.calls = this.instance.exports.turns.value = 0;
    this.repeats.clear();
    this.reportedOrigins.clear();
    this.memory.forgetArguments();
  }

  oracleCalled(): void {
    this.calls++;
    this.instance.exports.turns.value = 0;
  }

  badAccess(address: number, base: number, flags: number, via: number): void {
    if (this.countRepeat() > (flags & ACCESS.write ? MAX_WRITES_FOLLOWED : 0)) return;
    this.report(this.describer.access(address, base, flags), via);
  }

  badIndex(check: number, index: number): void {
    if (this.countRepeat() > 0) return;
    const name = this.describer.nameOfIndexed(this.instance.stack()[0], this.memory.word(check + 8));
    this.add({ ...describeIndex(this.instance.memory, check, index), name });
  }

  overflow(operation: Operation, check: number, operands: number[]): void {
    if (this.countRepeat() > 0) return;
    const code = this.describer.codeAt(this.instance.stack()[0]);
    const memory = describeOverflow(this.memory, operation, check, operands, code);
    // The course's processors stop a program whose division overflows.
    this.add({ code: 'integer-overflow', memory, crashesHarness: operation === 'divrem' });
  }

  /** Only a value's first use is reported, since the later ones follow from it. */
  unsetValue(origin: number, via: number): void {
    if (this.isNewOrigin(origin)) this.report(this.describer.unset(origin), via);
  }

  unsetAnswer(origin: number): void {
    if (!this.isNewOrigin(origin)) return;
    const fault = this.describer.unset(origin);
    if (fault.memory.kind !== 'unset') return this.add(fault);
    // A return statement may have several lines.
    const [end, ...callers] = this.instance.stack();
    let { line } = end;
    while (line > 1 && !/\breturn\b/.test(this.describer.codeAt({ ...end, line }))) line--;
    this.add({ ...fault, memory: { ...fault.memory, isAnswer: true } }, [{ ...end, line }, ...callers]);
  }

  /** The block at `address`, where that may be freed. */
  blockToFree(address: number, via: number): Block | undefined {
    const fault = address === 0 ? undefined : this.describer.release(address);
    if (!fault) return this.heap.blockAt(address);
    if (this.countRepeat() === 0) this.report(fault, via);
    return undefined;
  }

  /** After a run that returned, only globals can still point to a block. */
  findLeaks(): void {
    const roots = this.variables.globals.filter(({ isConstant }) => !isConstant);
    const bytesLost = new Map<Stack, number>();
    for (const { allocatedAt, size } of this.heap.newlyLost(roots))
      bytesLost.set(allocatedAt, (bytesLost.get(allocatedAt) ?? 0) + size);
    for (const [stack, bytes] of bytesLost) {
      const known = this.incidentAt('memory-leak', stack[0])?.memory;
      const name = this.describer.nameOfBlock(stack);
      if (known?.kind === 'leak') known.bytes += bytes;
      else this.incidents.push({ code: 'memory-leak', name, memory: { kind: 'leak', bytes }, stack, call: this.calls });
    }
  }

  /** An unset pointer is NULL here, and may be anything under gcc. */
  crashed({ code, stack }: Incident): void {
    const cause = code === 'null-pointer' && stack[0] && this.incidentAt('uninitialized', stack[0]);
    if (cause && cause.call === this.calls) cause.crashesHarness = true;
  }

  private isNewOrigin(origin: number): boolean {
    return this.reportedOrigins.size < this.reportedOrigins.add(origin).size;
  }

  private countRepeat(): number {
    const site = this.instance.exports.site.value;
    const count = this.repeats.get(site) ?? 0;
    this.repeats.set(site, count + 1);
    return count;
  }

  private report(fault: Fault, viaAt: number): void {
    const via = viaAt === 0 ? undefined : this.memory.text(viaAt);
    // The compiler also calls memcpy and memset where the solver does not.
    const isWritten =
      via !== undefined && new RegExp(`\\b${via}\\b`).test(this.describer.codeAt(this.instance.stack()[0]));
    this.add(isWritten ? { ...fault, memory: { ...fault.memory, via } } : fault);
  }

  private add(fault: Omit<Incident, 'stack'>, stack: Stack = this.instance.stack()): void {
    if (stack.length === 0) return;
    const known = this.incidentAt(fault.code, stack[0]);
    if (!known) {
      this.incidents.push({ ...fault, stack, call: this.calls, turn: this.instance.exports.turns.value });
      return;
    }
    known.crashesHarness ||= fault.crashesHarness;
    // The check of an index comes just before that of its access, which knows more.
    if (known.access === undefined && known.call === this.calls && known.turn === this.instance.exports.turns.value) {
      known.access = fault.access;
      known.name ??= fault.name;
      if (known.name === fault.name) known.related ??= fault.related;
    }
  }

  private incidentAt(code: Incident['code'], { file, line }: SourcePlace): CheckedIncident | undefined {
    return this.incidents.find(
      (known) => known.code === code && known.stack[0].line === line && known.stack[0].file === file,
    );
  }
}
