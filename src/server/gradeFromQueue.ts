import { PostgresDatabase } from './database/postgres';
import { Grader } from './grader/grader';
import { Log } from './log';
import { Store } from './store/store';

export interface WorkOptions {
  /** A PostgreSQL address. */
  database: string;
  jobs?: number;
  print(line: string): void;
  warn(line: string): void;
  signal: AbortSignal;
}

/** Grades from the queue until the signal. The assignment and the keys come from the database too. */
export async function work({ database, jobs, print, warn, signal }: WorkOptions): Promise<void> {
  const store = await Store.open(new PostgresDatabase(database));
  print('Waiting for entries. Press Ctrl+C to stop.');
  await new Grader(store, new Log(warn), jobs).run(signal).finally(() => store.database.close());
}
