import { messageOf, UserError } from '../../userError';

export interface Sql {
  /** Without `values`, the text may hold several statements. */
  query<Row = unknown>(text: string, values?: unknown[]): Promise<Row[]>;
}

/** PostgreSQL, embedded or on a server. One that is lost connects again by itself when it is next used. */
export interface Database extends Sql {
  /** Once this resolves, the changes are on disk. */
  transaction<T>(work: (sql: Sql) => Promise<T>): Promise<T>;
  close(): Promise<void>;
}

/** The database can't be used just now. The same request may succeed later. */
export class DatabaseUnavailable extends UserError {
  readonly isDiskFull: boolean;

  constructor(cause: unknown) {
    // Where a host has several addresses, Node gives an error for each of them, and no message of its own.
    const reason = messageOf(cause instanceof AggregateError ? cause.errors[0] : cause);
    super(`The database can't be used: ${reason}`);
    this.isDiskFull = /no space left|ENOSPC|quota exceeded/i.test(reason);
  }
}

/** The classes of SQLSTATE for a mistake in a statement. Any other error is about the connection or the machine. */
const STATEMENT_ERROR = /^(2[1-3]|42)[0-9A-Z]{3}$/;
const NO_PERMISSION = '42501';

export function databaseError(error: unknown): Error {
  const { code = '' } = error as { code?: string };
  return STATEMENT_ERROR.test(code) && code !== NO_PERMISSION ? (error as Error) : new DatabaseUnavailable(error);
}

/** `sql` is one connection, which nobody else uses meanwhile. */
export async function inTransaction<T>(sql: Sql, work: (sql: Sql) => Promise<T>): Promise<T> {
  try {
    await sql.query('BEGIN');
    const result = await work(sql);
    await sql.query('COMMIT');
    return result;
  } catch (error) {
    await sql.query('ROLLBACK').catch(() => undefined);
    throw error;
  }
}
