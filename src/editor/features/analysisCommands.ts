import { withProfile } from '../../assignment/profiles';
import { MAX_SEED_COUNT, seedRange } from '../../assignment/seeds';
import { huntFailures } from '../../analysis/failureHunt';
import type { Hunt, TerrainRow } from '../../analysis/results';
import { evaluateOnAllTerrains } from '../../analysis/terrains';
import { UserError } from '../../userError';
import { formatCount } from '../../numberText';
import { snapshotIn, snapshotOnShow } from './commandArguments';
import { command } from '../base/command';
import { setting } from '../base/settings';
import { nameOf, type SolverSnapshot, withRequest } from '../input/solverSnapshot';
import type { Feature } from '../services';

/** Hunt for Failures and Evaluate on All Terrains. */
export const analysisCommands: Feature = (services) => {
  const { engine, analyses, panelState, panel } = services;

  async function hunt(solver: SolverSnapshot): Promise<Hunt> {
    const snapshot = withRequest(solver, { seeds: seedRange(0, huntSize()) });
    const page = await analyses.run(snapshot, 'Hunting for failures', async (options) => ({
      kind: 'hunt',
      solver: nameOf(snapshot),
      hunt: await huntFailures(engine, snapshot.request, options),
    }));
    return page.hunt;
  }

  async function allTerrains(snapshot: SolverSnapshot): Promise<TerrainRow[]> {
    const page = await analyses.run(snapshot, 'Evaluating on all terrains', async (options) => ({
      kind: 'terrains',
      solver: nameOf(snapshot),
      rows: await evaluateOnAllTerrains(engine, snapshot.request, options),
    }));
    return page.rows;
  }

  /** A row of the table, seed by seed. The table goes along, for the way back. */
  async function openProfile(profile: string): Promise<void> {
    const { snapshot, page } = panelState.content;
    if (!snapshot || page.kind !== 'terrains') return;
    const row = withRequest(snapshot, { assignment: withProfile(snapshot.request.assignment, profile) });
    await analyses.evaluate(row, `Evaluating on ${profile}`, { terrains: page.rows });
  }

  function backToTerrains(): void {
    const { snapshot, page } = panelState.content;
    const rows = page.kind === 'evaluation' && page.terrains;
    if (snapshot && rows) panelState.present({ snapshot, page: { kind: 'terrains', solver: nameOf(snapshot), rows } });
  }

  return [
    command('hunt', async (...args) => hunt(await snapshotIn(args, services))),
    command('evaluateAllTerrains', async (...args) => allTerrains(await snapshotIn(args, services))),
    panel.on('hunt', async () => {
      const now = await snapshotOnShow(services);
      // A hunt from the page of another terrain stays on that terrain.
      const { snapshot, page } = panelState.content;
      const isAside = snapshot && page.kind === 'evaluation' && !page.standing;
      return hunt(isAside ? withRequest(now, { assignment: snapshot.request.assignment }) : now);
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
