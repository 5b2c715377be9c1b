import pg from 'pg';
import { UserError } from '../../userError';
import { type Database, databaseError, DatabaseUnavailable, inTransaction, type Sql } from './database';

const POOL_OPTIONS: pg.PoolConfig = {
  application_name: 'mountain',
  max: 5,
  keepAlive: true,
  // A database that has gone silent must end in a refusal, not in a wait.
  connectionTimeoutMillis: 10_000,
  query_timeout: 20_000,
  // A worker that freezes in the middle of a change must not keep the others out.
  idle_in_transaction_session_timeout: 15_000,
  // An acknowledged entry is on disk, whatever the server's default is.
  options: '-c synchronous_commit=on',
};

/** A PostgreSQL server. */
export class PostgresDatabase implements Database {
  private readonly pool: pg.Pool;

  constructor(url: string) {
    if (!/^postgres(ql)?:\/\//.test(url)) {
      throw new UserError('--database takes an address such as postgres://USER@HOST:5432/DATABASE.');
    }
    this.pool = new pg.Pool({ ...POOL_OPTIONS, connectionString: url });
    // A lost connection also fails its query, which is where it is reported. Unheard, it would end the process.
    this.pool.on('error', () => undefined).on('connect', (client) => client.on('error', () => undefined));
  }

  query<Row>(text: string, values?: unknown[]): Promise<Row[]> {
    return this.withConnection((sql) => sql.query<Row>(text, values));
  }

  transaction<T>(work: (sql: Sql) => Promise<T>): Promise<T> {
    return this.withConnection((sql) => inTransaction(sql, work));
  }

  close(): Promise<void> {
    return this.pool.end();
  }

  private async withConnection<T>(work: (sql: Sql) => Promise<T>): Promise<T> {
    let client: pg.PoolClient;
    try {
      client = await this.pool.connect();
    } catch (error) {
      throw new DatabaseUnavailable(error);
    }
    let lost: Error | undefined;
    async function query<Row>(text: string, values?: unknown[]): Promise<Row[]> {
      if (lost) throw lost;
      try {
        return (await client.query(text, values)).rows ?? [];
      } catch (cause) {
        const error = databaseError(cause);
        if (error instanceof DatabaseUnavailable) lost = error;
        throw error;
      }
    }
    try {
      return await work({ query });
    } finally {
      client.release(lost);
    }
  }
}
