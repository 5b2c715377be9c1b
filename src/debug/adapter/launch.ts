import type { Finding } from '../../diagnosis/finding';
import { MAX_SEED } from '../../assignment/seeds';
import type { Engine } from '../../evaluation/engine';
import { faultOf } from '../../evaluation/inspected/fault';
import type { EvaluationRequest } from '../../evaluation/request';
import { UserError } from '../../userError';
import { formatCount } from '../../numberText';
import type { ScopedExpression } from '../callVariables';
import type { Destination } from '../session';

/** Where to stop. It is part of `launch`, and all of the custom request `goTo`. */
export interface StopArguments {
  /** Stops just before this call, counted from 1. */
  call?: number;
  /** Stops at the fault or the call that this finding is about. */
  finding?: Omit<Finding, 'seeds'>;
  /** Goes back from the call to the line that last wrote this variable. */
  lastWriteOf?: ScopedExpression;
}

/** What `launch` takes. */
export interface LaunchArguments extends StopArguments {
  solver: string;
  seed: number;
  stopOnEntry?: boolean;
  /** Runs without stopping. */
  noDebug?: boolean;
}

/** A solver as it was when the session loaded it. */
export interface LoadedSolver {
  request: EvaluationRequest;
  /** What the client calls one of its files. */
  pathOf(file: string): string;
  isOutdated(): boolean | Promise<boolean>;
}

/** What an adapter needs from the program that it runs in. */
export interface AdapterHost {
  engine: Engine;
  /** Reads the solver as it is now. */
  load(args: LaunchArguments): Promise<LoadedSolver>;
}

export function checkLaunchArguments(args: Partial<LaunchArguments> = {}): LaunchArguments {
  const { solver, seed, call } = args;
  const isWhole = (value: unknown, most: number): value is number =>
    Number.isInteger(value) && Number(value) >= 0 && Number(value) <= most;
  if (typeof solver !== 'string' || solver === '')
    throw new UserError('"solver" must be the path of the C file to debug.');
  if (!isWhole(seed, MAX_SEED))
    throw new UserError(`"seed" must be a whole number from 0 to ${formatCount(MAX_SEED)}.`);
  if (call !== undefined && !isWhole(call, Infinity))
    throw new UserError('"call" must be a whole number. The first call is 1.');
  return { ...args, solver, seed };
}

/** Undefined where the run goes on to its first breakpoint. */
export function destinationOf({
  call,
  finding,
  lastWriteOf,
  stopOnEntry,
  noDebug,
}: LaunchArguments): Destination | undefined {
  if (noDebug) return undefined;
  const fault = finding && faultOf(finding);
  if (fault) return { fault, title: finding.title, message: finding.message };
  const wanted = finding?.example?.call ?? call ?? (stopOnEntry ? 0 : undefined);
  return wanted === undefined ? undefined : { call: wanted, lastWriteOf };
}

/** A finding or a variable of the old code may not be in the new, so only the call is kept. */
export function forOtherCode<Stop extends StopArguments>(stop: Stop): Stop {
  return { ...stop, call: stop.finding?.example?.call ?? stop.call, finding: undefined, lastWriteOf: undefined };
}
