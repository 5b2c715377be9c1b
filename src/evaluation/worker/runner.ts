import type { RunRecord } from '../../diagnosis/clue';
import { callLimitOf, Oracle } from '../../oracle/oracle';
import type { Outcome } from '../../oracle/score';
import { emptyTrace } from '../../oracle/trace';
import type { RunEnd, SolverInstance, SolverProgram } from '../../solver/solver';
import type { Stack } from '../../solver/source';
import { type Point, samePoint } from '../../terrain/landscape';
import type { Pulse } from '../pulse';
import type { KnownStops, Setup } from '../tasks';
import { worldOf } from '../world';
import { RunHost } from './host';
import type { Printout } from './printout';

export type LoadedSolver = NonNullable<Setup['solver']> & { program: SolverProgram };

/** Its trace and stacks hold only until the next run. */
export interface Run extends RunRecord {
  /** Of each call, where they were asked for. Entries past the trace's length mean nothing. */
  stacks: readonly Stack[];
  /** True where no earlier run could have left it any state. */
  startedFresh: boolean;
}

export interface RunOptions {
  withStacks?: boolean;
  printout?: Printout;
  /** Stops the run after this many calls. */
  mostCalls?: number;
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
    readonly setup: Setup,
    readonly solver: LoadedSolver,
    readonly pulse: Pulse,
    private readonly stops: KnownStops,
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
    options.printout?.clear();
    return this.runOnce(seed, options);
  }

  private async runOnce(seed: number, { withStacks, printout, mostCalls = Infinity }: RunOptions): Promise<Run> {
    const { pulse } = this;
    if (pulse.isCancelled) throw new Error('The task was cancelled.');
    const { viewSize, limits } = this.setup.assignment;
    const world = worldOf(this.setup, seed);
    const { landscape } = world;
    const oracle = new Oracle(landscape, viewSize, callLimitOf(landscape, limits.calls), trace);
    const startedFresh = this.instance === undefined;

    pulse.runStarted();
    const knownStop = this.stops[pulse.run];
    let host: RunHost | undefined;
    let end: RunEnd = { kind: 'stopped' };
    if (knownStop?.call !== 0) {
      const instance = (this.instance ??= this.solver.program.start({ fill: this.fill, limits }));
      host = new RunHost(world, oracle, instance, pulse);
      host.stopAtCall = Math.min(host.stopAtCall, mostCalls, knownStop?.call ?? Infinity);
      if (withStacks) host.stacks = stacks;
      host.printout = printout;
      const ending = instance.run(host);
      end = ending instanceof Promise ? await ending : ending;
    }
    pulse.runEnded();
    if (knownStop) end = { kind: 'fault', fault: knownStop.fault };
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
