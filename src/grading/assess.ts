import type { Assignment } from '../assignment/assignment';
import type { Finding } from '../diagnosis/finding';
import type { Engine } from '../evaluation/engine';
import type { Summary } from '../evaluation/report';
import type { SolverSource } from '../solver/source';
import { runCompetition, withLongPauses } from './competition';
import { findCompetitionCauses } from './competitionCauses';
import { courseRequest, cutsOf, type Evidence, gatherEvidence } from './evidence';
import { awardMarks, whyNothingRan } from './automaticMarks/awardMarks';
import type { CompetitionCauses, StudentResult } from './results';

/** All the runs of one submission. Plain data, which is kept so that they need not be made again. */
export interface Assessment {
  evidence: Evidence;
  competition?: Summary;
  competitionCauses?: CompetitionCauses;
  /** Set if all the runs had the limits of `withLongPauses`. */
  hasLongPauses?: boolean;
}

export type Grade = Pick<
  StudentResult,
  'status' | 'note' | 'course' | 'competition' | 'competitionCauses' | 'marks'
> & {
  findings: Finding[];
};

export async function assess(
  engine: Engine,
  source: SolverSource,
  { assignment: usual, key, signal }: { assignment: Assignment; key: string; signal?: AbortSignal },
): Promise<Assessment> {
  let evidence = await gatherEvidence(engine, courseRequest(source, usual), key, { signal });
  if (!evidence.behaviour) return { evidence };
  const { summary, cut, hasLongPauses } = await runCompetition(engine, source, usual, key, { signal });
  const assignment = hasLongPauses ? withLongPauses(usual) : usual;
  // A pause is no hang in the course's own evaluation either.
  if (hasLongPauses) evidence = await gatherEvidence(engine, courseRequest(source, assignment), key, { signal });
  const causes = await findCompetitionCauses(engine, { source, assignment, summary, known: evidence }, signal);
  evidence.cuts.push(...cutsOf('The competition', cut), ...cutsOf('The search for causes of failure', causes?.cut));
  return { evidence, competition: summary, competitionCauses: causes?.causes, hasLongPauses };
}

const LONG_PAUSES =
  'It works for a long time between two calls, so it was run with a higher limit on steps. The editor may call it hung.';

export function gradeOf(assessment: Assessment, assignment: Assignment, remarks: string[]): Grade {
  const { evidence, competition, competitionCauses, hasLongPauses } = assessment;
  const marks = awardMarks(evidence, assignment.grading.bands, hasLongPauses ? [LONG_PAUSES, ...remarks] : remarks);
  const { course, findings, skipReason } = evidence;
  if (!evidence.behaviour) return { status: 'did-not-run', note: whyNothingRan(evidence), marks, findings };
  return { status: 'graded', note: skipReason, course, competition, competitionCauses, marks, findings };
}
