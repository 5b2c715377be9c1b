import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { ACCESS } from '../../src/server/http/app';
import { eventually } from '../support/workbench';
import { NAMES, onBothDatabases } from './support/databases';
import { ROSTER_FILE, solver, uploadOf, Visitor } from './support/site';

const SECRET_CODE = 'only_mine_to_see';
/** It is turned down before the compiler starts, which saves these tests seconds. */
const UNBUILDABLE = `#define VIEW_SIZE 5\n${solver('climber.c')}`;
const SETTINGS = { opensAt: null, closesAt: null, entriesPerDay: 20 };

/** The status for nobody, for another student and for the lecturer. `:id` is an entry or a student that exists. */
const ROUTES: Record<string, [statuses: number[], body?: object]> = {
  'GET /': [[200, 200, 200]],
  'GET /board': [[200, 200, 200]],
  'GET /api/leaderboard': [[200, 200, 200]],
  'GET /join': [[200, 200, 200]],
  'GET /site.css': [[200, 200, 200]],
  'GET /site.js': [[200, 200, 200]],
  'GET /icon.svg': [[200, 200, 200]],
  'POST /api/sign-out': [[200, 200, 200], {}],
  'POST /api/sign-in': [[401, 200, 200], {}],
  'GET /me': [[401, 200, 403]],
  'GET /me/entries': [[401, 200, 403]],
  'GET /me/entries/:id': [[401, 404, 403]],
  'GET /api/me': [[401, 200, 403]],
  'POST /api/me/name': [[401, 200, 403], { showsName: false }],
  'POST /api/entries': [[401, 201, 403], uploadOf(UNBUILDABLE)],
  'GET /api/entries/:id': [[401, 404, 403]],
  'GET /lecturer': [[401, 403, 200]],
  'GET /lecturer/students': [[401, 403, 200]],
  'GET /lecturer/entries/:id': [[401, 403, 200]],
  'GET /lecturer/entries.zip': [[401, 403, 200]],
  'GET /lecturer/ranks.csv': [[401, 403, 200]],
  'POST /api/settings': [[401, 403, 200], SETTINGS],
  'POST /api/entries/:id/hidden': [[401, 403, 200], { hidden: false }],
  'POST /api/students/:id/revoke': [[401, 403, 200], {}],
  'POST /api/students/:id/new-link': [[401, 403, 200], {}],
};

