import { existsSync } from 'node:fs';
import fs from 'node:fs/promises';
import path from 'node:path';
import { COURSE_ASSIGNMENT } from '../assignment/assignment';
import { ASSIGNMENT_FILE_NAME } from '../assignment/find';
import { loadAssignment } from '../assignment/load';
import { isPlainHttp } from '../competition/link';
import { messageOf, UserError } from '../userError';
import { counted } from '../numberText';
import { EmbeddedDatabase } from './database/embedded';
import { PostgresDatabase } from './database/postgres';
import { EntryFindings } from './entryFindings';
import { lockFolder } from './folderLock';
import { Grader } from './grader/grader';
import { createApp } from './http/app';
import { listen, parsePublicUrl } from './http/listen';
import { Invitations, INVITATIONS_FILE, LECTURER_FILE } from './invitations';
import { Log } from './log';
import { ensurePar } from './par';
import { readRoster, watchRoster } from './roster';
import { Site } from './site';
import { readCompetition, setAssignment } from './store/competition';
import { Store } from './store/store';
import type { RosterPerson } from './store/students';
import type { WorkOptions } from './gradeFromQueue';

export interface ServeOptions extends Omit<WorkOptions, 'database'> {
  folder: string;
  /** Needed at the first start only. */
  roster?: string;
  host: string;
  port: number;
  /** Where students reach the site, if that is not where it listens. */
  url?: string;
  /** Without it, the database is embedded. */
  database?: string;
}

const DATABASE_FOLDER = 'database';

/** Runs the competition's site until the signal. */
export async function serve(options: ServeOptions): Promise<void> {
  const { folder, roster, print } = options;
  const url = options.url && parsePublicUrl(options.url);
  if (!roster && !existsSync(path.join(folder, INVITATIONS_FILE))) {
    throw new UserError('--roster is missing. It names the class list or gradebook, saved as CSV.');
  }
  const people = roster ? await readRoster(roster) : [];
  const assignmentFile = path.join(folder, ASSIGNMENT_FILE_NAME);
  const assignment = existsSync(assignmentFile) ? await loadAssignment(assignmentFile) : COURSE_ASSIGNMENT;
  await fs.mkdir(folder, { recursive: true }).catch((error: unknown) => {
    throw new UserError(`${folder} can't be used as the competition's folder: ${messageOf(error)}`);
  });

  const unlock = await lockFolder(folder);
  let store: Store | undefined;
  try {
    store = await openStore(options);
    const regraded = await store.change((change) => setAssignment(change, assignment));
    if (regraded > 0) print(`The assignment has changed. Grading ${counted(regraded, 'entry', 'entries')} again.`);
    await runSite(await Site.open(store, new Log(options.warn)), people, { ...options, url });
  } finally {
    await store?.database.close();
    await unlock();
  }
}

/** An empty database beside old invitations is a mistake. Going on would start a second competition without a word. */
async function openStore({ folder, database }: ServeOptions): Promise<Store> {
  const hasStarted = existsSync(path.join(folder, INVITATIONS_FILE));
  const noData = new UserError(
    `${folder} has the invitations of a competition, but its data is not in this database. Use the same --database ` +
      `as before, or restore a backup. To start a new competition, delete ${INVITATIONS_FILE}.`,
  );
  if (!database) {
    const location = path.join(folder, DATABASE_FOLDER);
    if (hasStarted && !existsSync(location)) throw noData;
    const store = await Store.open(await EmbeddedDatabase.open(location));
    await store.queue.reclaimAll();
    return store;
  }
  const store = await Store.open(new PostgresDatabase(database));
  if (!hasStarted || (await readCompetition(store.database)).assignment) return store;
  await store.database.close();
  throw noData;
}

async function runSite(site: Site, people: RosterPerson[], options: ServeOptions): Promise<void> {
  const { folder, roster, jobs, print, warn, signal } = options;
  let origin = '';
  const invitations = new Invitations(site, folder, () => origin);
  const findings = new EntryFindings(site.snapshot.competition.assignment);
  const app = await createApp({ site, invitations, findings, isHttps: options.url?.startsWith('https:') ?? false });
  const enroll = async (roster: RosterPerson[]): Promise<void> => {
    const { added, lost } = await invitations.enroll(roster);
    if (added > 0) print(`Added ${counted(added, 'student')}.`);
    if (lost > 0) warn(`${INVITATIONS_FILE} has lost ${counted(lost, 'link')}. They work, but can't be shown again.`);
  };
  let stopWatching: (() => void) | undefined;
  try {
    const address = await listen(app, options);
    origin = options.url || address.forLinks;
    await invitations.inviteLecturer();
    await enroll(people);
    if (roster) {
      stopWatching = watchRoster(roster, () =>
        readRoster(roster)
          .then(enroll)
          .catch((error: unknown) => site.log.problem(error)),
      );
    }
    if (isPlainHttp(origin)) warn('The links use plain HTTP, which others on the network can read. See --url.');
    print(`The students' links are in ${path.join(folder, INVITATIONS_FILE)}`);
    print(`Your own link is in ${path.join(folder, LECTURER_FILE)}`);
    print(`Listening on ${address.bound}`);
    await Promise.all([
      site.watch(signal),
      jobs !== 0 && new Grader(site.store, site.log, jobs).run(signal),
      ensurePar(site, signal),
    ]);
  } finally {
    stopWatching?.();
    await app.close();
    await findings.dispose();
  }
}
