import { zipSync } from 'fflate';
import path from 'node:path';
import { uniqueIds } from '../../grading/intake/ids';
import { competitionScores } from '../../grading/ranking';
import { writeCsv } from '../../grading/tables/writeCsv';
import { twoDecimals } from '../../numberText';
import type { Snapshot } from '../snapshot';
import type { ClassEntry } from '../store/entries';

/** A class for `mountain grade`: a folder for each student, and entries.csv, which says whose each is. */
export function classZip(entries: ClassEntry[]): Uint8Array {
  const folders = uniqueIds(
    entries.map(({ studentId, person }) => ({ label: person.name, origin: String(studentId) })),
  );
  const rows = entries.map(({ person: { name, number, email } }, index) => [folders[index], name, number, email]);
  const files = entries.flatMap(({ source }, index) =>
    Object.entries(source.files).map(([name, text]) => [
      path.posix.join(folders[index], source.folder, name),
      Buffer.from(text),
    ]),
  );
  const list = Buffer.from(writeCsv([['folder', 'name', 'number', 'email'], ...rows]));
  // Not compressed, since that would hold up every other request.
  return zipSync({ 'entries.csv': list, ...Object.fromEntries(files) }, { level: 0 });
}

/** The leaderboard with real names. */
export function ranksCsv({ board, phase }: Snapshot): string {
  const rows = board.map(({ rank, summary, student: { person, alias } }) => {
    const { failures, mean, worst } = competitionScores(summary);
    const scores = [failures, mean === null ? null : twoDecimals(mean), worst];
    return [rank, person.name, person.number, person.email, alias, ...scores, phase === 'final' ? 'final' : 'live'];
  });
  return writeCsv([['rank', 'name', 'number', 'email', 'alias', 'failures', 'mean', 'worst', 'landscapes'], ...rows]);
}
