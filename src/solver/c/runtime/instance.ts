import { isDeepStrictEqual } from 'node:util';
import type { Point } from '../../../terrain/landscape';
import type { RandomStream } from '../../../terrain/randomStream';
import type { Incident } from '../../incident';
import {
  type RunEnd,
  RunStopped,
  type SolverHost,
  type SolverInstance,
  type StartOptions,
  type Variable,
} from '../../solver';
import type { Stack } from '../../source';
import { type CArtifact, STACK_BYTES, type StoredVariable } from '../artifact';
import { instantiate, releaseMemory } from '../wasm/instantiate';
import { describeTrap, faultReporters } from './faultReporters';
import { HangDetector } from '../../hangDetector';
import { CycleDetector } from './cycleDetector';
import type { Exports } from './exports';
import { Fault, type RunContext } from './runContext';
import { MemorySnapshot } from './memorySnapshot';
import { oracleCalls } from './oracleCalls';
import type { StackReader } from './stacks';
import { refuseSystemCall, systemCalls } from './system';
import { VirtualClock } from '../../virtualClock';

/** These leave nothing behind, outside the solver's memory, that could change what it does next. */
const REPEATABLE_IMPORTS = /^(generate_view|declare_peak|print_view|refuel|answer|__ubsan_.*)$/;

const STDERR = 2;

export type HostFunctions = Record<string, (...args: never[]) => unknown>;

/** How a checked or an inspected run differs from a scored one. */
export interface InstanceExtension {
  /** Adds to the usual imports, or replaces some. */
  imports?(usual: HostFunctions): HostFunctions;
  instantiate?: typeof instantiate;
  /** Ends endless recursion where it stands, though that is slow, and does not let it return first. */
  stopsAtOverflow?: boolean;
  /** Puts the memory and the globals back as they were before the start. False where it can't. */
  restore?(): boolean;
}

/** One solver in a memory of its own. The landscape is never in it. */
export class CInstance implements SolverInstance, RunContext {
  host!: SolverHost;
  private isDisposed = false;
  readonly memory: WebAssembly.Memory;
  readonly exports: Exports;
  private readonly clock = new VirtualClock();
  private readonly hangDetector: HangDetector;
  private readonly warned = new Set<number | string>();
  /** Only a scored run skips what repeats. The others must see every step. */
  private readonly cycles?: CycleDetector;
  private answer: Point = { x: 0, y: 0 };
  private isPrinting = false;
  /** What ends the run once its recursion has returned. */
  private overflow?: Incident;
  private started = false;
  private readonly snapshot?: MemorySnapshot;

  constructor(
    private readonly artifact: CArtifact,
    private readonly stacks: StackReader,
    private options: StartOptions,
    private readonly extension?: InstanceExtension,
  ) {
    this.hangDetector = new HangDetector(options.limits, () => stacks.of(new Error()));
    const instance = (extension?.instantiate ?? instantiate)(artifact.module, this.imports());
    this.exports = instance.exports as unknown as Exports;
    this.memory = this.exports.memory;
    if (!extension) this.cycles = new CycleDetector(this.exports, () => this.stepsTaken());
    if (!extension?.restore) this.snapshot = new MemorySnapshot(this.exports);
  }

  /** Makes an instance that was disposed of as good as new, or returns false. */
  startOver(options: StartOptions): boolean {
    if (!this.isDisposed || !isDeepStrictEqual(options.limits, this.options.limits)) return false;
    if (!(this.snapshot?.restore() ?? this.extension?.restore?.())) return false;
    this.options = options;
    this.started = this.isDisposed = false;
    this.clock.forgetReadings();
    return true;
  }

  run(host: SolverHost): RunEnd {
    this.host = host;
    this.clock.runStarted(host.clockProbe);
    this.hangDetector.runStarted();
    this.exports.fuel.value = this.hangDetector.allowance();
    if (this.warned.size > 0) this.warned.clear();
    this.cycles?.restart();
    this.followWantsOutput();
    try {
      if (!this.started) this.start();
      this.exports.run();
      return { kind: 'returned', point: this.answer };
    } catch (error) {
      if (this.overflow) return { kind: 'fault', fault: this.takeOverflow(this.overflow) };
      if (error instanceof RunStopped) return { kind: 'stopped' };
      if (error instanceof Fault) return { kind: 'fault', fault: error.incident };
      const trap = describeTrap(error);
      if (!trap) throw error;
      return { kind: 'fault', fault: { ...trap, stack: this.stacks.of(error as Error) } };
    }
  }

  /** The objects whose fields change during a run, for a debugger to save and put back. */
  get runState(): object[] {
    return [this, this.clock, this.hangDetector];
  }

  stepsTaken(): number {
    return this.hangDetector.stepsGiven - this.exports.fuel.value;
  }

  stack(): Stack {
    return this.stacks.current(this.exports);
  }

