import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { unzipSync } from 'fflate';
import { loadAssignment } from '../../src/assignment/load';
import { runCompetition } from '../../src/grading/competition';
import { engine, sourceOf } from '../support/engine';
import { folderWith } from '../support/folders';
import { eventually } from '../support/workbench';
import { ASSIGNMENT, LANDSCAPES, NAMES, onBothDatabases } from './support/databases';
import { runQuickly } from './support/program';
import { solver, type Visitor } from './support/site';

const CLIMBER = solver('climber.c');
const STRIDER = solver('strider.c');
const TELLS_ALL = `#include "gradient.h"
#include <assert.h>
path_point find_highest_point() {
  float view[VIEW_SIZE][VIEW_SIZE];
  generate_view(view, 50, 50);
  printf("HEIGHT %f", view[5][5]);
  exit(7654321);
}`;
const inAnHour = () => new Date(Date.now() + 3_600_000);

async function byCommand({ link }: Visitor, files: Record<string, string>) {
  const args = ['submit', Object.keys(files)[0], '--link', link, '--json'];
  const { status, stdout, stderr } = await runQuickly(args, folderWith(files));
  assert.equal(status, 1, stderr);
  return JSON.parse(stdout);
}

async function byRequests(student: Visitor, files: Record<string, string>) {
  const { state } = await student.enter(files);
  const overview = await student.client.overview();
  return { ...state, ...overview, ...overview.board.find(({ isYou }) => isYou) };
}

