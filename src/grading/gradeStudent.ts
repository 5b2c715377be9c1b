import type { Assignment } from '../assignment/assignment';
import type { Engine } from '../evaluation/engine';
import type { SolverSource } from '../solver/source';
import { messageOf } from '../userError';
import { assess, type Grade, gradeOf } from './assess';
import { withLongPauses } from './competition';
import { courseRequest } from './evidence';
import type { FoundSolver } from './intake/findSolver';
import { placeOfCopy } from './outFolder';
import type { PictureWorker } from './pictureWorker';
import { drawFailures, type Picture } from './pictures';
import { type StudentRecord, writePictures } from './records/studentRecords';
import type { StudentResult } from './results';
import type { RunCache, StoredRuns } from './runCache';

export interface GradingContext {
  engine: Engine;
  pictureWorker: PictureWorker;
  assignment: Assignment;
  key: string;
  out: string;
  cache: RunCache;
  signal: AbortSignal;
}

interface Graded {
  grade: Grade & Pick<StudentResult, 'solver'>;
  pictures?: Picture[];
  reused?: boolean;
}

/** Whatever a student's work holds, this gives a row. */
export async function gradeStudent(
  { id, details, work }: StudentRecord,
  context: GradingContext,
): Promise<{ student: StudentResult; reused: boolean }> {
  const { name, number, email, origins, late } = details;
  const graded: Graded =
    work.status === 'found' ? await gradeSolver(work, context) : { grade: { ...work, findings: [] } };
  await writePictures(context.out, id, graded.pictures ?? []);
  return { student: { id, name, number, email, origins, late, ...graded.grade }, reused: graded.reused ?? false };
}

async function gradeSolver({ source, remarks }: FoundSolver, context: GradingContext): Promise<Graded> {
  const { assignment, cache, signal } = context;
  const solver = placeOfCopy(source, source.entry);
  const stored = await cache.read(source);
  let runs: StoredRuns;
  try {
    runs = stored ?? (await run(source, context));
  } catch (error) {
    signal.throwIfAborted();
    // Not stored, so that the next grading tries again.
    const note = `Grading this solver failed: ${messageOf(error)}`;
    return { grade: { status: 'did-not-run', note, solver, findings: [] } };
  }
  if (!stored) await cache.write(source, runs);
  const grade = { ...gradeOf(runs, assignment, remarks), solver };
  return { grade, pictures: runs.pictures, reused: !cache.isNew(source) };
}

async function run(source: SolverSource, context: GradingContext): Promise<StoredRuns> {
  const { engine, assignment } = context;
  const assessment = await assess(engine, source, context);
  const request = courseRequest(source, assessment.hasLongPauses ? withLongPauses(assignment) : assignment);
  return { ...assessment, pictures: await drawFailures(request, assessment.evidence.findings, context) };
}
