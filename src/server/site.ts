import { setTimeout as sleep } from 'node:timers/promises';
import type { Log } from './log';
import { Snapshot } from './snapshot';
import { isClosed, readCompetition } from './store/competition';
import { addFinalRuns } from './store/entryGradings';
import type { Change, Store } from './store/store';

/** How soon the server hears of what workers have stored. */
const WATCH_EVERY_MS = 300;

/** The store as a server uses it: with a snapshot that it keeps up to date. */
export class Site {
  private refreshing: Promise<void> = Promise.resolve();
  private nextRefresh?: Promise<void>;

  static async open(store: Store, log: Log): Promise<Site> {
    return new Site(store, log, await Snapshot.read(store.database));
  }

  private constructor(
    readonly store: Store,
    readonly log: Log,
    public snapshot: Snapshot,
  ) {}

  /** Whoever makes a change sees it in their next request. */
  async change<T>(work: (change: Change) => Promise<T>): Promise<T> {
    const result = await this.store.change(work);
    await this.refresh();
    return result;
  }

  /** Calls that come during a refresh share the next one. While the database is lost, the last snapshot stays. */
  refresh(): Promise<void> {
    this.nextRefresh ??= this.refreshing.then(() => {
      this.nextRefresh = undefined;
      return (this.refreshing = this.readIfChanged().catch((error: unknown) => this.log.problem(error)));
    });
    return this.nextRefresh;
  }

  /** Follows the workers and the clock, and starts the final runs after the close. */
  async watch(signal: AbortSignal): Promise<void> {
    while (!signal.aborted) {
      await this.refresh();
      if (this.snapshot.needsFinalRuns) await this.startFinalRuns().catch((error: unknown) => this.log.problem(error));
      await sleep(WATCH_EVERY_MS);
    }
  }

  private startFinalRuns(): Promise<void> {
    return this.change(async (change) => {
      // The lecturer may have opened the competition again since the snapshot was taken.
      if (isClosed(await readCompetition(change), new Date())) await addFinalRuns(change);
    });
  }

  private async readIfChanged(): Promise<void> {
    const { database } = this.store;
    const [{ revision }] = await database.query<{ revision: number }>('SELECT revision FROM competition');
    if (!this.snapshot.isCurrent(revision)) this.snapshot = await Snapshot.read(database);
  }
}
