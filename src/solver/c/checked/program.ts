import {
  type RunEnd,
  RunStopped,
  type SolverHost,
  type SolverInstance,
  type SolverProgram,
  type StartOptions,
} from '../../solver';
import type { SolverSource } from '../../source';
import { CInstance, type HostFunctions } from '../runtime/instance';
import { StackReader } from '../runtime/stacks';
import type { CheckedArtifact } from './artifact';
import { type CheckedIncident, Checker } from './checker';
import { CheckedMemory } from './memory';
import { OPERATIONS, overflowHandler } from './overflow';

// What the engine does for a checked run counts as steps too.
const BYTES_PER_STEP = 16;
const STEPS_PER_ALLOCATION = 150;
const STEPS_PER_REPORT = 40;

/** A solver built with the sanitizers. All its runs share one memory, which is cleared for each fresh start. */
export class CheckedProgram implements SolverProgram {
  readonly usesFill = false;
  /** A run is stopped once it has taken about this many steps. */
  allowance = Infinity;
  /** True where the latest run was stopped for that, or because this build has less memory than a scored one. */
  wasCut = false;
  private instance?: CInstance;
  private memory!: CheckedMemory;
  private checker!: Checker;
  private options?: StartOptions;
  private engineSteps = 0;

  constructor(
    private readonly artifact: CheckedArtifact,
    private readonly source: SolverSource,
  ) {}

  /** Of the latest run. */
  get incidents(): CheckedIncident[] {
    return this.checker.incidents;
  }

  start(options: StartOptions): SolverInstance {
    // Only the allowance ends a checked run.
    this.options ??= { ...options, limits: { ...options.limits, steps: Infinity, seconds: Infinity } };
    const instance = this.instance?.startOver(this.options) ? this.instance : this.instantiate(this.options);
    this.checker = new Checker(this.artifact, this.source, instance, this.memory);
    return {
      run: (host) => this.run(instance, host),
      stack: () => instance.stack(),
      stepsTaken: () => this.stepsTaken(instance),
      changedVariables: () => undefined,
      dispose: () => instance.dispose(),
    };
  }

  private instantiate(options: StartOptions): CInstance {
    const { program } = this.artifact;
    this.instance = new CInstance(program, new StackReader(program.codeMap), options, {
      imports: (usual) => this.imports(usual),
      stopsAtOverflow: true,
      restore: () => (this.memory.restore(this.checker.heap.top), true),
    });
    this.memory = new CheckedMemory(this.instance.exports);
    return this.instance;
  }

  private run(instance: CInstance, host: SolverHost): RunEnd {
    this.wasCut = false;
    this.engineSteps = this.memory.bytesTouched = 0;
    this.checker.runStarted();
    const end = instance.run(host);
    // The fresh start that must follow clears what the run has used.
    if (end.kind !== 'returned') this.memory.bytesTouched += 2 * (this.checker.heap.top - this.memory.stackPointer);
    if (end.kind === 'returned') this.checker.findLeaks();
    if (end.kind === 'fault') this.checker.crashed(end.fault);
    // Frames are larger here, so the scored run may have had room.
    if (end.kind === 'fault' && end.fault.code === 'stack-overflow') this.wasCut = true;
    return end;
  }

  private stepsTaken(instance: CInstance): number {
    return instance.stepsTaken() + this.engineSteps + Math.floor(this.memory.bytesTouched / BYTES_PER_STEP);
  }

  private spend(steps: number): void {
    this.engineSteps += steps;
    if (this.instance && this.stepsTaken(this.instance) > this.allowance) this.cut();
  }

  private cut(): never {
    this.wasCut = true;
    throw new RunStopped();
  }

  private imports(usual: HostFunctions): HostFunctions {
    const stack = (): ReturnType<CInstance['stack']> => this.instance?.stack() ?? [];
    const oracle =
      (name: string) =>
      (...args: never[]): unknown => {
        this.checker.oracleCalled();
        return usual[name](...args);
      };
    const overflows = OPERATIONS.map((operation) => [
      overflowHandler(operation),
      (check: number, ...operands: number[]) => this.checker.overflow(operation, check, operands),
    ]);
    return {
      ...Object.fromEntries(overflows),
      generate_view: oracle('generate_view'),
      declare_peak: oracle('declare_peak'),
      refuel: (...args: never[]) => (this.spend(0), usual.refuel(...args)),
      __asan_register_globals: (records: number, count: number) =>
        this.checker.variables.registerGlobals(records, count),
      __ubsan_handle_out_of_bounds: (check: number, index: number) => this.checker.badIndex(check, index),
      report_access: (address: number, base: number, flags: number, via: number) => {
        this.engineSteps += STEPS_PER_REPORT;
        this.checker.badAccess(address >>> 0, base >>> 0, flags, via);
      },
      report_unset: (origin: number, via: number) => this.checker.unsetValue(origin, via),
      report_unset_answer: (origin: number) => this.checker.unsetAnswer(origin),
      allocate: (size: number, kind: number): number => {
        this.spend(STEPS_PER_ALLOCATION);
        return this.checker.heap.allocate(size, kind, stack())?.start ?? this.cut();
      },
      size_to_release: (address: number, via: number): number =>
        this.checker.blockToFree(address >>> 0, via)?.size ?? -1,
      release: (address: number, via: number): void => {
        const block = this.checker.blockToFree(address >>> 0, via);
        if (block) this.checker.heap.free(block, stack());
      },
    };
  }
}
