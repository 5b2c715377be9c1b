import * as vscode from 'vscode';
import { MAX_SEED } from '../../assignment/seeds';
import { UserError } from '../../userError';
import { formatCount } from '../../numberText';
import { currentSolver, solverOnShow } from '../input/currentSolver';
import { seedOrRandom } from '../input/seedPrompts';
import { type SolverSnapshot, uriOf } from '../input/solverSnapshot';
import type { Services } from '../services';

// Buttons, lenses, keybindings and other extensions pass a command a solver's URI, a seed, both or neither.

async function solverIn(args: unknown[], { panelState, results }: Services): Promise<vscode.Uri> {
  const recent = [panelState.snapshot ?? [], results.all.map(({ snapshot }) => snapshot)].flat();
  return args.find((arg) => arg instanceof vscode.Uri) ?? currentSolver(recent);
}

/** A snapshot of the solver that a command is meant for, as it is now. */
export async function snapshotIn(args: unknown[], services: Services): Promise<SolverSnapshot> {
  const { jobs, snapshots } = services;
  return jobs.unlessCancelled(solverIn(args, services).then((solver) => snapshots.create(solver)));
}

/** The same for a button in the panel, which means the solver on show. */
export async function snapshotOnShow(services: Services): Promise<SolverSnapshot> {
  const { snapshot } = services.panelState;
  return snapshotIn(snapshot ? [await solverOnShow(uriOf(snapshot))] : [], services);
}

export function seedIn(args: unknown[]): number | undefined {
  const seed = args.find((arg) => typeof arg === 'number');
  if (seed === undefined) return undefined;
  if (Number.isInteger(seed) && seed >= -1 && seed <= MAX_SEED) return seedOrRandom(seed);
  throw new UserError(`${seed} is not a seed. A seed is a whole number from 0 to ${formatCount(MAX_SEED)}.`);
}
