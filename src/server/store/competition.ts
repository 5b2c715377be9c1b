// The one row that describes the competition.
import type { ParScore } from '../../analysis/results';
import type { Assignment } from '../../assignment/assignment';
import { digestOf } from '../../digest';
import { freshKey } from '../../grading/competition';
import type { Sql } from '../database/database';
import { dropFinalRuns, rerunAll, rerunNotGraded } from './entryGradings';
import { updateAllStandings } from './standings';
import type { Change } from './store';

export const MAX_ENTRIES_PER_DAY = 1000;

/** What the lecturer sets. */
export interface Settings {
  opensAt: Date | null;
  closesAt: Date | null;
  entriesPerDay: number;
}

/** Without the keys, which only a worker reads. */
export interface Competition extends Settings {
  revision: number;
  /** Tells this site's cookie from that of another site on the same host. */
  siteId: string;
  assignment: Assignment;
  par: ParScore[] | null;
  lecturerLinkHash: string | null;
}

export async function readCompetition(sql: Sql): Promise<Competition> {
  const [competition] = await sql.query<Competition>(
    `SELECT revision, site_id AS "siteId", assignment, par, opens_at AS "opensAt", closes_at AS "closesAt",
       entries_per_day AS "entriesPerDay", lecturer_link_hash AS "lecturerLinkHash"
     FROM competition`,
  );
  return competition;
}

export function isClosed({ closesAt }: Settings, now: Date): boolean {
  return closesAt !== null && now >= closesAt;
}

export function isBeforeOpening({ opensAt }: Settings, now: Date): boolean {
  return opensAt !== null && now < opensAt;
}

/** Equal for two assignments that give every solver the same scores in the competition. */
function scoringDigest({ platform, viewSize, limits, grading }: Assignment): string {
  return digestOf({ platform, viewSize, limits, competition: grading.competition });
}

/** At each start of the server. Gives how many entries must be graded again because the assignment has changed. */
export async function setAssignment(change: Change, assignment: Assignment): Promise<number> {
  // A worker may have made the tables, so the assignment can be missing.
  const [{ before }] = await change.query<{ before: Assignment | null }>(
    'SELECT assignment AS before FROM competition',
  );
  await change.query('UPDATE competition SET assignment = $1, live_key = coalesce(live_key, $2)', [
    JSON.stringify(assignment),
    freshKey(),
  ]);
  if (before && scoringDigest(before) !== scoringDigest(assignment)) {
    await change.query('UPDATE competition SET par = NULL');
    return rerunAll(change);
  }
  if (before && String(before.grading.rankBy) !== String(assignment.grading.rankBy)) await updateAllStandings(change);
  await rerunNotGraded(change);
  return 0;
}

export async function setSettings(change: Change, settings: Settings): Promise<void> {
  const { opensAt, closesAt, entriesPerDay } = settings;
  await change.query('UPDATE competition SET opens_at = $1, closes_at = $2, entries_per_day = $3', [
    opensAt,
    closesAt,
    entriesPerDay,
  ]);
  // Students may have seen scores from the final landscapes, so the next close gets new ones.
  if (!isClosed(settings, new Date())) await dropFinalRuns(change);
}

export async function setPar(change: Change, par: ParScore[]): Promise<void> {
  await change.query('UPDATE competition SET par = $1', [JSON.stringify(par)]);
}

export async function setLecturerLinkHash(change: Change, hash: string): Promise<void> {
  await change.query('UPDATE competition SET lecturer_link_hash = $1', [hash]);
}
