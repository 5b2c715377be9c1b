import path from 'node:path';
import type { Assignment } from '../assignment/assignment';
import type { Engine } from '../evaluation/engine';
import { UserError } from '../userError';
import { aliasesFor } from './aliases';
import { type ClassReport, classReport } from './classReport';
import { gradeStudent, type GradingContext } from './gradeStudent';
import { OUTPUT_FILES, prepareOutFolder } from './outFolder';
import { PictureWorker } from './pictureWorker';
import { type GradingJob, type GradingPlan, planGrading } from './plan';
import { inTurn, publish, type Published, type RunResults, writeRunResults } from './publish';
import { writeGradebook } from './gradebook/fillGradebook';
import { rank } from './ranking';
import { removeStudents, saveClass } from './records/savedClass';
import { writeSettings } from './records/settings';
import { solverDigest } from './records/studentRecords';
import type { StudentResult } from './results';
import { RunCache } from './runCache';
import { sameCodeFlags } from './sameCode';

export type { GradingJob };

export interface GradingProgress {
  done: number;
  total: number;
}

export interface GradedClass extends Published {
  /** Has a row for each student, in order of name. */
  report: ClassReport;
  assignment: Assignment;
  assignmentFile?: string;
  /** How many solvers were unchanged since an earlier grading, and so were not run again. */
  reused: number;
  /** Sentences about how the download was read, and what has changed. */
  notes: string[];
}

export interface GradingOptions {
  /** What was finished by then is kept for the next grading. */
  signal?: AbortSignal;
  onProgress?(progress: GradingProgress): void;
}

/** Enough that one compiles while others run, and few enough that memory doesn't grow with the class. */
const IN_FLIGHT = 4;

/** Adds the submissions to the results folder, grades everybody in it, and writes the results. */
export async function gradeClass(engine: Engine, job: GradingJob, options: GradingOptions = {}): Promise<GradedClass> {
  try {
    return await gradeAndWrite(engine, { ...job, out: path.resolve(job.out) }, options);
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
  const { out } = job;
  const plan = await planGrading(job);
  const { records, settings, gradebook, assignmentFile } = plan;
  const { assignment } = settings;
  if (records.some(({ work }) => work.status === 'found' && work.source.language === 'script'))
    job.checkScriptsMayRun?.();
  const key = await prepareOutFolder(out);
  await writeSettings(out, settings);
  await saveClass(out, records, plan.saved);
  if (gradebook) await writeGradebook(out, gradebook);

  const cache = new RunCache(path.join(out, OUTPUT_FILES.cache), assignment, key);
  const students = new Array<StudentResult>(records.length);
  const total = records.length;
  const pictureWorker = new PictureWorker();
  let done = 0;
  let reused = 0;
  onProgress?.({ done, total });
  await inParallel(total, signal, async (index, stop) => {
    const context: GradingContext = { engine, pictureWorker, assignment, key, out, cache, signal: stop };
    const graded = await gradeStudent(records[index], context);
    students[index] = graded.student;
    done++;
    reused += Number(graded.reused);
    onProgress?.({ done, total });
  }).finally(() => pictureWorker.dispose());

  const results = resultsOfClass(students, plan, key);
  const published = await inTurn(out, async () => {
    await writeRunResults(out, results);
    await removeStudents(out, plan.changes.removed);
    return publish(out, results);
  });
  await cache.prune();
  return { ...published, assignment, assignmentFile, reused, notes: [...plan.notes, ...published.notes] };
}

/** Adds what depends on the other students: ranks, aliases, and flags for the same code. */
function resultsOfClass(students: StudentResult[], plan: GradingPlan, key: string): RunResults {
  const { records, settings, saved, download, changes } = plan;
  const { assignment } = settings;
  const ranks = rank(
    students.map(({ competition }) => competition),
    assignment.grading.rankBy,
  );
  const earlier = new Map(saved.report?.students.flatMap(({ id, alias }) => (alias ? [[id, alias]] : [])));
  const aliases = settings.aliases
    ? aliasesFor(
        records.map(({ id }) => id),
        key,
        earlier,
      )
    : [];
  const sameCode = sameCodeFlags(
    records.map(({ id, details, work }) => ({
      id,
      ...details,
      source: work.status === 'found' ? work.source : undefined,
    })),
  );
  for (const [index, student] of students.entries()) {
    Object.assign(student, { rank: ranks[index], alias: aliases[index] });
    const flag = sameCode.get(student.id);
    if (flag) student.marks?.flags.push(flag);
  }
  return {
    assignment,
    report: { ...classReport(assignment, students, download.ignored), layout: download.layout, changes },
    students: records.map(({ id, work, details: { layout, feedbackName } }) => ({
      id,
      solver: solverDigest(work),
      layout,
      feedbackName,
    })),
  };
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
