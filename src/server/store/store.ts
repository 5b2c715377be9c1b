import type { Database, Sql } from '../database/database';
import { migrate } from '../database/migrations';
import { Queue } from './queue';

/** A change under way. Jobs are added to and removed from the queue as part of it. */
export interface Change extends Sql {
  queue: Queue;
}

/** All that the site has stored. The server and the workers share nothing else. */
export class Store {
  /** Closes the database if it can't be used. */
  static async open(database: Database): Promise<Store> {
    try {
      await migrate(database);
      return new Store(database, await Queue.open(database));
    } catch (error) {
      await database.close();
      throw error;
    }
  }

  private constructor(
    readonly database: Database,
    readonly queue: Queue,
  ) {}

  /**
   * Every write goes through here. Raising the revision tells servers that there is something new. It also locks that
   * row, so changes happen one after the other, and none needs to think about another.
   */
  change<T>(work: (change: Change) => Promise<T>): Promise<T> {
    return this.database.transaction(async (sql) => {
      await sql.query('UPDATE competition SET revision = revision + 1');
      return work({ query: (text, values) => sql.query(text, values), queue: this.queue });
    });
  }
}
