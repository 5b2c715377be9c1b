import { seedRange } from '../../assignment/seeds';
import type { Engine } from '../../evaluation/engine';
import type { EvaluationRequest } from '../../evaluation/request';
import { type Cut, ENDED_BY_CLOCK } from '../cutShort';
import { type Behaviour, judgeBehaviour, type UprightAndTurnedMovement } from './behaviour';
import { measureMovement } from './movement';

/** No secret: the test landscapes are the same for everyone, so that a student's checklist agrees with the marks. */
const TEST_KEY = 'trial landscapes';
const TEST_PAIRS = 12;
const PAIRS_IF_IT_HANGS = 2;
const SECONDS_PER_RUN = 3;

/** Runs test landscapes both ways up. `hangs` is true if the solver is known to, and then fewer are run. */
export async function watchTestRuns(
  engine: Engine,
  course: EvaluationRequest,
  { hangs, signal }: { hangs?: boolean; signal?: AbortSignal } = {},
): Promise<{ behaviour: Behaviour; cut?: Cut }> {
  const { limits } = course.assignment;
  const assignment = {
    ...course.assignment,
    limits: { ...limits, seconds: Math.min(limits.seconds, SECONDS_PER_RUN) },
  };
  const seeds = seedRange(0, hangs ? PAIRS_IF_IT_HANGS : TEST_PAIRS);
  const request = { ...course, assignment, seeds, key: TEST_KEY, alone: true, scoresOnly: true };
  const pairs: UprightAndTurnedMovement[] = [];
  let hungInARow = 0;
  let cut: Cut | undefined;
  for (const seed of request.seeds) {
    const upright = await engine.replay(request, seed, { signal });
    const turned = await engine.replay({ ...request, upsideDown: true }, seed, { signal });
    pairs.push([measureMovement(upright), measureMovement(turned)]);
    if (upright.endedByClock || turned.endedByClock) cut = ENDED_BY_CLOCK;
    hungInARow = upright.run.outcome === 'hung' && turned.run.outcome === 'hung' ? hungInARow + 1 : 0;
    if (hungInARow === PAIRS_IF_IT_HANGS) break;
  }
  return { behaviour: judgeBehaviour(pairs), cut };
}
