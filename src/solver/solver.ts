import type { LandscapeMap, Point } from '../terrain/landscape';
import type { RandomStream } from '../terrain/randomStream';
import type { Incident } from './incident';
import type { SourcePlace, Stack } from './source';
import type { ClockProbe } from './virtualClock';

/** Thrown through the solver by a host that wants the run to end. */
export class RunStopped extends Error {}

/** All that a solver can do to the world during one run. */
export interface SolverHost {
  /** Fills a view, row by row from `offset`; false once the calls have run out, when it is left untouched. */
  generateView(target: Float32Array, offset: number, centerY: number, centerX: number): boolean;
  declarePeak(x: number, y: number): boolean;
  /**
   * For a solver that is about to repeat its last `count` calls for ever. Records them again, as many times as the
   * answers would stay the same, and returns how many that was. None, where that is more than `maxRepeats`.
   */
  repeatCalls(count: number, maxRepeats: number): number;
  /** What `random()` draws from. */
  readonly stream: RandomStream;
  /** What `rand()` draws from: the same stream, except on macOS. */
  readonly rand: RandomStream;
  /** What `Math.random` is seeded with for this run. */
  readonly randomSeed: number;
  /** False where printed text would be dropped, so that it need not be formatted. */
  readonly wantsOutput: boolean;
  readonly clockProbe?: ClockProbe;
  print(text: string): void;
  /** Reports an incident that the run goes on from. Once per place and run is enough. */
  warn(incident: Incident): void;
  /**
   * For a solver in another process, which answers its own calls from a copy of the landscape and then repeats
   * them to this host. The host stops a run at call `stopAtCall`.
   */
  snapshot(): { map: LandscapeMap; callLimit: number; stopAtCall: number };
}

export type RunEnd = { kind: 'returned'; point: Point } | { kind: 'fault'; fault: Incident } | { kind: 'stopped' };

export interface Variable {
  name: string;
  place?: SourcePlace;
}

/** A started solver. Its globals carry over from run to run. It is not used again after a run that did not return. */
export interface SolverInstance {
  run(host: SolverHost): RunEnd | Promise<RunEnd>;
  /** The steps that the latest run took. Missing where they are not counted. */
  stepsTaken?(): number;
  /** Where the solver is, asked from inside a host's call. The same stack is the same array, so it can key a map. */
  stack(): Stack;
  /** The globals and statics that no longer hold their first value; undefined where that can't be told. */
  changedVariables(): Variable[] | undefined;
  /** Gives one of them its first value back. */
  resetVariable?(name: string): void;
  dispose(): void;
}

export interface StartOptions {
  /** The byte that unset variables are made of. */
  fill: number;
  limits: { steps: number; seconds: number; memoryMb: number; outputKb: number };
}

/** A built solver, loaded into a worker. */
export interface SolverProgram {
  /** False where the language has no unset variables, or `fill` has no effect on them. */
  readonly usesFill: boolean;
  start(options: StartOptions): SolverInstance;
  /** Ends the processes that were kept for the next start, and frees memory. */
  release?(): Promise<void>;
}

/** Lets the owner of a worker end the processes that the worker started, even after ending the worker. */
export interface ProcessRegistry {
  started(pid: number): void;
  ended(pid: number): void;
}
