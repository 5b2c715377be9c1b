// Making a database takes seconds, so each kind is made once, and every site is a copy of that one.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import v8 from 'node:v8';
import { EmbeddedDatabase } from '../../../src/server/database/embedded';
import { PostgresDatabase } from '../../../src/server/database/postgres';
import { folderWith } from '../../support/folders';
import { eventually } from '../../support/workbench';
import { Postgres } from './postgres';
import { NO_OPTIMISING, Program, QUICK_COMMAND } from './program';
import { ROSTER_FILE, type SiteOptions, TestSite } from './site';

export type Kind = 'embedded' | 'PostgreSQL';

export const LANDSCAPES = 40;
export const ASSIGNMENT = { version: 1, seeds: '0-9', grading: { competition: { landscapes: LANDSCAPES } } };
export const NAMES = ['Student One', 'Stüdent Ní Dó', '<img src=x onerror=alert(1)>', '=1+1', 'Student Five'];
/** As a spreadsheet saves it in much of Europe. */
export const ROSTER = Buffer.from(
  ['Class list', 'Name;Student ID;Email', ...NAMES.map((name, n) => `${name};${101 + n};s${n}@example.edu`), ''].join(
    '\r\n',
  ),
  'latin1',
);

v8.setFlagsFromString(NO_OPTIMISING);

let startedPostgres: Promise<Postgres> | undefined;
const templates: Partial<Record<Kind, Promise<TestSite>>> = {};
after(async () => (await startedPostgres)?.close());

export function postgres() {
  return (startedPostgres ??= Postgres.create());
}

async function makeTemplate(kind: Kind) {
  const folder = folderWith({ [ROSTER_FILE]: ROSTER, 'mountain.json': JSON.stringify(ASSIGNMENT) });
  const database = kind === 'PostgreSQL' ? await (await postgres()).newDatabase() : undefined;
  const site = await new TestSite(folder, { database, command: QUICK_COMMAND }).start();
  await eventually(async () => assert.match((await site.nobody.ok('/')).text, /Hill climbing/), 200_000);
  assert.equal(await site.server.stop(), 0);
  return site;
}

/** A site that has not started. On PostgreSQL it leaves all grading to its two workers. */
export class SiteWithWorkers extends TestSite {
  workers: Program[] = [];

  constructor(folder: string, options: SiteOptions = {}) {
    super(folder, { command: QUICK_COMMAND, ...options });
  }

  static async copy(kind: Kind, options: SiteOptions = {}) {
    const template = await (templates[kind] ??= makeTemplate(kind));
    const folder = folderWith();
    fs.cpSync(template.folder, folder, { recursive: true });
    const database = template.options.database && (await (await postgres()).newDatabase(template.options.database));
    return new SiteWithWorkers(folder, { database, args: ['--jobs', database ? '0' : '1'], ...options });
  }

  newWorker() {
    return new Program(['worker', '--database', this.options.database, '--jobs', '1'], QUICK_COMMAND);
  }

  async startWithWorkers() {
    if (this.options.database && this.workers.length === 0) this.workers = [this.newWorker(), this.newWorker()];
    return this.start();
  }

  async close() {
    await Promise.all([this.server, ...this.workers.splice(0)].map((program) => program?.kill()));
  }

  /** An embedded one must not be running. */
  async openDatabase() {
    const { database } = this.options;
    return database ? new PostgresDatabase(database) : EmbeddedDatabase.open(path.join(this.folder, 'database'));
  }

  async query(text: string): Promise<any[]> {
    const database = await this.openDatabase();
    return database.query(text).finally(() => database.close());
  }
}

type Tests = (site: () => SiteWithWorkers, kind: Kind) => void;

/** The same tests on a running site of each kind. They share it, so each goes on from the one before. */
export function onBothDatabases(
  title: string,
  { needsWorkers = true, ...options }: SiteOptions & { needsWorkers?: boolean },
  define: Tests,
) {
  for (const kind of ['embedded', 'PostgreSQL'] as const) {
    describe(`${title} (${kind})`, function () {
      this.timeout(300_000);
      let site: SiteWithWorkers;
      before(async () => {
        site = await SiteWithWorkers.copy(kind, options);
        await (needsWorkers ? site.startWithWorkers() : site.start());
      });
      after(() => site?.close());
      define(() => site, kind);
    });
  }
}