onBothDatabases('Who may do what', { needsWorkers: false }, (site, kind) => {
  const student = (index: number) => site().students[index];

  it('answers every route as it should to nobody, to another student and to the lecturer', async () => {
    const routes = ACCESS.flatMap(({ routes }) => routes.map(({ method, url }) => `${method} ${url}`));
    assert.deepEqual(routes.sort(), Object.keys(ROUTES).sort());
    const { id } = (await student(0).send(`int ${SECRET_CODE};\n${UNBUILDABLE}`)).json.entry;
    assert.equal(id, 1);
    assert.ok((await student(0).ok('/me/entries/1')).text.includes(SECRET_CODE));
    const visitors = [site().nobody, student(1), site().lecturer];
    for (const [route, [statuses, body]] of Object.entries(ROUTES)) {
      const replies = [];
      for (const visitor of visitors)
        replies.push(await visitor.request(route.split(' ')[1].replace(':id', '1'), body));
      assert.deepEqual(
        replies.map(({ status }) => status),
        statuses,
        route,
      );
      for (const { text } of replies.slice(0, 2))
        assert.ok(!text.includes(SECRET_CODE) && !text.includes(NAMES[0]), route);
      for (const { headers } of replies) {
        assert.match(headers.get('content-security-policy'), /default-src 'none'.*script-src 'self';/, route);
        assert.equal(headers.get('referrer-policy'), 'no-referrer');
      }
    }
  });

  it('stops a revoked link at once, and keeps the entries for the new one', async () => {
    const old = student(0);
    await site().lecturer.ok('/api/students/1/revoke', {});
    assert.equal((await old.request('/api/me')).status, 401);
    assert.equal(site().invitations[0].link, '');
    const { link } = (await site().lecturer.ok('/api/students/1/new-link', {})).json;
    assert.equal(site().invitations[0].link, link);
    assert.equal((await student(0).ok('/api/entries/1')).json.id, 1);
    assert.equal((await old.request('/api/me')).status, 401);
  });

  it("takes a signed-in browser's changes only from the site's own pages", async () => {
    const setCookie = (await site().lecturer.ok('/api/sign-in', {})).headers.get('set-cookie');
    assert.match(setCookie, /HttpOnly; SameSite=Lax/);
    const statusWith = async (headers: Record<string, string>) =>
      (await site().nobody.request('/api/settings', SETTINGS, { cookie: setCookie.split(';')[0], ...headers })).status;
    assert.equal(await statusWith({ 'sec-fetch-site': 'same-origin' }), 200);
    assert.equal(await statusWith({ 'sec-fetch-site': 'same-site' }), 403);
    for (const type of ['text/plain', 'application/x-www-form-urlencoded', 'multipart/form-data; boundary=x']) {
      assert.equal(await statusWith({ 'content-type': type }), 403, type);
    }
  });

  it('refuses what is not a C solver within the limits, and uses no entry for it', async () => {
    const climber = solver('climber.c');
    const many = Object.fromEntries(Array.from({ length: 65 }, (_, n) => [`${n}.h`, '']));
    const cases: [unknown, number, RegExp][] = [
      [uploadOf({ 'solver.js': 'function findHighestPoint() {}' }), 400, /solver\.js is not a C file/],
      [uploadOf({ 'all.zip': 'PK' }), 400, /not a C file/],
      [uploadOf('int main() {}'), 400, /find_highest_point/],
      [uploadOf({}), 400, /empty/],
      [uploadOf({ '../up.c': climber }), 400, /Rename the file/],
      [uploadOf(many), 400, /at most 64 files/],
      [uploadOf(climber + ' '.repeat(300_000)), 400, /256 KB/],
      [uploadOf(' '.repeat(450_000)), 413, /256 KB/],
      [{ files: { 'a.c': 'not base64!' } }, 400, /base64/],
      ['{ "files": ', 400, /could not read/],
    ];
    for (const [body, status, message] of cases) {
      const reply = await student(3).request('/api/entries', body);
      assert.equal(reply.status, status, String(message));
      assert.match(reply.json.error, message);
    }
    assert.equal((await student(3).client.overview()).entriesLeft, 20);
  });

  it('refuses settings that make no sense', async () => {
    const errorOf = async (changes: object) =>
      (await site().lecturer.request('/api/settings', { ...SETTINGS, ...changes })).json.error;
    assert.match(await errorOf({ entriesPerDay: 0 }), /whole number from 1/);
    assert.match(await errorOf({ closesAt: 'Friday' }), /needs a date/);
    assert.match(
      await errorOf({ opensAt: '2030-01-02T00:00:00Z', closesAt: '2030-01-01T00:00:00Z' }),
      /before it closes/,
    );
  });

  it('limits a student, and wrong links, without locking out others at the same address', async () => {
    const lastStatus = async (times: number, request: () => Promise<{ status: number }>) => {
      while (--times > 0) await request();
      return (await request()).status;
    };
    assert.equal(await lastStatus(31, () => student(4).send('')), 429);
    const mistyped = new Visitor(site(), `${site().origin}/join#${'0'.repeat(48)}`);
    assert.equal(await lastStatus(301, () => mistyped.request('/api/me')), 429);
    await student(3).ok('/api/me');
    assert.equal((await student(3).send('')).status, 400);
    await site().board();
  });

  it('invites a student who is added to the roster, and changes no other link', async () => {
    const before = site().invitations;
    const rows = before.map(({ name, number }) => `${name.replace(/^'/, '').replace('Five', 'Fyve')},${number}`);
    fs.writeFileSync(
      path.join(site().folder, ROSTER_FILE),
      ['name,id', 'Student One,999', ...rows.reverse()].join('\n'),
    );
    await eventually(async () => assert.equal((await student(5).client.overview()).name, 'Student One'));
    assert.deepEqual(
      site()
        .invitations.slice(0, 5)
        .map(({ link }) => link),
      before.map(({ link }) => link),
    );
    assert.equal((await student(4).client.overview()).name, 'Student Fyve');
  });

  it('keeps links in the invitations only', async () => {
    await site().server.stop();
    const names = fs.readdirSync(site().folder, { recursive: true, encoding: 'utf8' });
    const files = names.map((name) => path.join(site().folder, name)).filter((file) => fs.statSync(file).isFile());
    // The embedded database is among the files.
    const rows =
      kind === 'embedded'
        ? []
        : await site().query('SELECT competition::text AS all_of_it, students::text FROM competition, students');
    const printed = site().server.output + JSON.stringify(rows);
    for (const [{ token }, home] of [
      [student(1), 'invitations.csv'],
      [site().lecturer, 'lecturer-link.txt'],
    ] as const) {
      const holders = files.filter((file) => fs.readFileSync(file).includes(token));
      assert.deepEqual(holders, [path.join(site().folder, home)]);
      if (process.platform !== 'win32') assert.equal(fs.statSync(holders[0]).mode & 0o777, 0o600);
      assert.ok(!printed.includes(token));
    }
  });
});
