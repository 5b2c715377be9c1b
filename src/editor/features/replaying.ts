import { withProfile } from '../../assignment/profiles';
import type { PanelMessage } from '../../protocol/messages';
import type { SourcePlace } from '../../solver/source';
import { seedIn, trialIn } from '../actions/targets';
import { command } from '../base/command';
import { showCode } from '../base/layout';
import { askForSeed, pickSeed } from '../input/seedPrompts';
import { withRequest } from '../input/trial';
import type { Feature } from '../services';

/** Replay Seed, and what a click in the panel asks of a replay. */
export const replaying: Feature = (services) => {
  const { replays, evaluator, stage, panel, edits, work } = services;

  /** Shows the seed as it went in the last evaluation. If the code has changed since, it shows today's code. */
  async function replaySeed(...args: unknown[]): Promise<void> {
    const now = await trialIn(args, services);
    const result = await evaluator.recall(now);
    const runs = result?.page.report.runs ?? [];
    const seed = seedIn(args) ?? (await (runs.length > 0 ? pickSeed('Replay Seed', runs) : askForSeed('Replay Seed')));
    await replays.open(result && !edits.hasChanged(result.trial) ? result.trial : now, seed);
  }

  async function openFromPage(message: Extract<PanelMessage, { type: 'openReplay' }>): Promise<void> {
    const { seed, call, against, profile, compiler } = message;
    let { trial } = stage.scene;
    if (!trial) return;
    if (profile) trial = withRequest(trial, { assignment: withProfile(trial.request.assignment, profile) });
    if (compiler) trial = withRequest(trial, { compiler });
    await replays.open(trial, seed, { call, against });
  }

  async function revealSource(place: SourcePlace): Promise<void> {
    if (!stage.trial) return;
    const { uri, range } = edits.locate(stage.trial, place).location;
    await showCode(uri, { selection: range.with({ end: range.start }) });
  }

  return [
    command('replaySeed', replaySeed),
    panel.on('openReplay', openFromPage),
    panel.on('closeReplay', () => {
      work.cancel('replay');
      stage.setReplay(undefined);
    }),
    panel.on('stepped', ({ call }) => stage.moveTo(call, 'step')),
    panel.on('revealSource', ({ place }) => revealSource(place)),
  ];
};
