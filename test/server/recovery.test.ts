import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import seedrandom from 'seedrandom';
import { seedRange } from '../../src/assignment/seeds';
import { migrate, MIGRATIONS } from '../../src/server/database/migrations';
import { mountain } from '../support/cli';
import { folderWith } from '../support/folders';
import { eventually } from '../support/workbench';
import { onBothDatabases, postgres, SiteWithWorkers } from './support/databases';
import { solver } from './support/site';

const STRIDER = solver('strider.c');
/** One for each program on PostgreSQL. The variable KILLS asks for a longer trial. */
const KILLS = { embedded: 2, PostgreSQL: 3 };
/** Each of these two uses its whole limit, which takes far longer than the test lasts. */
const SLOW_TO_RUN = `#include "gradient.h"
path_point find_highest_point() {
  float view[VIEW_SIZE][VIEW_SIZE];
  for (int call = 0; call < 500; call++) {
    for (volatile int i = 0; i < 10000000; i++);
    generate_view(view, call, call);
  }
  return (path_point){0, 0};
}`;

const doubled = (n: number) => `#define M${n + 1} M${n} M${n}\n`;
const SLOW_TO_COMPILE = `#define M0\n${seedRange(0, 40).map(doubled).join('')}M40\n${STRIDER}`;

const disk = folderWith();
const FAULTY_DISK = {
  NODE_OPTIONS: `--require ${JSON.stringify(path.join(__dirname, 'support', 'faultyDisk.js'))}`,
  FAULTY_DISK: disk,
};

