import type { Database } from '../../../src/server/database/database';
import { updateAllStandings } from '../../../src/server/store/standings';
import { Store } from '../../../src/server/store/store';
import { solver } from './site';

const HOUR_MS = 3_600_000;

/** Made up, and the same each time. Most students improve, with setbacks on the way. */
function sampleResult(student: number, attempt: number, seeds: number) {
  const noise = (salt: number) => (Math.sin(student * 12.9898 + attempt * 78.233 + salt) + 1) / 2;
  const talent = ((student * 37) % 29) / 29;
  const meanFound = 3 + 60 * talent ** 2 + (500 * (0.3 + noise(1))) / 2.6 ** attempt;
  const failed = Math.round(seeds * Math.max(0, talent - 0.45) * noise(2));
  const summary = { seeds, found: seeds - failed, skipped: 0, meanFound, worstFound: Math.round(meanFound * 2.7) };
  const failures = failed > 0 ? [{ kind: 'stuck-on-plateau', count: failed }] : [];
  return { status: 'graded', summary, failures };
}

/** Stores graded entries for every student, from before the last day, without grading them. Closes the database. */
export async function addSampleEntries(database: Database, perStudent: number) {
  const store = await Store.open(database);
  const source = {
    language: 'c',
    folder: '.',
    entry: 'gradient_sol.c',
    files: { 'gradient_sol.c': solver('climber.c') },
  };
  await store.change(async (change) => {
    const [{ assignment }] = await change.query<any>('SELECT assignment FROM competition');
    const students = await change.query<{ id: number }>('SELECT id FROM students');
    for (let attempt = 0; attempt < perStudent; attempt++) {
      const rows = students.map(({ id }) => ({
        id,
        at: new Date(Date.now() - (25 + 20 * (perStudent - attempt) - ((id * 7) % 19)) * HOUR_MS),
        result: sampleResult(id, attempt, assignment.grading.competition.landscapes),
      }));
      await change.query(
        `WITH sample AS (SELECT * FROM json_to_recordset($1) AS rows(id integer, at timestamptz, result json)),
         added AS (
           INSERT INTO entries (student_id, received_at, file, digest, source)
           SELECT id, at, 'gradient_sol.c', gen_random_uuid(), $2 FROM sample ORDER BY at RETURNING id, student_id
         )
         INSERT INTO runs (entry_id, student_id, round, status, result)
         SELECT added.id, student_id, 'live', 'graded', result FROM added JOIN sample ON sample.id = student_id`,
        [JSON.stringify(rows), JSON.stringify(source)],
      );
    }
    await updateAllStandings(change);
  });
  await database.close();
}
