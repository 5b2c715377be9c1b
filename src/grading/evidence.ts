import type { Assignment } from '../assignment/assignment';
import { parseSeeds, seedRange } from '../assignment/seeds';
import type { Finding } from '../diagnosis/finding';
import type { Engine } from '../evaluation/engine';
import type { Evaluation, Summary } from '../evaluation/report';
import type { EvaluationOptions, EvaluationRequest } from '../evaluation/request';
import type { SolverSource } from '../solver/source';
import { type Behaviour, judgeBehaviour, type MovementPair } from './marks/behaviour';
import { measureMovement } from './marks/movement';
import { mayBeTuned, tuningFlag } from './marks/tuning';
import { findViewArray, type ViewArray } from './marks/viewArray';

/** What the runs of one solver have shown. Marks follow from this and the score bands alone. */
export interface Evidence {
  course: Summary;
  skipReason?: string;
  findings: Finding[];
  viewArray?: ViewArray;
  /** Missing where nothing could run. */
  behaviour?: Behaviour;
  tuningFlag?: string;
}

/** No secret: the trial landscapes are the same for everyone, so that a student's checklist agrees with the marks. */
const TRIAL_KEY = 'trial landscapes';
const TRIAL_PAIRS = 12;
const PAIRS_OF_A_STALLING_SOLVER = 2;
const FRESH_SEEDS = 200;
/** Running time, so that a slow solver can't hold up the class. A sound one needs a small part of each. */
const SECONDS = { course: 120, trial: 3, fresh: 20 };

/** Submissions run in the sandbox, whatever compiler the user has chosen for their own work. */
export function courseRequest(source: SolverSource, assignment: Assignment): EvaluationRequest {
  const totalSeconds = Math.max(SECONDS.course, assignment.grading.competition.seconds);
  return { source, assignment, compiler: 'bundled', seeds: parseSeeds(assignment.seeds), totalSeconds };
}

/** `key` picks the fresh landscapes that the score on the known seeds is held against. */
export async function gatherEvidence(
  engine: Engine,
  request: EvaluationRequest,
  key: string,
  options: EvaluationOptions,
): Promise<Evidence> {
  const { source, assignment } = request;
  const evaluation = await engine.evaluate(request, options);
  const evidence: Evidence = {
    course: evaluation.summary,
    skipReason: evaluation.skipReason,
    findings: evaluation.findings,
    viewArray: source.language === 'c' ? findViewArray(source, assignment.viewSize) : undefined,
  };
  if (evaluation.runs.length === 0) return evidence;
  const pairs = evaluation.summary.skipped > 0 ? PAIRS_OF_A_STALLING_SOLVER : TRIAL_PAIRS;
  return {
    ...evidence,
    behaviour: await watchTrials(engine, request, pairs, options.signal),
    tuningFlag: await compareWithFresh(engine, { ...request, key }, evaluation, options.signal),
  };
}

async function watchTrials(
  engine: Engine,
  course: EvaluationRequest,
  count: number,
  signal?: AbortSignal,
): Promise<Behaviour> {
  const { limits } = course.assignment;
  const assignment = { ...course.assignment, limits: { ...limits, seconds: Math.min(limits.seconds, SECONDS.trial) } };
  const request = { ...course, assignment, seeds: seedRange(0, count), key: TRIAL_KEY, alone: true, scoresOnly: true };
  const pairs: MovementPair[] = [];
  let hangs = 0;
  for (const seed of request.seeds) {
    const upright = await engine.replay(request, seed, { signal });
    const turned = await engine.replay({ ...request, upsideDown: true }, seed, { signal });
    pairs.push([measureMovement(upright), measureMovement(turned)]);
    hangs = upright.run.outcome === 'hung' && turned.run.outcome === 'hung' ? hangs + 1 : 0;
    if (hangs === PAIRS_OF_A_STALLING_SOLVER) break;
  }
  return judgeBehaviour(pairs);
}

async function compareWithFresh(
  engine: Engine,
  request: EvaluationRequest,
  known: Evaluation,
  signal?: AbortSignal,
): Promise<string | undefined> {
  if (!mayBeTuned(known.summary)) return undefined;
  // Labels that the competition doesn't use, so that the same key gives other landscapes.
  const seeds = seedRange(request.assignment.grading.competition.landscapes, FRESH_SEEDS);
  const fresh = await engine.evaluate({ ...request, seeds, totalSeconds: SECONDS.fresh, scoresOnly: true }, { signal });
  const ended = [...fresh.runs].filter((run) => run.outcome !== 'skipped');
  return tuningFlag(known.settings.seeds, [...known.runs], ended);
}
