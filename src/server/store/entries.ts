import type { EntryResult } from '../../competition/api';
import { digestOf } from '../../digest';
import type { SolverSource } from '../../solver/source';
import { counted } from '../../numberText';
import type { Sql } from '../database/database';
import { Refusal } from '../refusal';
import { timeText } from '../timeText';
import { isBeforeOpening, isClosed, readCompetition } from './competition';
import { addRun, rerunNotGraded } from './entryGradings';
import { updateStanding, WITH_RESULTS } from './standings';
import type { Change } from './store';
import type { RosterPerson } from './students';

export interface StoredEntry {
  id: number;
  studentId: number;
  file: string;
  receivedAt: Date;
  hidden: boolean;
  /** On the live landscapes. Null while it waits. */
  result: EntryResult | null;
}

export interface EntryWithCode extends StoredEntry {
  source: SolverSource;
}

export interface ClassEntry {
  studentId: number;
  person: RosterPerson;
  source: SolverSource;
}

/** One page of entries, the newest first. */
export interface EntryList {
  entries: StoredEntry[];
  /** The `before` of the next page, if there is one. */
  older?: number;
}

const DAY_MS = 24 * 60 * 60 * 1000;
const PAGE_SIZE = 25;
const COLUMNS = 'entries.id, entries.student_id AS "studentId", file, received_at AS "receivedAt", hidden, result';

/**
 * Runs repeat exactly, so the same code from the same student is the same entry. That is checked before the rules are:
 * a student whose reply was lost gets it again, also after the close or on the day's last entry.
 */
export async function addEntry(
  change: Change,
  studentId: number,
  source: SolverSource,
  receivedAt: Date,
): Promise<{ id: number; isRepeat: boolean }> {
  const digest = digestOf({ entry: source.entry, files: source.files });
  const [same] = await change.query<{ id: number }>('SELECT id FROM entries WHERE student_id = $1 AND digest = $2', [
    studentId,
    digest,
  ]);
  if (same) {
    await rerunNotGraded(change, same.id);
    return { id: same.id, isRepeat: true };
  }
  await checkRules(change, studentId, receivedAt);
  const [{ id }] = await change.query<{ id: number }>(
    'INSERT INTO entries (student_id, received_at, file, digest, source) VALUES ($1, $2, $3, $4, $5) RETURNING id',
    [studentId, receivedAt, source.entry, digest, JSON.stringify(source)],
  );
  await addRun(change, id, studentId, 'live');
  return { id, isRepeat: false };
}

async function checkRules(sql: Sql, studentId: number, now: Date): Promise<void> {
  const competition = await readCompetition(sql);
  const { opensAt, closesAt, entriesPerDay } = competition;
  if (opensAt && isBeforeOpening(competition, now)) {
    throw new Refusal(403, `The competition is not open yet. It opens on ${timeText(opensAt)}.`);
  }
  if (closesAt && isClosed(competition, now))
    throw new Refusal(403, `The competition closed on ${timeText(closesAt)}.`);
  const blocking = (await timesOfLastDay(sql, studentId, now)).at(entriesPerDay - 1);
  if (!blocking) return;
  // Rounded up, since the text has no seconds.
  const next = new Date(Math.ceil((blocking.getTime() + DAY_MS) / 60_000) * 60_000);
  throw new Refusal(
    429,
    `The limit is ${counted(entriesPerDay, 'entry', 'entries')} in 24 hours, and you have reached it. You can send the next on ${timeText(next)}.`,
  );
}

/** When the entries that count toward the daily limit arrived, the newest first. */
export async function timesOfLastDay(sql: Sql, studentId: number, now: Date): Promise<Date[]> {
  const rows = await sql.query<{ at: Date }>(
    `SELECT received_at AS at FROM ${WITH_RESULTS}
     WHERE entries.student_id = $1 AND received_at > $2 AND status <> 'not-graded' ORDER BY received_at DESC`,
    [studentId, new Date(now.getTime() - DAY_MS)],
  );
  return rows.map(({ at }) => at);
}

export async function listEntries(sql: Sql, filter: { studentId?: number; before?: number }): Promise<EntryList> {
  const rows = await sql.query<StoredEntry>(
    `SELECT ${COLUMNS} FROM ${WITH_RESULTS}
     WHERE ($1::integer IS NULL OR entries.student_id = $1) AND ($2::integer IS NULL OR entries.id < $2)
     ORDER BY entries.id DESC LIMIT ${PAGE_SIZE + 1}`,
    [filter.studentId ?? null, filter.before ?? null],
  );
  const entries = rows.slice(0, PAGE_SIZE);
  return { entries, older: rows.length > PAGE_SIZE ? entries.at(-1)?.id : undefined };
}

/** With `studentId`, another student's entry is refused in the same words as one that does not exist. */
export async function readEntry(sql: Sql, id: number, studentId?: number): Promise<EntryWithCode> {
  const [entry] = await sql.query<EntryWithCode>(
    `SELECT ${COLUMNS}, source FROM ${WITH_RESULTS}
     WHERE entries.id = $1 AND ($2::integer IS NULL OR entries.student_id = $2)`,
    [id, studentId ?? null],
  );
  if (!entry) throw new Refusal(404, 'There is no such entry.');
  return entry;
}

/** One for each student who has entered: their best, or else their latest that is not hidden. */
export function readClassEntries(sql: Sql): Promise<ClassEntry[]> {
  return sql.query(
    `SELECT students.id AS "studentId", person, source FROM students JOIN entries ON entries.id = coalesce(
       (standing->>'entryId')::integer,
       (SELECT max(id) FROM entries WHERE student_id = students.id AND NOT hidden)
     ) ORDER BY students.id`,
  );
}

export async function setHidden(change: Change, id: number, hidden: boolean): Promise<void> {
  const { studentId } = await readEntry(change, id);
  await change.query('UPDATE entries SET hidden = $2 WHERE id = $1', [id, hidden]);
  await updateStanding(change, studentId);
}
