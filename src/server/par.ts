import { parScores, storedPar } from '../analysis/par';
import type { ParScore } from '../analysis/results';
import type { Assignment } from '../assignment/assignment';
import { Engine } from '../evaluation/engine';
import type { Site } from './site';
import { setPar } from './store/competition';

/** Par is from public seeds of the competition's landscapes. If measuring it fails, the next start tries again. */
export async function ensurePar(site: Site, signal: AbortSignal): Promise<void> {
  const { assignment, par } = site.snapshot.competition;
  if (par) return;
  const { terrain, landscapes } = assignment.grading.competition;
  const onCompetition = { ...assignment, terrain, seeds: `0-${landscapes - 1}` };
  try {
    const scores = storedPar(onCompetition)?.scores ?? (await measurePar(onCompetition, signal));
    await site.change((change) => setPar(change, scores));
  } catch (error) {
    if (!signal.aborted) site.log.problem(error);
  }
}

function measurePar(assignment: Assignment, signal: AbortSignal): Promise<ParScore[]> {
  const engine = new Engine({ jobs: 1 });
  return parScores(engine, assignment, { signal }).finally(() => engine.dispose());
}
