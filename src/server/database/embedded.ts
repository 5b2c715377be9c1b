import { existsSync } from 'node:fs';
import fs from 'node:fs/promises';
import path from 'node:path';
import { Worker } from 'node:worker_threads';
import { DRAFT_ENDING } from '../../atomicWrite';
import { packageFile } from '../../paths';
import { messageOf } from '../../userError';
import { type Database, databaseError, DatabaseUnavailable, inTransaction, type Sql } from './database';
import type { Statement, ThreadReply } from './embeddedThread';

/** Opening takes about a second of one core, so a database that can't open is not tried for every request. */
const REOPEN_AFTER_MS = 2000;
/** PGlite has no background processes, so nothing else would free the space of old rows. */
const VACUUM_EVERY_MS = 10 * 60_000;

/** PGlite in a folder. It has one connection, so its users take turns. */
export class EmbeddedDatabase implements Database {
  private connection?: Connection;
  private lastInLine: Promise<unknown> = Promise.resolve();
  private readonly vacuumTimer = setInterval(
    () => this.query('VACUUM ANALYZE').catch(() => undefined),
    VACUUM_EVERY_MS,
  ).unref();

  /** Makes the database where there is none. */
  static async open(folder: string): Promise<EmbeddedDatabase> {
    if (!existsSync(folder)) await create(folder);
    return new EmbeddedDatabase(folder);
  }

  private constructor(private readonly folder: string) {}

  query<Row>(text: string, values?: unknown[]): Promise<Row[]> {
    return this.inTurn(async () => {
      const connection = await this.connect();
      return connection.query<Row>(text, values).catch(async (error: unknown) => {
        // Some of pg-boss's texts begin a transaction, which an error would leave open.
        await connection.query('ROLLBACK');
        throw error;
      });
    });
  }

  transaction<T>(work: (sql: Sql) => Promise<T>): Promise<T> {
    return this.inTurn(async () => inTransaction(await this.connect(), work));
  }

  close(): Promise<void> {
    clearInterval(this.vacuumTimer);
    return this.inTurn(async () => this.connection?.close());
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.lastInLine.then(work);
    this.lastInLine = result.catch(() => undefined);
    return result;
  }

  private async connect(): Promise<Connection> {
    // PGlite would go on writing to deleted files, or make an empty database in their place.
    if (!existsSync(path.join(this.folder, 'PG_VERSION'))) {
      await this.connection?.kill();
      throw new DatabaseUnavailable(`${this.folder} is missing or damaged. Restore it from a backup.`);
    }
    if (!this.connection || Date.now() > this.connection.lostAt + REOPEN_AFTER_MS) {
      await this.connection?.kill();
      this.connection = new Connection(this.folder);
    }
    await this.connection.opened;
    return this.connection;
  }
}

/** Under another name until it is whole and on disk, so that a kill can't leave half a database. */
async function create(folder: string): Promise<void> {
  const draft = folder + DRAFT_ENDING;
  await fs.rm(draft, { recursive: true, force: true });
  // It will hold the keys and everybody's code.
  await fs.mkdir(draft, { mode: 0o700 });
  const connection = new Connection(draft);
  await connection.opened;
  await connection.close();
  const names = await fs.readdir(draft, { recursive: true });
  const lanes = Array.from({ length: 8 }, async () => {
    for (let name = names.pop(); name; name = names.pop()) await flush(path.join(draft, name));
  });
  await Promise.all([...lanes, flush(draft)]);
  await fs.rename(draft, folder);
  await flush(path.dirname(folder));
}

async function flush(file: string): Promise<void> {
  const isFolder = (await fs.stat(file)).isDirectory();
  if (isFolder && process.platform === 'win32') return;
  const handle = await fs.open(file, isFolder ? 'r' : 'r+');
  await handle.sync().finally(() => handle.close());
}

/** One life of the database's thread. It takes one statement at a time. */
class Connection implements Sql {
  readonly opened: Promise<unknown>;
  lostAt = Infinity;
  private loss?: DatabaseUnavailable;
  private waiting?: { resolve(rows: unknown[]): void; reject(error: Error): void };
  private readonly thread: Worker;
  private readonly ended: Promise<unknown>;

  constructor(folder: string) {
    this.thread = new Worker(packageFile('dist', 'server', 'database-worker.js'), { workerData: path.resolve(folder) });
    this.thread.on('message', (reply: ThreadReply) => this.receive(reply));
    this.thread.on('error', (error) => this.lose(messageOf(error)));
    this.ended = new Promise((resolve) => this.thread.on('exit', () => resolve(this.lose('It has stopped.'))));
    this.opened = this.nextReply();
  }

  async query<Row>(text: string, values?: unknown[]): Promise<Row[]> {
    if (this.loss) throw this.loss;
    this.thread.postMessage({ text, values } satisfies Statement);
    return (await this.nextReply()) as Row[];
  }

  async close(): Promise<void> {
    this.thread.postMessage('close');
    await this.ended;
  }

  async kill(): Promise<void> {
    await this.thread.terminate();
  }

  private nextReply(): Promise<unknown[]> {
    return new Promise((resolve, reject) => (this.waiting = { resolve, reject }));
  }

  private receive(reply: ThreadReply): void {
    if ('fatal' in reply) this.lose(reply.fatal);
    else if ('rows' in reply) this.waiting?.resolve(reply.rows);
    else this.waiting?.reject(databaseError(Object.assign(new Error(), reply.error)));
  }

  private lose(reason: string): void {
    if (this.loss) return;
    this.loss = new DatabaseUnavailable(reason);
    this.lostAt = Date.now();
    this.waiting?.reject(this.loss);
  }
}
