import type { InspectedArtifact } from '../../solver/c/inspect/debugInfo';
import { Machine } from '../../solver/c/inspect/runtime/machine';
import { loadC } from '../../solver/c/program';
import { CInstance, type HostFunctions } from '../../solver/c/runtime/instance';
import type { SolverInstance, SolverProgram } from '../../solver/solver';
import { UserError } from '../../userError';
import type { TaskSetup } from '../tasks';
import type { RunHost } from '../worker/host';
import { type Run, Runner } from '../worker/runner';
import { WorkerStatus } from '../workerStatus';
import { PrintedSoFar, Timeline } from './timeline';

/** A setup whose build is the inspected one. */
export type InspectedSetup = TaskSetup & { solver: NonNullable<TaskSetup['solver']> & { artifact: InspectedArtifact } };

/** A seed, and those whose runs leave the state that it starts in. */
export interface SeedInBlock {
  before: number[];
  seed: number;
}

/** All that another thread needs to inspect one run. */
export interface InspectedRun extends SeedInBlock {
  setup: InspectedSetup;
}

/** An inspected build, loaded. It has one timeline at a time, so that they share one memory. */
export class InspectedSolver {
  private readonly machine: Machine;
  private readonly runner: Runner;
  private timeline?: Timeline;
  /** While this is set, a run is not made but handed to it. */
  private takeOver?: (instance: SolverInstance, host: RunHost) => void;

  constructor(
    private readonly setup: InspectedSetup,
    workerStatus: WorkerStatus = new WorkerStatus(),
    /** For all the runs that come before an inspected one. Past it, `open` throws. */
    private workLeft: number = Infinity,
  ) {
    const { artifact } = setup.solver;
    this.machine = new Machine(artifact.debugInfo);
    const loaded = loadC(artifact, {
      instantiate: this.machine.instantiate,
      imports: (usual) => ({ ...this.machine.hooks(), ...this.oracleImports(usual) }),
      stopsAtOverflow: true,
    });
    const program: SolverProgram = { ...loaded, start: (options) => this.takenOver(loaded.start(options)) };
    this.runner = new Runner(setup, { ...setup.solver, program }, workerStatus, {});
  }

  /** Stands at the first line of the seed's run. Any earlier timeline is no longer valid. */
  async open({ before, seed }: SeedInBlock): Promise<Timeline> {
    const { machine, runner } = this;
    this.timeline = this.takeOver = machine.onRun = undefined;
    await this.runFromFresh(before);
    if (runner.instance && machine.heapBlocks > 0) {
      // An evaluation starts a seed again, fresh, where earlier seeds have left it no memory. Only running it tells.
      const { startedFresh } = await this.run(seed);
      await this.runFromFresh(startedFresh ? [] : before);
    }

    const printed = new PrintedSoFar(this.setup.assignment.limits.outputKb * 1024);
    const [instance, host] = await new Promise<[SolverInstance, RunHost]>((resolve, reject) => {
      this.takeOver = (...taken) => resolve(taken);
      runner.run(seed, { outputBuffer: printed }).catch(reject);
    });
    if (!(instance instanceof CInstance)) {
      throw new UserError('The solver cannot start, because its global variables need more memory than the limit.');
    }
    return (this.timeline = new Timeline(machine, instance, host, printed));
  }

  private async runFromFresh(seeds: number[]): Promise<void> {
    this.runner.startFresh();
    for (const seed of seeds) await this.run(seed);
  }

  private async run(seed: number): Promise<Run> {
    if (this.workLeft < 0) throw new Error('The earlier seeds are too long to run again.');
    const run = await this.runner.run(seed, {});
    this.workLeft -= run.work;
    return run;
  }

  /** The runner makes each seed's world and host, as for an evaluation. It takes a run that is handed over for one that returned. */
  private takenOver(instance: SolverInstance): SolverInstance {
    return {
      run: (host) => {
        if (!this.takeOver) return instance.run(host);
        this.takeOver(instance, host as RunHost);
        return { kind: 'returned', point: { x: 0, y: 0 } };
      },
      stack: () => instance.stack(),
      changedVariables: () => undefined,
      dispose: () => instance.dispose(),
    };
  }

  private oracleImports(usual: HostFunctions): HostFunctions {
    const { generate_view, declare_peak } = usual as Record<string, (...args: number[]) => unknown>;
    const size = Float32Array.BYTES_PER_ELEMENT * this.setup.assignment.viewSize ** 2;
    const { tracker } = this.machine;
    return {
      generate_view: (address: number, y: number, x: number) => {
        if (this.timeline) return this.timeline.call(() => generate_view(address, y, x), { address, size });
        generate_view(address, y, x);
        return tracker.store(address, size);
      },
      declare_peak: (x: number, y: number) =>
        this.timeline ? this.timeline.call(() => declare_peak(x, y)) : declare_peak(x, y),
    };
  }
}
