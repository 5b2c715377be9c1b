import type { EntryResult } from '../../competition/api';
import { aliasesFor } from '../../grading/aliases';
import type { Person as RosterRow } from '../../grading/tables/classList';
import type { Sql } from '../database/database';
import type { Standing } from './standings';
import type { Change } from './store';

export type RosterPerson = Pick<RosterRow, 'name' | 'number' | 'email' | 'identifiers'>;

export interface Student {
  id: number;
  person: RosterPerson;
  alias: string;
  showsName: boolean;
  /** Null where the link is revoked. */
  linkHash: string | null;
  standing: Standing | null;
  /** Of the best entry, on the final landscapes. */
  finalResult: EntryResult | null;
}

export function readStudents(sql: Sql): Promise<Student[]> {
  return sql.query(
    `SELECT students.id, person, alias, shows_name AS "showsName", link_hash AS "linkHash", standing,
       result AS "finalResult"
     FROM students LEFT JOIN runs ON round = 'final' AND entry_id = (standing->>'entryId')::integer
     ORDER BY students.id`,
  );
}

export function shownName({ showsName, person, alias }: Student): string {
  return showsName ? person.name : alias;
}

export async function addStudents(
  change: Change,
  newcomers: { person: RosterPerson; linkHash: string }[],
): Promise<void> {
  const [{ key, count }] = await change.query<{ key: string; count: number }>(
    'SELECT live_key AS key, (SELECT count(*)::integer FROM students) AS count FROM competition',
  );
  // Students are never removed, so the first aliases of this list are those that are taken.
  const places = Array.from({ length: count + newcomers.length }, (_, place) => String(place));
  const aliases = aliasesFor(places, key).slice(count);
  for (const [index, { person, linkHash }] of newcomers.entries()) {
    await change.query('INSERT INTO students (person, alias, link_hash) VALUES ($1, $2, $3)', [
      JSON.stringify(person),
      aliases[index],
      linkHash,
    ]);
  }
}

export async function setPerson(change: Change, id: number, person: RosterPerson): Promise<void> {
  await change.query('UPDATE students SET person = $2 WHERE id = $1', [id, JSON.stringify(person)]);
}

export async function setShowsName(change: Change, id: number, showsName: boolean): Promise<void> {
  await change.query('UPDATE students SET shows_name = $2 WHERE id = $1', [id, showsName]);
}

export async function setLinkHash(change: Change, id: number, linkHash: string | null): Promise<void> {
  await change.query('UPDATE students SET link_hash = $2 WHERE id = $1', [id, linkHash]);
}