onBothDatabases('A competition from its opening to the final ranks', {}, (site, kind) => {
  const student = (index: number) => site().students[index];
  const finalBoard = () =>
    eventually(async () => {
      assert.equal((await student(0).client.overview()).phase, 'final');
      return (await student(0).client.overview()).board;
    }, 200_000);
  let best: any;

  it('invites each student of the roster, and shows nobody who has not entered', async () => {
    assert.deepEqual(
      site().invitations.map(({ name, number }) => [name.replace(/^'/, ''), number]),
      NAMES.map((name, index) => [name, String(101 + index)]),
    );
    assert.ok(site().invitations.every(({ link }) => link.startsWith(`${site().origin}/join#`)));
    assert.equal(site().invitations[3].name, "'=1+1");
    assert.deepEqual((await site().nobody.ok('/api/leaderboard')).json, { entries: [] });
  });

  it('takes no entry before it opens', async () => {
    await site().settings({ opensAt: inAnHour() });
    const { status, json } = await student(0).send(CLIMBER);
    assert.equal(status, 403);
    assert.match(json.error, /not open yet\. It opens on \d+ \w+ \d{4}/);
    await site().settings();
  });

  it('gives the scores and the rank, under an alias', async () => {
    const files = { 'src/mine.c': `#include "../lib/my.h"\n${CLIMBER}`, 'lib/my.h': '#define MINE 1\n' };
    // The command has a compiler to start, so it is run on one site only.
    const { summary, failures, rank, shownAs, entriesLeft } = await (kind === 'embedded' ? byCommand : byRequests)(
      student(0),
      files,
    );
    assert.deepEqual(failures, [{ kind: 'stuck-on-plateau', count: LANDSCAPES - summary.found }]);
    assert.deepEqual([summary.seeds, rank, entriesLeft], [LANDSCAPES, 1, 19]);
    assert.match(shownAs, /^\w+ \w+ \d{3}$/);
    const { meanFound: mean, worstFound: worst, found } = summary;
    const share = (100 * (LANDSCAPES - found)) / LANDSCAPES;
    assert.deepEqual(await site().board(), [{ rank: 1, name: shownAs, failures: share, mean, worst }]);
  });

  it('counts the best entry, not the latest, and sends back nothing else of a run', async () => {
    best = await student(0).enter(STRIDER);
    const worse = await student(0).enter(TELLS_ALL);
    assert.deepEqual([best.counts, worse.counts], [true, false]);
    assert.equal((await site().board())[0].mean, best.state.summary.meanFound);
    assert.deepEqual(Object.keys(worse.state), ['status', 'summary', 'failures']);
    assert.deepEqual(worse.state.failures, [{ kind: 'exit-called', count: LANDSCAPES }]);
    assert.doesNotMatch((await student(0).ok('/me')).text, /HEIGHT|7654321/);
  });

  it('keeps to the entries per day, but answers the same code again with its first entry', async () => {
    await site().settings({ entriesPerDay: 3 });
    const refused = await student(0).send(`${STRIDER}// more`);
    assert.equal(refused.status, 429);
    assert.match(refused.json.error, /limit is 3 entries in 24 hours.*You can send the next on/);
    assert.deepEqual((await student(0).send(STRIDER)).json, { entry: best, isRepeat: true });
    await site().settings();
  });

  it('counts the same code once when it is sent several times at once', async () => {
    const replies = await Promise.all([1, 2, 3, 4].map(() => student(1).send(CLIMBER)));
    assert.deepEqual(replies.map(({ status }) => status).sort(), [200, 200, 200, 201]);
    await student(1).client.waitFor(replies[0].json.entry);
    assert.equal((await student(1).client.overview()).entriesLeft, 19);
  });

  it('shows a name only where its student chooses to', async () => {
    await student(1).ok('/api/me/name', { showsName: true });
    const names = (await site().board()).map(({ name }: any) => name);
    assert.deepEqual([NAMES.includes(names[0]), names[1]], [false, NAMES[1]]);
  });

  it("gives the compiler's errors for an entry that does not build, and no rank", async () => {
    const { state } = await student(2).enter('#include "gradient.h"\npath_point find_highest_point() {\nreturn \0 1 }');
    assert.deepEqual([state.status, state.errors[0].line], ['did-not-run', 3]);
    assert.equal((await site().board()).length, 2);
  });

  it("lets no entry read the server's files", async () => {
    const file = path.join(site().folder, 'lecturer-link.txt').replaceAll('\\', '/');
    const { state } = await student(2).enter(`#include "${file}"\n${CLIMBER}`);
    assert.match(state.errors[0].message, /not found|find/);
  });

  it('falls back on the next best entry while the lecturer hides one', async () => {
    await site().lecturer.ok(`/api/entries/${best.id}/hidden`, { hidden: true });
    assert.deepEqual(
      (await site().board()).map(({ rank }: any) => rank),
      [1, 1],
    );
    await site().lecturer.ok(`/api/entries/${best.id}/hidden`, { hidden: false });
    assert.deepEqual(
      (await site().board()).map(({ rank }: any) => rank),
      [1, 2],
    );
  });

  it('counts what arrived before the close, and ranks on new landscapes at each close', async () => {
    assert.equal((await student(3).send(STRIDER)).status, 201);
    await site().settings({ closesAt: new Date() });
    assert.match((await student(4).send(STRIDER)).json.error, /The competition closed on/);
    assert.equal((await student(3).send(STRIDER)).status, 200);
    const first = await finalBoard();
    assert.deepEqual(
      first.map(({ rank }) => rank),
      [1, 1, 3],
    );
    assert.notDeepEqual(first[0].summary, best.state.summary);
    assert.match((await site().lecturer.ok('/lecturer/ranks.csv')).text, new RegExp(`3,${NAMES[1]},102,.*,final`));

    await site().settings({ closesAt: inAnHour() });
    assert.equal((await site().board())[0].mean, best.state.summary.meanFound);
    await site().settings({ closesAt: new Date() });
    assert.notDeepEqual(
      (await finalBoard()).map(({ summary }) => summary),
      first.map(({ summary }) => summary),
    );
  });

  it('gives the scores that grading gives with the same keys, and never a key', async () => {
    const [{ summary: final }] = await finalBoard();
    const seen = await Promise.all(['/', '/me', '/api/me', `/me/entries/${best.id}`].map((url) => student(0).ok(url)));
    await site().server.stop();
    const [{ live_key, final_key }] = await site().query('SELECT live_key, final_key FROM competition');
    const assignment = await loadAssignment(path.join(site().folder, 'mountain.json'));
    const scores = async (key: string) => (await runCompetition(engine, sourceOf(STRIDER), assignment, key)).summary;
    assert.deepEqual([best.state.summary, final], [await scores(live_key), await scores(final_key)]);
    assert.ok(seen.every(({ text }) => !text.includes(live_key) && !text.includes(final_key)));
  });

  it('grades every entry again, and measures par, when the assignment changes', async () => {
    const changed = { ...ASSIGNMENT, limits: { calls: 900 }, grading: { competition: { landscapes: 10 } } };
    fs.writeFileSync(path.join(site().folder, 'mountain.json'), JSON.stringify(changed));
    await site().start();
    assert.match(site().server.output, /Grading 7 entries again/);
    assert.deepEqual(
      (await finalBoard()).map(({ summary }) => summary.seeds),
      [10, 10, 10],
    );
    await eventually(async () => assert.match((await site().nobody.ok('/')).text, /Hill climbing/));
  });

  it('downloads the entries as a class for `mountain grade`', async () => {
    const { bytes } = await site().lecturer.ok('/lecturer/entries.zip');
    const files = Object.entries(unzipSync(bytes)).map(([name, text]) => [name, Buffer.from(text).toString()]);
    assert.deepEqual(files.find(([name]) => /^student.one\//i.test(name))[1], STRIDER);
    assert.equal(files.length, 5);
    if (kind !== 'embedded') return;

    const folder = folderWith({ 'mountain.json': site().read('mountain.json'), 'entries.zip': bytes });
    const { stdout, stderr } = await runQuickly(['grade', 'entries.zip', '--out', 'results', '--json'], folder);
    const rows = JSON.parse(stdout).students?.map(({ name, number, status }: any) => [number, name, status]);
    assert.deepEqual(
      rows?.sort(),
      NAMES.slice(0, 4).map((name, index) => [String(101 + index), name, index === 2 ? 'did-not-run' : 'graded']),
      stderr,
    );
  });
});
