// Each student's best entry is stored with them, so that the leaderboard costs the same however many entries there are.
import type { Assignment } from '../../assignment/assignment';
import type { Summary } from '../../evaluation/report';
import { rank } from '../../grading/ranking';
import type { Sql } from '../database/database';

export interface Standing {
  entryId: number;
  summary: Summary;
  /** The mean of the best entry, from each time that it changed. `at` is in milliseconds. */
  trend: { at: number; mean: number }[];
}

const MAX_TREND_POINTS = 20;

/** Each entry's run is looked up by its index. With a plain join, old statistics can make the planner read all runs. */
export const WITH_RESULTS = `entries, LATERAL (
  SELECT status, result FROM runs WHERE entry_id = entries.id AND round = 'live' LIMIT 1
) AS run`;

/** Of two entries with the same scores, the later counts. */
export async function updateStanding(sql: Sql, studentId: number): Promise<void> {
  const [{ assignment }] = await sql.query<{ assignment: Assignment }>('SELECT assignment FROM competition');
  const entries = await sql.query<{ id: number; at: Date; summary: Summary }>(
    `SELECT entries.id, received_at AS at, result->'summary' AS summary
     FROM ${WITH_RESULTS}
     WHERE entries.student_id = $1 AND status = 'graded' AND NOT hidden ORDER BY entries.id`,
    [studentId],
  );
  let standing: Standing | undefined;
  for (const { id, at, summary } of entries) {
    if (rank([summary, standing?.summary], assignment.grading.rankBy)[0] !== 1) continue;
    const point = summary.meanFound === null ? [] : [{ at: at.getTime(), mean: summary.meanFound }];
    standing = { entryId: id, summary, trend: [...(standing?.trend ?? []), ...point].slice(-MAX_TREND_POINTS) };
  }
  await sql.query('UPDATE students SET standing = $2 WHERE id = $1', [
    studentId,
    standing ? JSON.stringify(standing) : null,
  ]);
}

export async function updateAllStandings(sql: Sql): Promise<void> {
  for (const { id } of await sql.query<{ id: number }>('SELECT id FROM students')) await updateStanding(sql, id);
}
