import type { Assignment } from '../assignment/assignment';
import type { Finding } from '../diagnosis/finding';
import type { Engine } from '../evaluation/engine';
import type { Summary } from '../evaluation/report';
import type { SolverSource } from '../solver/source';
import { competitionRequest } from './competition';
import { courseRequest, type Evidence, gatherEvidence } from './evidence';
import { awardMarks, whyNothingRan } from './marks/rubric';
import type { StudentResult } from './results';

/** All the runs of one submission. Plain data, which is kept so that they need not be made again. */
export interface Assessment {
  evidence: Evidence;
  competition?: Summary;
}

export type Grade = Pick<StudentResult, 'status' | 'note' | 'course' | 'competition' | 'marks'> & {
  findings: Finding[];
};

export async function assess(
  engine: Engine,
  source: SolverSource,
  { assignment, key, signal }: { assignment: Assignment; key: string; signal?: AbortSignal },
): Promise<Assessment> {
  const evidence = await gatherEvidence(engine, courseRequest(source, assignment), key, { signal });
  if (!evidence.behaviour) return { evidence };
  const request = { ...competitionRequest(source, assignment, key), scoresOnly: true };
  return { evidence, competition: (await engine.evaluate(request, { signal })).summary };
}

export function gradeOf({ evidence, competition }: Assessment, assignment: Assignment, remarks: string[]): Grade {
  const marks = awardMarks(evidence, assignment.grading.bands, remarks);
  const { course, findings, skipReason } = evidence;
  if (!evidence.behaviour) return { status: 'did-not-run', note: whyNothingRan(evidence), marks, findings };
  return { status: 'graded', note: skipReason, course, competition, marks, findings };
}