onBothDatabases('Kills, backups and slow solvers', { env: FAULTY_DISK }, (site, kind) => {
  it('grades each acknowledged entry once, with kills at random moments', async () => {
    await site().settings({ entriesPerDay: 1000 });
    const random = seedrandom(kind);
    let killsLeft = Number(process.env.KILLS ?? KILLS[kind]);
    let graded = 0;
    const killing = (async () => {
      for (; killsLeft > 0; killsLeft--) {
        // A kill that always came while the programs start would test little.
        const before = graded;
        await eventually(() => assert.ok(graded > before), 200_000);
        await sleep(random() * 300);
        const { workers, server } = site();
        const victim = killsLeft % (workers.length + 1);
        await (workers[victim] ?? server).kill();
        if (workers[victim]) workers[victim] = site().newWorker();
        else await site().start();
      }
    })();
    // The client sends again when a reply is lost, as it does for a student.
    const entering = site()
      .students.slice(0, 3)
      .map(async (student) => {
        const entries = [];
        for (; killsLeft > 0; graded++) entries.push(await student.enter(`${STRIDER}// ${entries.length}`));
        return { student, entries };
      });
    const [results] = await Promise.all([Promise.all(entering), killing]);

    const all = results.flatMap(({ entries }) => entries);
    assert.equal(new Set(all.map(({ id }) => id)).size, all.length);
    assert.equal(all[0].state.status, 'graded');
    for (const { student, entries } of results) {
      assert.equal((await student.client.overview()).entriesLeft, 1000 - entries.length);
      for (const { id } of entries) assert.deepEqual((await student.ok(`/api/entries/${id}`)).json.state, all[0].state);
    }
    assert.deepEqual(
      (await site().board()).map(({ rank }: any) => rank),
      [1, 1, 1],
    );
  });

  it('refuses a second server on the same folder', async () => {
    const { status, stderr } = await mountain([...site().args, '--port', '0']);
    assert.equal(status, 2);
    assert.match(stderr, /Another "mountain serve" is using/);
  });

  it('refuses entries while the database is lost, and takes them again when it is back', async () => {
    const [student, board] = [site().students[3], await site().board()];
    const [folder, away] = ['database', 'away'].map((name) => path.join(site().folder, name));
    if (kind === 'PostgreSQL') await (await postgres()).crash();
    else fs.renameSync(folder, away);
    const { status, json } = await student.send(STRIDER);
    assert.deepEqual([status, json.error.split('.')[0]], [503, "The site can't reach its database"]);
    assert.deepEqual(await site().board(), board);

    if (kind === 'PostgreSQL') await (await postgres()).start();
    else fs.renameSync(away, folder);
    await eventually(() => student.client.overview());
    assert.equal((await student.enter(STRIDER)).state.status, 'graded');
  });

  if (kind === 'embedded') {
    it('waits for its log to be on the disk before it acknowledges an entry', async () => {
      const log = path.join(site().folder, 'database', 'pg_wal');
      const logFiles = fs.readdirSync(log).map((name) => String(fs.statSync(path.join(log, name)).ino));
      fs.truncateSync(path.join(disk, 'syncs'));
      assert.equal((await site().students[0].send(STRIDER)).status, 201);
      const synced = fs.readFileSync(path.join(disk, 'syncs'), 'utf8').split('\n');
      assert.ok(synced.some((file) => logFiles.includes(file)));
    });

    it('says that the disk is full, loses nothing, and goes on when there is room', async () => {
      const [first, second] = site().students;
      const { entriesLeft } = await second.client.overview();
      fs.writeFileSync(path.join(disk, 'full'), '');
      const { status, json } = await second.send(STRIDER);
      assert.deepEqual([status, json.error.split('.')[0]], [503, "The site's disk is full"]);
      await site().nobody.ok('/');

      fs.rmSync(path.join(disk, 'full'));
      assert.equal((await eventually(() => second.client.overview())).entriesLeft, entriesLeft);
      assert.equal((await second.enter(STRIDER)).state.status, 'graded');
      const { entry, isRepeat } = (await first.send(STRIDER)).json;
      assert.deepEqual([isRepeat, (await first.client.waitFor(entry)).entry.state.status], [true, 'graded']);
    });
  } else {
    it('gives up on an entry that keeps killing its workers, and tries again when it is sent again', async () => {
      const [student] = site().students;
      const { entriesLeft } = await student.client.overview();
      await site().query('ALTER TABLE pgboss.job ALTER retry_count SET DEFAULT 99');
      assert.deepEqual((await student.enter(STRIDER)).state, { status: 'not-graded' });
      assert.equal((await student.client.overview()).entriesLeft, entriesLeft);
      await site().query('ALTER TABLE pgboss.job ALTER retry_count SET DEFAULT 0');
      assert.equal((await student.enter(STRIDER)).state.status, 'graded');
    });
  }

  // From here on, the tests use the restored site.
  let restored: SiteWithWorkers;
  after(() => restored?.close());

  it('comes back whole from a backup that is made as the guide says', async () => {
    const board = await site().board();
    const { id } = (await site().students[4].send(STRIDER)).json.entry;
    restored = new SiteWithWorkers(folderWith(), { args: ['--jobs', '1'] });
    if (kind === 'PostgreSQL') {
      const server = await postgres();
      restored.options.database = await server.newDatabase();
      await server.run('pg_dump', ['--format=custom', '--file=backup.dump', site().options.database]);
      await server.run('pg_restore', ['--no-owner', `--dbname=${restored.options.database}`, 'backup.dump']);
    }
    assert.equal(await site().server.stop(), 0);
    await site().close();
    fs.cpSync(site().folder, restored.folder, { recursive: true });

    const { client } = (await restored.start()).students[4];
    assert.equal(restored.students[4].token, site().students[4].token);
    await client.waitFor((await restored.students[4].ok(`/api/entries/${id}`)).json);
    const after = await restored.board();
    assert.deepEqual(
      after.filter(({ name }: any) => board.some((row: any) => row.name === name)),
      board,
    );
    assert.equal(after.length, board.length + 1);
  });

  it('grades a student while another floods the queue with slow solvers', async () => {
    const [flooder, quick] = restored.students;
    const slow = kind === 'embedded' ? SLOW_TO_COMPILE : SLOW_TO_RUN;
    const flood = [];
    for (let n = 0; n < 8; n++) flood.push((await flooder.send(`${slow}// ${n}`)).json.entry);
    const { entry } = (await quick.send(solver('climber.c'))).json;
    assert.equal(entry.state.place, 2);
    assert.equal((await quick.client.waitFor(entry)).entry.state.status, 'graded');
    // On a busy machine, the first of them may have reached the compiler's limit by now.
    assert.equal(
      (await flooder.ok(`/api/entries/${flood[kind === 'embedded' ? 1 : 0].id}`)).json.state.status,
      'queued',
    );
    await restored.close();
  });

  it('migrates its data in one step or not at all, and refuses data of a later version', async () => {
    const database = await restored.openDatabase();
    const later = [...MIGRATIONS, 'ALTER TABLE students ADD COLUMN team text'];
    try {
      await assert.rejects(migrate(database, [...later, 'not SQL']), /syntax error/);
      await migrate(database, later);
      assert.equal((await database.query('SELECT team FROM students')).length, 5);
      await assert.rejects(migrate(database), /of version 2, and this release reads version 1\. Update/);
    } finally {
      await database.close();
    }
  });
});
