import PgBoss from 'pg-boss';
import type { Sql } from '../database/database';

/** A run that a worker has taken. */
export interface Job {
  id: string;
  runId: number;
  /** How many times it was started before. */
  retries: number;
}

const NAME = 'runs';
/** A job goes back to the queue when its worker has not renewed it for this long. */
export const LEASE_SECONDS = 8;
/** The worker decides when to give up, since it must then store a result. */
const NO_RETRY_LIMIT = 1_000_000;

function adapter(sql: Sql): PgBoss.Db {
  return { executeSql: async (text, values) => ({ rows: await sql.query(text, values) }) };
}

/** The runs that wait for a worker, first come first served. A method that takes `sql` joins that transaction. */
export class Queue {
  static async open(database: Sql): Promise<Queue> {
    const boss = new PgBoss({ db: adapter(database), supervise: false, schedule: false });
    await boss.start();
    await boss.createQueue(NAME);
    return new Queue(boss, database);
  }

  private constructor(
    private readonly boss: PgBoss,
    private readonly database: Sql,
  ) {}

  async add(sql: Sql, runId: number): Promise<void> {
    const options = { db: adapter(sql), expireInSeconds: LEASE_SECONDS, retryLimit: NO_RETRY_LIMIT };
    await this.boss.send(NAME, { runId }, options);
  }

  /** Also gives nothing while the database is lost. */
  async take(): Promise<Job | undefined> {
    const [job] = await this.boss.fetch<{ runId: number }>(NAME, { includeMetadata: true });
    return job && { id: job.id, runId: job.data.runId, retries: job.retryCount };
  }

  async remove(sql: Sql, { id }: Job): Promise<void> {
    await this.boss.deleteJob(NAME, id, { db: adapter(sql) });
  }

  async giveBack({ id }: Job): Promise<void> {
    await this.boss.fail(NAME, id);
  }

  /** pg-boss 10 has no heartbeat, and counts a job's time from `started_on`. */
  async renew(jobs: Job[]): Promise<void> {
    await this.database.query(
      `UPDATE pgboss.job SET started_on = now() WHERE name = $1 AND id = ANY($2::uuid[]) AND state = 'active'`,
      [NAME, jobs.map(({ id }) => id)],
    );
  }

  /** Puts back the jobs of workers that have died. */
  reclaimExpired(): Promise<void> {
    return this.boss.expire();
  }

  /** For an embedded database that has just been opened, where no worker can be alive. */
  async reclaimAll(): Promise<void> {
    await this.database.query(`UPDATE pgboss.job SET started_on = 'epoch' WHERE state = 'active'`);
    await this.reclaimExpired();
  }
}