  changedVariables(): Variable[] | undefined {
    const pristine = this.pristineTwin();
    const differs = (range: { address: number; size: number }): boolean =>
      !this.bytesOf(range).equals(pristine.bytesOf(range));
    const changed = this.artifact.variables.filter(differs).map(({ name, place }) => ({ name, place }));
    // The C library has state too, such as that of drand48, which has no name that the student would know.
    const allData = { address: STACK_BYTES, size: this.exports.__heap_base.value - STACK_BYTES };
    return changed.length === 0 && differs(allData) ? undefined : changed;
  }

  resetVariable(name: string): void {
    const pristine = this.pristineTwin();
    const namesakes: StoredVariable[] = this.artifact.variables.filter((variable) => variable.name === name);
    for (const variable of namesakes) pristine.bytesOf(variable).copy(this.bytesOf(variable));
  }

  dispose(): void {
    this.isDisposed = true;
    releaseMemory(this.memory);
  }

  fail(incident: Omit<Incident, 'stack'>): never {
    throw new Fault({ ...incident, stack: this.stacks.of(new Error()) });
  }

  warnOnce(key: number | string, describe: () => Omit<Incident, 'stack'>): void {
    if (this.warned.has(key)) return;
    this.warned.add(key);
    const incident = describe();
    if (incident.code === 'out-of-bounds' && this.snapshot) this.snapshot.mayHaveStrayWrites = true;
    this.host.warn({ ...incident, stack: this.stack() });
  }

  private start(): void {
    this.started = true;
    this.exports.set_fill(this.options.fill);
    this.exports.start();
  }

  private followWantsOutput(): void {
    if (this.isPrinting === this.host.wantsOutput) return;
    this.isPrinting = !this.isPrinting;
    this.exports.printing.value = Number(this.isPrinting);
  }

  private takeOverflow(overflow: Incident): Incident {
    this.overflow = undefined;
    this.exports.overflowed.value = 0;
    return overflow;
  }

  private pristineTwin(): CInstance {
    const twin = new CInstance(this.artifact, this.stacks, this.options);
    twin.host = this.host;
    twin.start();
    return twin;
  }

  private bytesOf({ address, size }: { address: number; size: number }): Buffer {
    return Buffer.from(this.memory.buffer, address, size);
  }

  private beforeCall(x: number, y: number): void {
    this.hangDetector.oracleCalled();
    const cycle = this.cycles?.cycleAt(x, y);
    if (!cycle) return;
    const repeats = this.host.repeatCalls(cycle.calls, this.hangDetector.affordableRepeats(cycle.steps));
    this.hangDetector.stepsGiven += repeats * cycle.steps;
  }

  private seedRandom(stream: RandomStream, seed: number): void {
    if (this.clock.explainsSeed(seed, this.stack())) this.warnOnce('clock', () => ({ code: 'clock-seeded' }));
    stream.reseed(seed);
  }

  private imports(): WebAssembly.Imports {
    const usual: HostFunctions = {
      ...faultReporters(this),
      ...systemCalls(this, this.clock),
      ...oracleCalls(this, this.artifact.viewSize, (x, y) => this.beforeCall(x, y)),
      rand: () => this.host.rand.next(),
      random: () => this.host.stream.next(),
      srand: (seed: number) => this.seedRandom(this.host.rand, Number(seed)),
      srandom: (seed: number) => this.seedRandom(this.host.stream, Number(seed)),
      answer: (x: number, y: number) => void (this.answer = { x, y }),
      stack_overflow: (): void => {
        if (this.extension?.stopsAtOverflow) this.fail({ code: 'stack-overflow' });
        this.overflow ??= { code: 'stack-overflow', stack: this.stacks.of(new Error()) };
        this.exports.overflowed.value = 1;
      },
      refuel: (loopLine: number, context: number): number => {
        this.followWantsOutput();
        const allowance = this.hangDetector.refuel(loopLine, context);
        if (typeof allowance !== 'number') throw new Fault(allowance);
        // The countdown starts again from the allowance, so what it had overdrawn is counted here.
        this.hangDetector.stepsGiven -= this.exports.fuel.value;
        return allowance;
      },
    };
    const functions = { ...usual, ...this.extension?.imports?.(usual) };
    const functionNamed = (name: string): HostFunctions[string] => {
      const original = Object.hasOwn(functions, name) ? functions[name] : refuseSystemCall;
      if (REPEATABLE_IMPORTS.test(name)) return original;
      return (...args) => {
        const isPrinting = name === 'fd_write' && args[0] <= STDERR;
        if (!isPrinting) this.cycles?.outsideChanged();
        return original(...args);
      };
    };
    const lookUp = new Proxy({}, { get: (_, name: string) => functionNamed(name) });
    return new Proxy({}, { get: () => lookUp });
  }
}
