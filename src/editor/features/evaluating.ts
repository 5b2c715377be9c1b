import { seedIn, snapshotIn, snapshotOnShow } from './commandArguments';
import { command } from '../base/command';
import { askForSeed } from '../input/seedPrompts';
import type { Feature } from '../services';

/** Evaluate Solver, Run Seed, Show Results and Cancel. The first two give their report. */
export const evaluating: Feature = (services) => {
  const { evaluator, panel, panelState, jobs } = services;

  async function showResults(...args: unknown[]): Promise<void> {
    const snapshot = await snapshotIn(args, services);
    const result = await evaluator.recall(snapshot);
    if (!result) return void (await evaluator.evaluate(snapshot));
    panelState.present(result);
    await evaluator.complete(result);
  }

  return [
    command('evaluate', async (...args) => (await evaluator.evaluate(await snapshotIn(args, services))).page.report),
    command('runSeed', async (...args) => {
      const snapshot = await snapshotIn(args, services);
      return evaluator.runSeed(snapshot, seedIn(args) ?? (await askForSeed('Run Seed')));
    }),
    command('showResults', showResults),
    command('cancel', () => jobs.cancel()),
    panel.on('evaluate', async () => evaluator.evaluate(await snapshotOnShow(services))),
    panel.on('cancel', () => jobs.cancel()),
    panel.on('dismissError', () => panelState.setError(undefined)),
  ];
};
