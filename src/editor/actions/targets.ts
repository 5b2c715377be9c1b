import * as vscode from 'vscode';
import { MAX_SEED } from '../../assignment/seeds';
import { UserError } from '../../userError';
import { formatCount } from '../../words';
import { currentSolver } from '../input/currentSolver';
import { seedOrRandom } from '../input/seedPrompts';
import { type Trial, uriOf } from '../input/trial';
import type { Services } from '../services';

// Buttons, lenses, keybindings and other extensions pass a command a solver's URI, a seed, both or neither.

async function solverIn(args: unknown[], { stage, results }: Services): Promise<vscode.Uri> {
  const recent = [stage.trial ?? [], results.all.map(({ trial }) => trial)].flat();
  return args.find((arg) => arg instanceof vscode.Uri) ?? currentSolver(recent);
}

/** A trial of the solver that a command is meant for, as it is now. */
export async function trialIn(args: unknown[], services: Services): Promise<Trial> {
  return services.trials.create(await solverIn(args, services));
}

/** The same for a button in the panel, which means the solver on show. */
export function trialOnShow(services: Services): Promise<Trial> {
  const { trial } = services.stage;
  return trialIn(trial ? [uriOf(trial)] : [], services);
}

export function seedIn(args: unknown[]): number | undefined {
  const seed = args.find((arg) => typeof arg === 'number');
  if (seed === undefined) return undefined;
  if (Number.isInteger(seed) && seed >= -1 && seed <= MAX_SEED) return seedOrRandom(seed);
  throw new UserError(`${seed} is not a seed. A seed is a whole number from 0 to ${formatCount(MAX_SEED)}.`);
}
