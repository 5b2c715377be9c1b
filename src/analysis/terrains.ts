import { PROFILE_NAMES, withProfile } from '../assignment/profiles';
import type { Engine } from '../evaluation/engine';
import type { EvaluationOptions, EvaluationRequest } from '../evaluation/request';
import { CauseTally, withoutSeeds } from './causes';
import { evaluateInTurn } from './evaluateInTurn';
import { assertSolverRan } from './assertSolverRan';
import type { TerrainRow } from './results';
import { visitRuns } from './visitRuns';

/** A row for each built-in profile, on the request's seeds. Rejects with a UserError if the solver doesn't build. */
export async function evaluateOnAllTerrains(
  engine: Engine,
  request: EvaluationRequest,
  options: EvaluationOptions = {},
): Promise<TerrainRow[]> {
  const requests = PROFILE_NAMES.map((name) => ({ ...request, assignment: withProfile(request.assignment, name) }));
  const rows: TerrainRow[] = [];
  for await (const evaluation of evaluateInTurn(engine, requests, options)) {
    assertSolverRan(evaluation);
    const tally = new CauseTally(evaluation.findings);
    await visitRuns(evaluation, (run) => tally.add(run), options.signal);
    const commonest = tally.causes().at(0);
    const mainCause = commonest && withoutSeeds(commonest.finding);
    rows.push({ profile: evaluation.settings.profile, summary: evaluation.summary, mainCause });
  }
  return rows;
}
