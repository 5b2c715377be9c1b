import { withProfile } from '../../assignment/profiles';
import { MAX_SEED_COUNT, seedRange } from '../../assignment/seeds';
import { huntFailures } from '../../study/hunt';
import type { Hunt, TerrainRow } from '../../study/results';
import { evaluateOnAllTerrains } from '../../study/terrains';
import { UserError } from '../../userError';
import { formatCount } from '../../words';
import { trialIn, trialOnShow } from '../actions/targets';
import { command } from '../base/command';
import { setting } from '../base/settings';
import { nameOf, type Trial, withRequest } from '../input/trial';
import type { Feature } from '../services';

/** Hunt for Failures and Evaluate on All Terrains. */
export const studying: Feature = (services) => {
  const { engine, studies, stage, panel } = services;

  async function hunt(solver: Trial): Promise<Hunt> {
    const trial = withRequest(solver, { seeds: seedRange(0, huntSize()) });
    const page = await studies.run(trial, 'Hunting for failures', async (options) => ({
      kind: 'hunt',
      solver: nameOf(trial),
      hunt: await huntFailures(engine, trial.request, options),
    }));
    return page.hunt;
  }

  async function allTerrains(trial: Trial): Promise<TerrainRow[]> {
    const page = await studies.run(trial, 'Evaluating on all terrains', async (options) => ({
      kind: 'terrains',
      solver: nameOf(trial),
      rows: await evaluateOnAllTerrains(engine, trial.request, options),
    }));
    return page.rows;
  }

  /** A row of the table, seed by seed. The table goes along, for the way back. */
  async function openProfile(profile: string): Promise<void> {
    const { trial, page } = stage.scene;
    if (!trial || page.kind !== 'terrains') return;
    const row = withRequest(trial, { assignment: withProfile(trial.request.assignment, profile) });
    await studies.evaluate(row, `Evaluating on ${profile}`, { terrains: page.rows });
  }

  function backToTerrains(): void {
    const { trial, page } = stage.scene;
    const rows = page.kind === 'evaluation' && page.terrains;
    if (trial && rows) stage.present({ trial, page: { kind: 'terrains', solver: nameOf(trial), rows } });
  }

  return [
    command('hunt', async (...args) => hunt(await trialIn(args, services))),
    command('evaluateAllTerrains', async (...args) => allTerrains(await trialIn(args, services))),
    panel.on('hunt', async () => {
      const now = await trialOnShow(services);
      // A hunt from the page of another terrain stays on that terrain.
      const { trial, page } = stage.scene;
      const isAside = trial && page.kind === 'evaluation' && !page.standing;
      return hunt(isAside ? withRequest(now, { assignment: trial.request.assignment }) : now);
    }),
    panel.on('openProfile', ({ profile }) => openProfile(profile)),
    panel.on('backToTerrains', backToTerrains),
  ];
};

function huntSize(): number {
  const count = setting('huntSeeds');
  if (Number.isInteger(count) && count >= 1 && count <= MAX_SEED_COUNT) return count;
  throw new UserError(
    `The setting mountain.huntSeeds must be a whole number from 1 to ${formatCount(MAX_SEED_COUNT)}.`,
  );
}
