import { UserError } from '../../userError';
import type { Database } from './database';

/**
 * The stored data's version is the number of these that it has been through. Add to the end, and never edit one that
 * has been released. JSON is stored as `json`, since `jsonb` refuses the NUL characters that a source file can hold.
 */
export const MIGRATIONS: readonly string[] = [
  `CREATE TABLE competition (
     is_the_one boolean PRIMARY KEY DEFAULT true CHECK (is_the_one),
     revision integer NOT NULL DEFAULT 0,
     site_id text NOT NULL DEFAULT left(gen_random_uuid()::text, 8),
     assignment json,
     par json,
     live_key text,
     final_key text,
     opens_at timestamptz,
     closes_at timestamptz,
     entries_per_day integer NOT NULL DEFAULT 20,
     lecturer_link_hash text
   );
   INSERT INTO competition DEFAULT VALUES;

   CREATE TABLE students (
     id integer PRIMARY KEY GENERATED ALWAYS AS IDENTITY,
     person json NOT NULL,
     alias text NOT NULL UNIQUE,
     shows_name boolean NOT NULL DEFAULT false,
     link_hash text UNIQUE,
     standing json
   );

   CREATE TABLE entries (
     id integer PRIMARY KEY GENERATED ALWAYS AS IDENTITY,
     student_id integer NOT NULL REFERENCES students,
     received_at timestamptz NOT NULL,
     file text NOT NULL,
     digest text NOT NULL,
     hidden boolean NOT NULL DEFAULT false,
     source json NOT NULL,
     UNIQUE (student_id, digest)
   );
   CREATE INDEX ON entries (student_id, id);

   CREATE TABLE runs (
     id integer PRIMARY KEY GENERATED ALWAYS AS IDENTITY,
     entry_id integer NOT NULL REFERENCES entries,
     student_id integer NOT NULL REFERENCES students,
     round text NOT NULL CHECK (round IN ('live', 'final')),
     status text NOT NULL DEFAULT 'queued',
     queued_at timestamptz,
     result json,
     UNIQUE (entry_id, round)
   );
   CREATE INDEX ON runs (student_id, id) WHERE status = 'queued';
   CREATE INDEX ON runs (entry_id) WHERE round = 'final'`,
];

/** Any number that no other program uses as a lock in this database. */
const MIGRATION_LOCK = 0x6d746e;

/** All or nothing. Several programs may start at once. */
export function migrate(database: Database, migrations: readonly string[] = MIGRATIONS): Promise<void> {
  return database.transaction(async (sql) => {
    await sql.query(`SELECT pg_advisory_xact_lock(${MIGRATION_LOCK})`);
    await sql.query('CREATE TABLE IF NOT EXISTS mountain_versions (version integer PRIMARY KEY)');
    const [{ version }] = await sql.query<{ version: number }>(
      'SELECT coalesce(max(version), 0) AS version FROM mountain_versions',
    );
    if (version > migrations.length) {
      throw new UserError(
        `The competition's data is of version ${version}, and this release reads version ${migrations.length}. Update The Mountain.`,
      );
    }
    for (let next = version; next < migrations.length; next++) {
      await sql.query(migrations[next]);
      await sql.query('INSERT INTO mountain_versions VALUES ($1)', [next + 1]);
    }
  });
}
