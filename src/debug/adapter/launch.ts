import type { Finding } from '../../diagnosis/finding';
import { MAX_SEED } from '../../assignment/seeds';
import type { Engine } from '../../evaluation/engine';
import { faultOf } from '../../evaluation/inspected/fault';
import type { EvaluationRequest } from '../../evaluation/request';
import { UserError } from '../../userError';
import { formatCount } from '../../words';
import type { Destination } from '../session';

/** What `launch` takes. */
export interface LaunchArguments {
  solver: string;
  seed: number;
  /** Stops just before this call, counted from 1. */
  call?: number;
  stopOnEntry?: boolean;
  /** Stops at the fault or the call that this finding is about. */
  finding?: Omit<Finding, 'seeds'>;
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
  const isWhole = (value: unknown, most: number): value is number => Number.isInteger(value) && Number(value) >= 0 && Number(value) <= most;
  if (typeof solver !== 'string' || solver === '') throw new UserError('"solver" must be the path of the C file to debug.');
  if (!isWhole(seed, MAX_SEED)) throw new UserError(`"seed" must be a whole number from 0 to ${formatCount(MAX_SEED)}.`);
  if (call !== undefined && !isWhole(call, Infinity)) throw new UserError('"call" must be a whole number. The first call is 1.');
  return { ...args, solver, seed };
}

/** Undefined where the run goes on to its first breakpoint. */
export function destinationOf({ call, finding, stopOnEntry, noDebug }: LaunchArguments): Destination | undefined {
  if (noDebug) return undefined;
  const fault = finding && faultOf(finding);
  if (fault) return { fault, title: finding.title, message: finding.message };
  const wanted = finding?.example?.call ?? call ?? (stopOnEntry ? 0 : undefined);
  return wanted === undefined ? undefined : { call: wanted };
}
