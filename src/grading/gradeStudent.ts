import type { Assignment } from '../assignment/assignment';
import { writeAtomically } from '../atomicWrite';
import type { Engine } from '../evaluation/engine';
import type { SolverSource } from '../solver/source';
import { messageOf } from '../userError';
import { acceptSolver } from './acceptSolver';
import { assess, type Grade, gradeOf } from './assess';
import { courseRequest } from './evidence';
import type { FoundSolver } from './intake/findSolver';
import type { Submission } from './intake/roster';
import { copySolver, feedbackPath, removeSolverCopy } from './outFolder';
import { feedbackPage } from './output/feedback';
import type { PictureWorker } from './pictureWorker';
import { drawFailures, type Picture } from './pictures';
import type { StudentResult } from './results';
import type { RunCache, StoredRuns } from './runCache';

export interface GradingContext {
  engine: Engine;
  painter: PictureWorker;
  assignment: Assignment;
  allowScripts?: boolean;
  key: string;
  out: string;
  cache: RunCache;
  signal: AbortSignal;
}

interface Graded {
  grade: Grade & Pick<StudentResult, 'solver'>;
  source?: SolverSource;
  pictures?: Picture[];
  reused?: boolean;
}

/** Grades one submission and writes its feedback page. Whatever the submission holds, it gives a row. */
export async function gradeStudent(
  submission: Submission,
  alias: string | undefined,
  context: GradingContext,
): Promise<{ student: StudentResult; reused: boolean }> {
  const { id, name, number, origins, late, items, replaced } = submission;
  const { assignment, allowScripts, out } = context;
  await removeSolverCopy(out, id);
  const accepted = await acceptSolver(items, { viewSize: assignment.viewSize, allowScripts });
  const graded: Graded =
    accepted.status === 'found' ? await gradeSolver(id, accepted, context) : { grade: { ...accepted, findings: [] } };
  const { grade, source, pictures = [], reused = false } = graded;
  grade.marks?.flags.push(...replaced.map((origin) => `${origin} was replaced by a later upload.`));
  const student: StudentResult = { id, name, number, origins, late, alias, ...grade };
  await writeAtomically(feedbackPath(out, id), feedbackPage({ student, assignment, source, pictures }));
  return { student, reused };
}

async function gradeSolver(id: string, { source, remarks }: FoundSolver, context: GradingContext): Promise<Graded> {
  const { assignment, cache, out, signal } = context;
  const stored = await cache.read(source);
  let solver: string | undefined;
  let runs: StoredRuns;
  try {
    solver = await copySolver(out, id, source);
    runs = stored ?? (await run(source, context));
  } catch (error) {
    signal.throwIfAborted();
    // Not stored, so that the next run tries again.
    const note = `Grading this solver went wrong: ${messageOf(error)}`;
    return { grade: { status: 'did-not-run', note, solver, findings: [] } };
  }
  if (!stored) await cache.write(source, runs);
  const grade = { ...gradeOf(runs, assignment, remarks), solver };
  return { grade, source, pictures: runs.pictures, reused: !cache.isNew(source) };
}

async function run(source: SolverSource, context: GradingContext): Promise<StoredRuns> {
  const { engine, assignment } = context;
  const assessment = await assess(engine, source, context);
  const request = courseRequest(source, assignment);
  return { ...assessment, pictures: await drawFailures(request, assessment.evidence.findings, context) };
}
