import type { RunRecord, TimedIncident } from '../../diagnosis/clue';
import { callLimitOf, Oracle } from '../../oracle/oracle';
import type { Outcome } from '../../oracle/score';
import { emptyTrace } from '../../oracle/trace';
import type { RunEnd, SolverInstance, SolverProgram } from '../../solver/solver';
import type { Stack } from '../../solver/source';
import type { ClockProbe } from '../../solver/virtualClock';
import { STEPS_PER_CALL, stepsIn } from '../../solver/stepRate';
import { type Point, samePoint } from '../../terrain/landscape';
import { createSeparateRand, type RandomStream } from '../../terrain/randomStream';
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
  /** Where `rand()` has a stream of its own, its state at the start of the run. */
  randState?: number;
  /** Its steps, and its calls counted as steps. */
  work: number;
  endedByClock: boolean;
  /** True where its end is that of an earlier run, and it was not run again. */
  isCopied: boolean;
}

export interface RunOptions {
  withStacks?: boolean;
  outputBuffer?: OutputBuffer;
  /** Stops the run after this many calls. */
  maxCalls?: number;
  clockProbe?: ClockProbe;
  /** That of an earlier run, to give this one the same random numbers. */
  randState?: number;
}

interface Ending {
  end: RunEnd;
  warnings: readonly TimedIncident[];
  steps: number;
}

/** Faults that take long to reach. */
const SLOW_FAULTS = ['stack-overflow', 'out-of-memory', 'infinite-loop'];
/** A fresh run of C that ends before any call or random number ends so on every seed. */
const endingsOnEverySeed = new WeakMap<LoadedSolver, Ending>();
const NOT_RUN: Ending = { end: { kind: 'stopped' }, warnings: [], steps: 0 };

const NO_STACKS: readonly Stack[] = [];
const trace = emptyTrace();
const stacks: Stack[] = [];

/** Runs seeds one after another. The solver's globals carry over until a run is stopped or a fresh start is asked for. */
export class Runner {
  /** The started solver, where the last run left one. */
  instance?: SolverInstance = undefined;
  private fill = 0;
  /** It carries over from seed to seed, as a global does. */
  private separateRand?: RandomStream = undefined;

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
    this.separateRand = undefined;
    this.fill = fill;
  }

  /** The memory limit is for one run, so a run that earlier ones have left no room for is given a fresh start. */
  async run(seed: number, options: RunOptions): Promise<Run> {
    const run = await this.runOnce(seed, options);
    if (run.startedFresh || run.fault?.code !== 'out-of-memory') return run;
    options.outputBuffer?.clear();
    return this.runOnce(seed, options);
  }

  private async runOnce(seed: number, options: RunOptions): Promise<Run> {
    const { withStacks, outputBuffer, clockProbe, maxCalls = Infinity } = options;
    const { workerStatus } = this;
    if (workerStatus.isCancelled) throw new Error('The task was cancelled.');
    const { viewSize, limits, platform } = this.setup.assignment;
    const world = worldOf(this.setup, seed);
    const { landscape } = world;
    const oracle = new Oracle(landscape, viewSize, callLimitOf(landscape, limits.calls), trace);
    const startedFresh = this.instance === undefined;
    const separateRand = (this.separateRand ??= createSeparateRand(platform));
    if (options.randState !== undefined) separateRand?.reseed(options.randState);
    const randState = separateRand?.state()[0];

    workerStatus.runStarted();
    const knownFault = this.stops[workerStatus.run];
    const { program, artifact } = this.solver;
    const mayCopy = startedFresh && artifact.kind === 'c' && this.fill === 0 && !outputBuffer && !knownFault;
    const copied = mayCopy ? endingsOnEverySeed.get(this.solver) : undefined;
    let { end, warnings, steps } = copied ?? NOT_RUN;
    if (!copied && knownFault?.call !== 0) {
      const instance = (this.instance ??= program.start({ fill: this.fill, limits }));
      const host = new RunHost(world, oracle, instance, workerStatus);
      host.stopAtCall = Math.min(host.stopAtCall, maxCalls, knownFault?.call ?? Infinity);
      if (withStacks) host.stacks = stacks;
      host.outputBuffer = outputBuffer;
      host.clockProbe = clockProbe;
      host.separateRand = separateRand;
      const ending = instance.run(host);
      end = ending instanceof Promise ? await ending : ending;
      warnings = host.warnings;
      steps = instance.stepsTaken?.() ?? 0;
      if (mayCopy && !host.dependsOnSeed && end.kind === 'fault' && SLOW_FAULTS.includes(end.fault.code)) {
        endingsOnEverySeed.set(this.solver, { end, warnings, steps });
      }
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
      warnings,
      stacks: withStacks ? stacks : NO_STACKS,
      startedFresh,
      randState,
      work: steps + STEPS_PER_CALL * oracle.attempts,
      endedByClock: isOutOfTime(end) && steps < stepsIn(limits.seconds),
      isCopied: copied !== undefined,
    };
  }
}

/** A hang with a detail ran for the time that the detail names. */
function isOutOfTime(end: RunEnd): boolean {
  return end.kind === 'fault' && end.fault.code === 'infinite-loop' && end.fault.detail !== undefined;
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
