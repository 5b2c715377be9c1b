import { seedIn, trialIn, trialOnShow } from '../actions/targets';
import { command } from '../base/command';
import { askForSeed } from '../input/seedPrompts';
import type { Feature } from '../services';

/** Evaluate Solver, Run Seed, Show Results and Cancel. The first two give their report. */
export const evaluating: Feature = (services) => {
  const { evaluator, panel, stage, work } = services;

  async function showResults(...args: unknown[]): Promise<void> {
    const trial = await trialIn(args, services);
    const result = await evaluator.recall(trial);
    if (!result) return void (await evaluator.evaluate(trial));
    stage.present(result);
    await evaluator.complete(result);
  }

  return [
    command('evaluate', async (...args) => (await evaluator.evaluate(await trialIn(args, services))).page.report),
    command('runSeed', async (...args) => {
      const trial = await trialIn(args, services);
      return evaluator.runSeed(trial, seedIn(args) ?? (await askForSeed('Run Seed')));
    }),
    command('showResults', showResults),
    command('cancel', () => work.cancel()),
    panel.on('evaluate', async () => evaluator.evaluate(await trialOnShow(services))),
    panel.on('cancel', () => work.cancel()),
    panel.on('dismissError', () => stage.setError(undefined)),
  ];
};
