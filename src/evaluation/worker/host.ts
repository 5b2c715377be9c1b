import type { TimedIncident } from '../../diagnosis/clue';
import type { Oracle } from '../../oracle/oracle';
import type { Incident } from '../../solver/incident';
import { RunStopped, type SolverHost, type SolverInstance } from '../../solver/solver';
import type { Stack } from '../../solver/source';
import type { ClockProbe } from '../../solver/virtualClock';
import type { RandomStream } from '../../terrain/randomStream';
import type { WorkerStatus } from '../workerStatus';
import type { SeedWorld } from '../world';
import type { OutputBuffer } from './outputBuffer';

const MAX_WARNINGS = 50;

/** The world as a solver meets it in one run. */
export class RunHost implements SolverHost {
  readonly randomSeed: number;
  readonly warnings: TimedIncident[] = [];
  /** The run is stopped once it has made this many calls. */
  stopAtCall: number;
  /** Where to put the stack of each answered call, if anywhere. */
  stacks?: Stack[] = undefined;
  outputBuffer?: OutputBuffer = undefined;
  clockProbe?: ClockProbe = undefined;
  /** Where `rand()` has a stream of its own. */
  separateRand?: RandomStream = undefined;
  private usedStream = false;
  private lastPrintedAt = -1;

  constructor(
    private readonly world: SeedWorld,
    readonly oracle: Oracle,
    private readonly instance: SolverInstance,
    private readonly workerStatus: WorkerStatus,
  ) {
    this.randomSeed = world.randomSeed;
    this.stopAtCall = oracle.lastAttempt;
  }

  get stream(): RandomStream {
    this.usedStream = true;
    return this.world.stream;
  }

  get rand(): RandomStream {
    this.usedStream = true;
    return this.separateRand ?? this.world.stream;
  }

  /** False while a C solver has met nothing that differs from seed to seed. */
  get dependsOnSeed(): boolean {
    return this.usedStream || this.oracle.attempts > 0;
  }

  /** The objects whose fields change during a run. A debugger's checkpoint saves them. */
  get runState(): object[] {
    const { oracle, world, separateRand, outputBuffer } = this;
    return [this, oracle, oracle.trace, world.stream, separateRand ?? {}, outputBuffer ?? {}];
  }

  get wantsOutput(): boolean {
    return this.outputBuffer !== undefined && !this.outputBuffer.isCut;
  }

  generateView(target: Float32Array, offset: number, centerY: number, centerX: number): boolean {
    const answered = this.oracle.generateView(target, offset, centerY, centerX);
    this.called();
    return answered;
  }

  declarePeak(x: number, y: number): boolean {
    const isPeak = this.oracle.declarePeak(x, y);
    this.called();
    return isPeak;
  }

  repeatCalls(count: number, maxRepeats: number): number {
    const { oracle, stacks } = this;
    if (this.wantsOutput && this.lastPrintedAt >= oracle.attempts - count) return 0;
    const repeats = oracle.possibleRepeats(count, this.stopAtCall - 1);
    if (repeats > maxRepeats) return 0;
    const recorded = oracle.trace.length;
    oracle.repeat(count, repeats);
    if (stacks) for (let index = recorded; index < oracle.trace.length; index++) stacks[index] = stacks[index - count];
    return repeats;
  }

  print(text: string): void {
    this.lastPrintedAt = this.oracle.attempts;
    this.outputBuffer?.add(this.oracle.trace.length, text);
  }

  warn(incident: Incident): void {
    if (this.warnings.length < MAX_WARNINGS) this.warnings.push({ ...incident, call: this.oracle.trace.length });
  }

  snapshot(): ReturnType<SolverHost['snapshot']> {
    return { map: this.world.landscape.toMap(), callLimit: this.oracle.callLimit, stopAtCall: this.stopAtCall };
  }

  private called(): void {
    const { attempts, trace } = this.oracle;
    if (this.stacks && attempts === trace.length) this.stacks[attempts - 1] = this.instance.stack();
    this.workerStatus.called(attempts);
    if (attempts >= this.stopAtCall) throw new RunStopped();
  }
}
