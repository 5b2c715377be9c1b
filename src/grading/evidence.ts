import type { Assignment } from '../assignment/assignment';
import { parseSeeds, seedRange } from '../assignment/seeds';
import type { Finding } from '../diagnosis/finding';
import type { Engine } from '../evaluation/engine';
import type { Evaluation, Summary } from '../evaluation/report';
import type { EvaluationOptions, EvaluationRequest } from '../evaluation/request';
import { isCourseHeader } from '../solver/c/header';
import { blankComments } from '../solver/comments';
import type { SolverSource } from '../solver/source';
import { type Cut, cutOf } from './cutShort';
import type { Behaviour } from './automaticMarks/behaviour';
import { watchTestRuns } from './automaticMarks/testRuns';
import { mayBeOverfitted, overfittingFlag } from './automaticMarks/overfitting';
import { findViewArray, type ViewArray } from './automaticMarks/viewArray';
import { isSkeleton } from './skeleton';

/** What the runs of one solver have shown. Marks follow from this and the score bands alone. */
export interface Evidence {
  course: Summary;
  skipReason?: string;
  findings: Finding[];
  viewArray?: ViewArray;
  /** Set if the code has none of the work in it. */
  noWork?: 'skeleton' | 'no calls';
  /** Missing if nothing could run. */
  behaviour?: Behaviour;
  tuningFlag?: string;
  /** Each reason says which runs were cut short. */
  cuts: Cut[];
}

const FRESH_SEEDS = 200;
/** Counted in work, so that a slow solver can't delay the class. A normal one needs a small part of each. */
const SECONDS = { course: 120, fresh: 20 };

/** Submissions run in the sandbox, whatever compiler the user has chosen for their own work. */
export function courseRequest(source: SolverSource, assignment: Assignment): EvaluationRequest {
  const totalSeconds = Math.max(SECONDS.course, assignment.grading.competition.seconds);
  return { source, assignment, compiler: 'bundled', seeds: parseSeeds(assignment.seeds), totalSeconds };
}

/** `key` picks the fresh landscapes that the score on the known seeds is compared with. */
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
    noWork: noWorkIn(source),
    cuts: cutsOf('The evaluation', cutOf(evaluation)),
  };
  if (evaluation.runs.length === 0) return evidence;
  const tests = await watchTestRuns(engine, request, { hangs: evaluation.summary.skipped > 0, signal: options.signal });
  const fresh = await compareWithFresh(engine, { ...request, key }, evaluation, options.signal);
  evidence.cuts.push(...cutsOf('A test run', tests.cut), ...cutsOf('The comparison with new seeds', fresh.cut));
  return { ...evidence, behaviour: tests.behaviour, tuningFlag: fresh.flag };
}

/** `runs` starts a sentence, such as "The competition". */
export function cutsOf(runs: string, cut: Cut | undefined): Cut[] {
  if (!cut) return [];
  const advice = cut.by === 'clock' ? ' This result depends on the machine, so the next grading runs it again.' : '';
  return [{ by: cut.by, reason: `${runs} was cut short. ${cut.reason}${advice}` }];
}

function noWorkIn(source: SolverSource): Evidence['noWork'] {
  if (isSkeleton(source)) return 'skeleton';
  const files = Object.entries(source.files).filter(([name]) => !isCourseHeader(name));
  // Loosely, so that a solver which misspells a call is left to the marker.
  const mentionsACall = files.some(([, text]) => /view\w*\s*\(|generate|declare/i.test(blankComments(text)));
  return mentionsACall ? undefined : 'no calls';
}

async function compareWithFresh(
  engine: Engine,
  request: EvaluationRequest,
  known: Evaluation,
  signal?: AbortSignal,
): Promise<{ flag?: string; cut?: Cut }> {
  if (!mayBeOverfitted(known.summary)) return {};
  // Labels that the competition doesn't use, so that the same key gives other landscapes.
  const seeds = seedRange(request.assignment.grading.competition.landscapes, FRESH_SEEDS);
  const fresh = await engine.evaluate({ ...request, seeds, totalSeconds: SECONDS.fresh, scoresOnly: true }, { signal });
  const ended = [...fresh.runs].filter((run) => run.outcome !== 'skipped');
  return { flag: overfittingFlag(known.settings.seeds, [...known.runs], ended), cut: cutOf(fresh) };
}
