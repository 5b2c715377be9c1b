import type { Assignment } from '../assignment/assignment';
import { withSymptoms } from '../diagnosis/finding';
import type { Engine } from '../evaluation/engine';
import type { Summary } from '../evaluation/report';
import type { EvaluationOptions } from '../evaluation/request';
import type { SolverSource } from '../solver/source';
import { asHandedIn } from './acceptSolver';
import { evaluateCompetition, freshKey, withLongPauses } from './competition';
import { courseRequest, gatherEvidence } from './evidence';
import { awardMarks } from './automaticMarks/awardMarks';
import type { Marks } from './results';

export interface Checklist {
  marks: Marks;
  /** Missing if nothing could run. */
  course?: Summary;
}

/** The marks that grading would give, for a student to see before handing in. */
export async function checkSolver(
  engine: Engine,
  source: SolverSource,
  assignment: Assignment,
  options: EvaluationOptions = {},
): Promise<Checklist> {
  const handedIn = asHandedIn(source, assignment.viewSize);
  const request = courseRequest(handedIn.source, assignment);
  let evidence = await gatherEvidence(engine, request, freshKey(), options);
  const mayPause = withSymptoms(evidence.findings).some(({ code }) => code === 'infinite-loop');
  if (mayPause && (await evaluateCompetition(engine, { ...request, scoresOnly: true }, options)).hasLongPauses) {
    evidence = await gatherEvidence(
      engine,
      { ...request, assignment: withLongPauses(assignment) },
      freshKey(),
      options,
    );
  }
  const marks = awardMarks(evidence, assignment.grading.bands, handedIn.remarks);
  return { marks, course: evidence.behaviour && evidence.course };
}
