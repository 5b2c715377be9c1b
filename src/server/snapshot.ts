import type { BoardRow, Entry, Phase } from '../competition/api';
import type { Summary } from '../evaluation/report';
import { rank } from '../grading/ranking';
import type { Database } from './database/database';
import { type Competition, isBeforeOpening, isClosed, readCompetition } from './store/competition';
import type { StoredEntry } from './store/entries';
import type { Round } from './store/entryGradings';
import { readStudents, shownName, type Student } from './store/students';

export type StudentVisitor = { role: 'student'; student: Student };
export type Visitor = { role: 'nobody' } | { role: 'lecturer' } | StudentVisitor;

export interface RankedStudent extends BoardRow {
  student: Student;
}

interface WaitingRun extends StoredEntry {
  round: Round;
}

const { compare: compareNames } = new Intl.Collator('en', { numeric: true });

/**
 * The competition at one moment, without its entries. Links, the leaderboard and places in the queue are all answered
 * from it, so watchers and wrong links cost the database nothing.
 */
export class Snapshot {
  readonly phase: Phase;
  /** Best first. */
  readonly board: RankedStudent[];
  /** The competition is closed, and some student's best entry is ready for a final run that it has not got. */
  readonly needsFinalRuns: boolean;
  private readonly studentsById: Map<number, Student>;
  private readonly studentsByLink: Map<string | null, Student>;
  private readonly derived = new Map<unknown, unknown>();

  static read(database: Database): Promise<Snapshot> {
    return database.transaction(async (sql) => {
      await sql.query('SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY');
      // Students take turns: everybody's first waiting run comes before anybody's second.
      const queue = await sql.query<WaitingRun>(
        `SELECT entries.id, entries.student_id AS "studentId", file, received_at AS "receivedAt", hidden, result, round
         FROM runs JOIN entries ON entries.id = entry_id WHERE status = 'queued'
         ORDER BY row_number() OVER (PARTITION BY runs.student_id ORDER BY runs.id), queued_at, runs.id`,
      );
      return new Snapshot(await readCompetition(sql), await readStudents(sql), queue, new Date());
    });
  }

  private constructor(
    readonly competition: Competition,
    readonly students: Student[],
    readonly queue: WaitingRun[],
    private readonly takenAt: Date,
  ) {
    this.studentsById = new Map(students.map((student) => [student.id, student]));
    this.studentsByLink = new Map(students.map((student) => [student.linkHash, student]));
    const waiting = new Set(queue.map(({ studentId }) => studentId));
    const withoutFinal = students.filter(({ standing, finalResult }) => standing && !finalResult);
    if (!isClosed(competition, takenAt)) this.phase = isBeforeOpening(competition, takenAt) ? 'not-open' : 'open';
    else this.phase = waiting.size > 0 || withoutFinal.length > 0 ? 'closed' : 'final';
    this.needsFinalRuns = this.phase === 'closed' && withoutFinal.some(({ id }) => !waiting.has(id));
    this.board = this.rankStudents();
  }

  /** False once something is stored, and once the opening or closing time has passed. */
  isCurrent(revision: number): boolean {
    const { competition, takenAt } = this;
    const now = new Date();
    const isSameSide = (test: typeof isClosed): boolean => test(competition, now) === test(competition, takenAt);
    return revision === competition.revision && isSameSide(isClosed) && isSameSide(isBeforeOpening);
  }

  visitorWith(linkHash: string): Visitor {
    if (linkHash === this.competition.lecturerLinkHash) return { role: 'lecturer' };
    const student = this.studentsByLink.get(linkHash);
    return student ? { role: 'student', student } : { role: 'nobody' };
  }

  student(id: number): Student | undefined {
    return this.studentsById.get(id);
  }

  waitingEntry(id: number): StoredEntry | undefined {
    return this.queue.find((run) => run.id === id && run.round === 'live');
  }

  /** The entry as its student may see it. */
  describe({ id, studentId, file, receivedAt, hidden, result }: StoredEntry): Entry {
    const place = this.queue.findIndex((run) => run.id === id) + 1 || this.queue.length + 1;
    const counts = this.student(studentId)?.standing?.entryId === id;
    const state = result ?? { status: 'queued', place };
    return { id, file, receivedAt: receivedAt.toISOString(), hidden, counts, state };
  }

  /** Calls `derive` once for each snapshot. */
  memo<T>(derive: (snapshot: Snapshot) => T): T {
    if (!this.derived.has(derive)) this.derived.set(derive, derive(this));
    return this.derived.get(derive) as T;
  }

  /** Ties are listed by the name that is shown. The roster's order would give aliases away. */
  private rankStudents(): RankedStudent[] {
    const summaryOf = ({ standing, finalResult }: Student): Summary | undefined => {
      if (this.phase !== 'final') return standing?.summary;
      return finalResult?.status === 'graded' ? finalResult.summary : undefined;
    };
    const summaries = this.students.map(summaryOf);
    const ranks = rank(summaries, this.competition.assignment.grading.rankBy);
    return this.students
      .flatMap((student, index) => {
        const [summary, place] = [summaries[index], ranks[index]];
        return summary && place ? [{ rank: place, name: shownName(student), summary, student }] : [];
      })
      .sort((a, b) => a.rank - b.rank || compareNames(a.name, b.name));
  }
}
