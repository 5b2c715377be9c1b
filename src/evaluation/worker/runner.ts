import type { RunRecord } from '../../diagnosis/clue';
import { callLimitOf, Oracle } from '../../oracle/oracle';
import type { Outcome } from '../../oracle/score';
import { emptyTrace } from '../../oracle/trace';
import type { RunEnd, SolverInstance, SolverProgram } from '../../solver/solver';
import type { Stack } from '../../solver/source';
import { type Point, samePoint } from '../../terrain/landscape';
import type { WorkerStatus } from '../workerStatus';
import type { KnownFaults, TaskSetup } from '../tasks';
import { worldOf } from '../world';
import { RunHost } from './host';
import type { OutputBuffer } from './outputBuffer';

export type LoadedSolver = NonNullable<TaskSetup['solver']> & { program: SolverProgram };

/** Its trace and stacks hold only until the next run. */
export interface Run extends RunRecord {
  /** Of each call, where they were asked for. Entries past the trace's length mean nothing. */
  stacks: readonly Stack[];
  /** True where no earlier run could have left it any state. */
  startedFresh: boolean;
}

export interface RunOptions {
  withStacks?: boolean;
  outputBuffer?: OutputBuffer;
  /** Stops the run after this many calls. */
  maxCalls?: number;
}

const NO_STACKS: readonly Stack[] = [];
const trace = emptyTrace();
const stacks: Stack[] = [];

/** Runs seeds one after another. The solver's globals carry over until a run is stopped or a fresh start is asked for. */
export class Runner {
  /** The started solver, where the last run left one. */
  instance?: SolverInstance = undefined;
  private fill = 0;

  constructor(
    readonly setup: TaskSetup,
    readonly solver: LoadedSolver,
    readonly workerStatus: WorkerStatus,
    private readonly stops: KnownFaults,
  ) {}

  /** `fill` is the byte that unset variables are made of from now on. */
  startFresh(fill: number = 0): void {
    this.instance?.dispose();
    this.instance = undefined;
    this.fill = fill;
  }

  /** The memory limit is for one run, so a run that earlier ones have left no room for is given a fresh start. */
  async run(seed: number, options: RunOptions): Promise<Run> {
    const run = await this.runOnce(seed, options);
    if (run.startedFresh || run.fault?.code !== 'out-of-memory') return run;
    options.outputBuffer?.clear();
    return this.runOnce(seed, options);
  }

  private async runOnce(seed: number, { withStacks, outputBuffer, maxCalls = Infinity }: RunOptions): Promise<Run> {
    const { workerStatus } = this;
    if (workerStatus.isCancelled) throw new Error('The task was cancelled.');
    const { viewSize, limits } = this.setup.assignment;
    const world = worldOf(this.setup, seed);
    const { landscape } = world;
    const oracle = new Oracle(landscape, viewSize, callLimitOf(landscape, limits.calls), trace);
    const startedFresh = this.instance === undefined;

    workerStatus.runStarted();
    const knownFault = this.stops[workerStatus.run];
    let host: RunHost | undefined;
    let end: RunEnd = { kind: 'stopped' };
    if (knownFault?.call !== 0) {
      const instance = (this.instance ??= this.solver.program.start({ fill: this.fill, limits }));
      host = new RunHost(world, oracle, instance, workerStatus);
      host.stopAtCall = Math.min(host.stopAtCall, maxCalls, knownFault?.call ?? Infinity);
      if (withStacks) host.stacks = stacks;
      host.outputBuffer = outputBuffer;
      const ending = instance.run(host);
      end = ending instanceof Promise ? await ending : ending;
    }
    workerStatus.runEnded();
    if (knownFault) end = { kind: 'fault', fault: knownFault.fault };
    if (end.kind !== 'returned') this.startFresh(this.fill);

    return {
      seed,
      source: this.solver.source,
      landscape,
      viewSize,
      callLimit: oracle.callLimit,
      trace,
      outcome: outcomeOf(end, landscape.peak),
      returned: end.kind === 'returned' ? end.point : undefined,
      fault: end.kind === 'fault' ? { ...end.fault, call: trace.length } : undefined,
      warnings: host?.warnings ?? [],
      stacks: withStacks ? stacks : NO_STACKS,
      startedFresh,
    };
  }
}

function outcomeOf(end: RunEnd, peak: Point): Outcome {
  if (end.kind === 'returned') return samePoint(end.point, peak) ? 'found' : 'wrong-peak';
  if (end.kind === 'stopped') return 'out-of-calls';
  return end.fault.code === 'infinite-loop' ? 'hung' : 'crashed';
}

/** The stack of a call, or of the nearest one that was made. */
export function stackAt({ stacks, trace }: Pick<Run, 'stacks' | 'trace'>, call: number): Stack {
  return stacks[Math.min(Math.max(call, 1), trace.length) - 1] ?? [];
}
