import { withProfile } from '../../assignment/profiles';
import type { PanelMessage } from '../../protocol/messages';
import type { SourcePlace } from '../../solver/source';
import { seedIn, snapshotIn } from './commandArguments';
import { command } from '../base/command';
import { showCode } from '../base/layout';
import { askForSeed, pickSeed } from '../input/seedPrompts';
import { withRequest } from '../input/solverSnapshot';
import type { Feature } from '../services';

/** Replay Seed, and what a click in the panel asks of a replay. */
export const replaying: Feature = (services) => {
  const { replays, evaluator, panelState, panel, edits, jobs } = services;

  /** Shows the seed as it went in the last evaluation. If the code has changed since, it shows today's code. */
  async function replaySeed(...args: unknown[]): Promise<void> {
    const now = await snapshotIn(args, services);
    const result = await evaluator.recall(now);
    const runs = result?.page.report.runs ?? [];
    const seed = seedIn(args) ?? (await (runs.length > 0 ? pickSeed('Replay Seed', runs) : askForSeed('Replay Seed')));
    await replays.open(result && !edits.hasChanged(result.snapshot) ? result.snapshot : now, seed);
  }

  async function openFromPage(message: Extract<PanelMessage, { type: 'openReplay' }>): Promise<void> {
    const { seed, call, against, profile, compiler } = message;
    let { snapshot } = panelState.content;
    if (!snapshot) return;
    if (profile) snapshot = withRequest(snapshot, { assignment: withProfile(snapshot.request.assignment, profile) });
    if (compiler) snapshot = withRequest(snapshot, { compiler });
    await replays.open(snapshot, seed, { call, against });
  }

  async function revealSource(place: SourcePlace): Promise<void> {
    if (!panelState.snapshot) return;
    const { uri, range } = edits.locate(panelState.snapshot, place).location;
    await showCode(uri, { selection: range.with({ end: range.start }) });
  }

  return [
    command('replaySeed', replaySeed),
    panel.on('openReplay', openFromPage),
    panel.on('closeReplay', () => {
      jobs.cancel('replay');
      panelState.setReplay(undefined);
    }),
    panel.on('stepped', ({ call }) => panelState.moveTo(call, 'step')),
    panel.on('revealSource', ({ place }) => revealSource(place)),
  ];
};
