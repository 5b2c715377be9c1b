import * as vscode from 'vscode';
import { UserError } from '../../userError';
import { seedIn, trialIn } from '../actions/targets';
import { command } from '../base/command';
import { askForSeed, pickSeed } from '../input/seedPrompts';
import { nameOf } from '../input/trial';
import type { Feature } from '../services';

/** Pin Seed and Unpin Seed, and the panel's pin buttons. */
export const pinning: Feature = (services) => {
  const { evaluator, pins, stage, panel } = services;

  async function pin(...args: unknown[]): Promise<void> {
    const trial = await trialIn(args, services);
    const seed = seedIn(args) ?? (await askForSeed('Pin Seed', stage.replay?.open.replay.run.seed));
    await evaluator.setPinned(trial, seed, true);
    vscode.window.setStatusBarMessage(`Seed ${seed} is pinned. Each evaluation now runs it too.`, 4000);
  }

  async function unpin(...args: unknown[]): Promise<void> {
    const trial = await trialIn(args, services);
    const pinned = await pins.read(trial);
    if (pinned.length === 0) throw new UserError(`${nameOf(trial)} has no pinned seeds.`);
    await evaluator.setPinned(trial, seedIn(args) ?? (await pickSeed('Unpin Seed', pinned)), false);
  }

  return [
    command('pinSeed', pin),
    command('unpinSeed', unpin),
    panel.on('setPinned', ({ seed, pinned }) => stage.trial && evaluator.setPinned(stage.trial, seed, pinned)),
  ];
};
