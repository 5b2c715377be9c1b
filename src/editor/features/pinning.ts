import * as vscode from 'vscode';
import { UserError } from '../../userError';
import { seedIn, snapshotIn } from './commandArguments';
import { command } from '../base/command';
import { askForSeed, pickSeed } from '../input/seedPrompts';
import { nameOf } from '../input/solverSnapshot';
import type { Feature } from '../services';

/** Pin Seed and Unpin Seed, and the panel's pin buttons. */
export const pinning: Feature = (services) => {
  const { evaluator, pins, panelState, panel } = services;

  async function pin(...args: unknown[]): Promise<void> {
    const snapshot = await snapshotIn(args, services);
    const seed = seedIn(args) ?? (await askForSeed('Pin Seed', panelState.replay?.open.replay.run.seed));
    await evaluator.setPinned(snapshot, seed, true);
    vscode.window.setStatusBarMessage(`Seed ${seed} is pinned. Each evaluation now runs it too.`, 4000);
  }

  async function unpin(...args: unknown[]): Promise<void> {
    const snapshot = await snapshotIn(args, services);
    const pinned = await pins.read(snapshot);
    if (pinned.length === 0) throw new UserError(`${nameOf(snapshot)} has no pinned seeds.`);
    await evaluator.setPinned(snapshot, seedIn(args) ?? (await pickSeed('Unpin Seed', pinned)), false);
  }

  return [
    command('pinSeed', pin),
    command('unpinSeed', unpin),
    panel.on(
      'setPinned',
      ({ seed, pinned }) => panelState.snapshot && evaluator.setPinned(panelState.snapshot, seed, pinned),
    ),
  ];
};
