import path from 'node:path';
import type { Assignment } from '../assignment/assignment';
import { writeAtomically } from '../atomicWrite';
import type { Engine } from '../evaluation/engine';
import { UserError } from '../userError';
import { aliasesFor } from './aliases';
import { type ClassReport, classReport } from './classReport';
import { gradeStudent, type GradingContext } from './gradeStudent';
import { readClassList } from './intake/classList';
import { checkOutFolder, OUTPUT_FILES, prepareOutFolder, realPathOf, removeLeavers, writeGrades } from './outFolder';
import { gradesCsv } from './output/gradesCsv';
import { leaderboardPage } from './output/leaderboard';
import { PictureWorker } from './pictureWorker';
import { rank } from './ranking';
import type { StudentResult } from './results';
import { RunCache } from './runCache';

export interface GradingJob {
  /** A folder or zip with a file, folder or zip for each student. */
  submissions: string;
  out: string;
  assignment: Assignment;
  allowScripts?: boolean;
  /** Puts aliases on the leaderboard in place of names. */
  aliases?: boolean;
}

export interface GradingProgress {
  done: number;
  total: number;
}

export interface GradedClass {
  /** Has a row for each student, in order of name. */
  report: ClassReport;
  /** How many solvers were unchanged since an earlier run, and so were not run again. */
  reused: number;
  /** A sentence about something that was done to the folder. */
  notice?: string;
}

export interface GradingOptions {
  /** What was finished by then is kept for the next run. */
  signal?: AbortSignal;
  onProgress?(progress: GradingProgress): void;
}

/** Enough that one compiles while others run, and few enough that memory doesn't grow with the class. */
const IN_FLIGHT = 4;

/** Grades every submission and writes the results. */
export async function gradeClass(engine: Engine, job: GradingJob, options: GradingOptions = {}): Promise<GradedClass> {
  try {
    return await gradeAndWrite(engine, job, options);
  } catch (error) {
    // What can't be read of a submission ends in its row, so a refusal by the system is about the results.
    if (!(error instanceof Error && 'syscall' in error)) throw error;
    throw new UserError(`The results can't be written to ${job.out}: ${error.message}`);
  }
}

async function gradeAndWrite(
  engine: Engine,
  job: GradingJob,
  { signal, onProgress }: GradingOptions,
): Promise<GradedClass> {
  const { assignment, allowScripts } = job;
  const out = path.resolve(job.out);
  await checkOutFolder(out, job.submissions);
  const { submissions, ignored } = await readClassList(job.submissions, await realPathOf(out));
  const key = await prepareOutFolder(out);
  const cache = new RunCache(path.join(out, OUTPUT_FILES.cache), assignment, key);
  const ids = submissions.map(({ id }) => id);
  const aliases = job.aliases ? aliasesFor(ids, key) : [];

  const students = new Array<StudentResult>(submissions.length);
  const total = submissions.length;
  const painter = new PictureWorker();
  let done = 0;
  let reused = 0;
  onProgress?.({ done, total });
  await inParallel(total, signal, async (index, stop) => {
    const context: GradingContext = { engine, painter, assignment, allowScripts, key, out, cache, signal: stop };
    const graded = await gradeStudent(submissions[index], aliases[index], context);
    students[index] = graded.student;
    done++;
    reused += Number(graded.reused);
    onProgress?.({ done, total });
  }).finally(() => painter.dispose());

  const competitions = students.map(({ competition }) => competition);
  rank(competitions, assignment.grading.rankBy).forEach((place, index) => (students[index].rank = place));
  const report = classReport(assignment, students, ignored);
  await removeLeavers(out, ids);
  await writeAtomically(path.join(out, OUTPUT_FILES.report), `${JSON.stringify(report, null, 2)}\n`);
  await writeAtomically(path.join(out, OUTPUT_FILES.leaderboard), leaderboardPage(report));
  const keptAs = await writeGrades(out, gradesCsv(students));
  await cache.prune();
  const notice = keptAs && `${OUTPUT_FILES.grades} had been edited, so that version is kept as ${keptAs}.`;
  return { report, reused, notice };
}

/** The first failure stops the others, and nothing is still at work when this ends. */
async function inParallel(
  count: number,
  signal: AbortSignal | undefined,
  work: (index: number, stop: AbortSignal) => Promise<void>,
): Promise<void> {
  const failure = new AbortController();
  const stop = signal ? AbortSignal.any([signal, failure.signal]) : failure.signal;
  let next = 0;
  async function lane(): Promise<void> {
    while (next < count && !stop.aborted) await work(next++, stop).catch((error: unknown) => failure.abort(error));
  }
  await Promise.all(Array.from({ length: IN_FLIGHT }, lane));
  stop.throwIfAborted();
}
