// A run is the grading of one entry on the live landscapes or on the final ones. However often it is tried, one result is kept.
import type { Assignment } from '../../assignment/assignment';
import type { EntryResult } from '../../competition/api';
import { freshKey } from '../../grading/competition';
import type { SolverSource } from '../../solver/source';
import type { Sql } from '../database/database';
import type { Job } from './queue';
import { updateStanding } from './standings';
import type { Change } from './store';

export type Round = 'live' | 'final';

/** All that a worker needs. */
export interface RunInput {
  source: SolverSource;
  assignment: Assignment;
  key: string;
}

export async function addRun(change: Change, entryId: number, studentId: number, round: Round): Promise<void> {
  await change.query('INSERT INTO runs (entry_id, student_id, round) VALUES ($1, $2, $3)', [entryId, studentId, round]);
  await queueNextRuns(change, studentId);
}

/**
 * Only a student's oldest waiting run has a job. The next joins the back of the queue when that one ends. So students
 * take turns, and one student never has more than one worker. Without `studentId`, this is done for everybody.
 */
async function queueNextRuns(change: Change, studentId?: number): Promise<void> {
  const runs = await change.query<{ id: number }>(
    `UPDATE runs SET queued_at = now() WHERE id IN (
       SELECT min(id) FROM runs WHERE status = 'queued' AND ($1::integer IS NULL OR student_id = $1)
       GROUP BY student_id HAVING count(queued_at) = 0
     ) RETURNING id`,
    [studentId ?? null],
  );
  for (const { id } of runs) await change.queue.add(change, id);
}

/** Undefined where the run has a result already, or is no longer wanted. */
export async function readRunOrder(sql: Sql, runId: number): Promise<RunInput | undefined> {
  const [order] = await sql.query<RunInput>(
    `SELECT source, assignment, CASE round WHEN 'live' THEN live_key ELSE final_key END AS key
     FROM runs JOIN entries ON entries.id = entry_id, competition
     WHERE runs.id = $1 AND status = 'queued'`,
    [runId],
  );
  return order;
}

/** Where two workers have made the same run, the second changes nothing. */
export async function finishRun(change: Change, job: Job, result: EntryResult): Promise<void> {
  await change.queue.remove(change, job);
  const [run] = await change.query<{ studentId: number; round: Round }>(
    `UPDATE runs SET status = $2, result = $3 WHERE id = $1 AND status = 'queued'
     RETURNING student_id AS "studentId", round`,
    [job.runId, result.status, JSON.stringify(result)],
  );
  if (!run) return;
  if (run.round === 'live') await updateStanding(change, run.studentId);
  await queueNextRuns(change, run.studentId);
}

/** For after the close: runs the best entry of each student whose entries are all graded. */
export async function addFinalRuns(change: Change): Promise<void> {
  await change.query('UPDATE competition SET final_key = coalesce(final_key, $1)', [freshKey()]);
  await change.query(
    `INSERT INTO runs (entry_id, student_id, round)
     SELECT (standing->>'entryId')::integer, id, 'final' FROM students
     WHERE standing IS NOT NULL AND id NOT IN (SELECT student_id FROM runs WHERE status = 'queued')
     ON CONFLICT DO NOTHING`,
  );
  await queueNextRuns(change);
}

export async function dropFinalRuns(change: Change): Promise<void> {
  await change.query(`UPDATE competition SET final_key = NULL; DELETE FROM runs WHERE round = 'final'`);
  await queueNextRuns(change);
}

/** The new runs have new ids, so a worker that is still busy with an old one stores nothing. Gives how many. */
export async function rerunAll(change: Change): Promise<number> {
  await change.query('DELETE FROM runs; UPDATE students SET standing = NULL');
  const runs = await change.query(
    `INSERT INTO runs (entry_id, student_id, round) SELECT id, student_id, 'live' FROM entries ORDER BY id RETURNING id`,
  );
  await queueNextRuns(change);
  return runs.length;
}

/** Tries again what the site failed to grade: one entry, or all. A final run is of code that has built before. */
export async function rerunNotGraded(change: Change, entryId?: number): Promise<void> {
  await change.query(
    `UPDATE runs SET status = 'queued', result = NULL, queued_at = NULL
     WHERE (status = 'not-graded' OR (status = 'did-not-run' AND round = 'final'))
       AND ($1::integer IS NULL OR entry_id = $1)`,
    [entryId ?? null],
  );
  await queueNextRuns(change);
}
