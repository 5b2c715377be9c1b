import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import type { EvaluationRequest } from '../../../src/evaluation/request';
import { History, type SavedEvaluation } from '../../../src/history/history';
import { HISTORY_LIMITS } from '../../../src/history/retention';
import expected from '../../fixtures/solvers/expected.json';
import { evaluate, fixture, FIXTURES, sourceOf } from '../../support/engine';
import { folderWith } from '../../support/folders';

const SOLVER = path.resolve('/course/gradient_sol.c');

async function evaluated(name: string, overrides?: Partial<EvaluationRequest>): Promise<SavedEvaluation> {
  const source = await fixture(name);
  return { source, report: await evaluate(source, { unchecked: true, ...overrides }) };
}

function edited({ report, source }: SavedEvaluation, edit: number): SavedEvaluation {
  return { report, source: sourceOf(`${source.files[source.entry]}// ${edit}`) };
}

describe('the history', () => {
  let folder: string;
  let history: History;
  let climber: SavedEvaluation, restarts: SavedEvaluation, strider: SavedEvaluation;

  const record = ({ report, source }: SavedEvaluation, solver = SOLVER) => history.record(solver, report, source);
  const solverFolder = () => path.join(folder, fs.readdirSync(folder)[0]);
  const files = () =>
    fs
      .readdirSync(solverFolder())
      .sort()
      .map((name) => path.join(solverFolder(), name));

  before(async () => {
    [climber, restarts, strider] = await Promise.all(
      ['climber.c', 'restarts.c', 'strider.c'].map((name) => evaluated(name)),
    );
  });

  beforeEach(() => (history = new History((folder = folderWith()))));

  it('follows a solver to a new name and folder, with its pins and whatever it cannot read', async () => {
    const moved = path.resolve('/other/best.c');
    await record(strider);
    await record(climber);
    await history.setPinned(SOLVER, 27, true);
    fs.writeFileSync(path.join(solverFolder(), '1-ab.json'), '{ "formatVersion": 99 }');
    await history.move(SOLVER, moved);

    const { report, source, standing } = await new History(folder).latest(moved);
    assert.deepEqual([source.folder, source.entry], [path.dirname(moved), 'best.c']);
    assert.deepEqual(source.files, { 'best.c': climber.source.files['climber.c'] });
    assert.deepEqual([report.solver.file, report.findings[0].file], ['best.c', 'best.c']);
    assert.deepEqual([standing.previous.broken.length, standing.damaged.length], [41, 1]);
    assert.deepEqual([await history.pinned(moved), await history.pinned(SOLVER)], [[27], []]);
    assert.equal(await history.latest(SOLVER), undefined);
  });

  it('compares with the previous and the best run, seed by seed', async () => {
    assert.equal((await record(strider)).previous, undefined);
    await record(climber);
    const { previous, best, trend } = await record(restarts);
    assert.deepEqual(
      trend.map(({ summary }) => summary),
      [strider, climber, restarts].map(({ report }) => report.summary),
    );
    assert.deepEqual([previous?.against, best?.against], [trend[1], trend[0]]);

    const [before, after] = (['climber.c', 'restarts.c'] as const).map((name) => expected[name].scores['linux-gcc']);
    const changes = before.map((score, seed) => ({ seed, before: score, after: after[seed] }));
    const hasFailed = (score: number) => score >= 100 * 100;
    const bothFound = changes.filter((change) => !hasFailed(change.before) && !hasFailed(change.after));
    assert.deepEqual(
      previous?.fixed,
      changes.filter((change) => hasFailed(change.before) && !hasFailed(change.after)),
    );
    assert.deepEqual(
      previous?.better,
      bothFound.filter((change) => change.after < change.before),
    );
    assert.deepEqual(
      previous?.worse,
      bothFound.filter((change) => change.after > change.before),
    );
    assert.equal(previous?.meanChange, changes.reduce((sum, change) => sum + change.after - change.before, 0) / 100);
    assert.deepEqual(
      best?.broken.map(({ seed }) => seed),
      changes.filter((c) => hasFailed(c.after)).map(({ seed }) => seed),
    );
  });

  it('compares only like runs of the same solver', async () => {
    await record(climber);
    assert.equal((await record(await evaluated('strider.c', { seeds: [1, 2] }))).trend.length, 1);
    assert.equal((await record(strider, path.resolve('/other/gradient_sol.c'))).trend.length, 1);
    assert.equal((await record(strider)).previous?.against.summary.mean, 8877.51);
  });

  it('goes on comparing with the last change when the same code runs again', async () => {
    await record(climber);
    await record(strider);
    const { previous, trend } = await record(strider);
    assert.deepEqual([previous?.against.summary.mean, trend.length, files().length], [8877.51, 2, 2]);
  });

  it('keeps scores, settings, source and pins across a restart', async () => {
    const { trend } = await record(climber);
    const standing = await record(strider);
    for (const seed of [900, 41, 7]) await history.setPinned(SOLVER, seed, true);
    await history.setPinned(SOLVER, 41, false);

    const reopened = new History(folder);
    const asJson = (value: unknown) => JSON.parse(JSON.stringify(value));
    assert.deepEqual(await reopened.latest(SOLVER), asJson({ ...strider, standing }));
    assert.deepEqual(await reopened.open(SOLVER, trend[0].id), asJson(climber));
    assert.deepEqual(await reopened.pinned(SOLVER), [7, 900]);
    await assert.rejects(reopened.open(SOLVER, '../elsewhere'), /no longer in the history/);
    await assert.rejects(reopened.setPinned(SOLVER, 1.5, true), /not a seed/);
  });

  it('opens what format version 1 stored', async () => {
    await history.setPinned(SOLVER, 5, true);
    fs.cpSync(path.join(FIXTURES, 'history-1'), solverFolder(), { recursive: true });
    const { report, source, standing } = (await history.latest(SOLVER))!;
    assert.deepEqual([report.runs.map((run) => run.score), standing.damaged], [[17270, 19890, 19519], []]);
    assert.match(source.files[source.entry], /find_highest_point/);
    assert.deepEqual(await history.pinned(SOLVER), [5, 4242]);

    // The same settings must have the same fingerprint as then.
    const { previous } = await record(await evaluated('strider.c', { seeds: [26, 27, 28] }));
    assert.deepEqual(
      previous?.fixed.map(({ seed }) => seed),
      [26, 27, 28],
    );
  });

  it('reports each damaged entry, opens the rest, and later clears the damage away', async () => {
    const damages = [
      (text: string) => text.slice(0, 500),
      () => '',
      () => 'null',
      (text: string) => text.replace('"runs":[', '"runs":[null,'),
      (text: string) => text.replace(/"score":\d+/, '"score":"low"'),
    ];
    for (let edit = 0; edit <= damages.length; edit++) await record(edited(climber, edit));
    const damagedFiles = files().slice(1);
    damagedFiles.forEach((file, index) => fs.writeFileSync(file, damages[index](fs.readFileSync(file, 'utf8'))));

    const { damaged, previous } = await record(strider);
    assert.deepEqual(
      damaged.map((problem, index) => problem.includes(damagedFiles[index])),
      damages.map(() => true),
    );
    assert.equal(previous?.fixed.length, 41);
    for (let edit = 0; edit < 11; edit++) await record(edited(strider, edit));
    assert.deepEqual((await record(restarts)).damaged, []);
  });

  it('leaves an entry of a newer format alone', async () => {
    await record(climber);
    const [file] = files();
    fs.writeFileSync(file, '{"formatVersion":2}');
    for (let edit = 0; edit < 12; edit++) await record(edited(strider, edit));
    assert.match((await record(strider)).damaged.join(), /newer version/);
    assert.ok(fs.existsSync(file));
  });

  it('takes no notice of a write that was cut off, and removes it once it is old', async () => {
    await record(climber);
    const unfinished = `${files()[0]}.0a.tmp`;
    fs.writeFileSync(unfinished, '{"formatVersion":1,"ti');
    assert.deepEqual([(await record(strider)).damaged, fs.existsSync(unfinished)], [[], true]);
    fs.utimesSync(unfinished, 0, 0);
    await record(restarts);
    assert.ok(!fs.existsSync(unfinished));
  });

  for (const [what, limit] of [
    ['entries', 4],
    ['bytes', 250_000],
  ] as const) {
    it(`is bounded in ${what}, and keeps the best run`, async () => {
      history = new History(folder, { ...HISTORY_LIMITS, [what]: limit });
      await record(strider);
      for (let edit = 0; edit < 12; edit++) await record(edited(climber, edit));
      const sizes = files().map((file) => (what === 'bytes' ? fs.statSync(file).size : 1));
      assert.ok(sizes.length > 2 && sizes.length < 13 && sizes.reduce((sum, size) => sum + size) <= limit);
      assert.deepEqual((await record(restarts)).best?.against.summary, strider.report.summary);
    });
  }

  it('forgets the solver that was used longest ago', async () => {
    history = new History(folder, { ...HISTORY_LIMITS, solvers: 2 });
    await record(climber, 'a.c');
    fs.utimesSync(solverFolder(), 0, 0);
    for (const name of ['b.c', 'c.c']) await record(climber, name);
    const kept = await Promise.all(['a.c', 'b.c', 'c.c'].map((name) => history.latest(name)));
    assert.deepEqual(kept.map(Boolean), [false, true, true]);
  });

  it('loses nothing when two windows write at once', async () => {
    const windows = [history, new History(folder)];
    const edits = [0, 1, 2, 3, 4, 5].map((edit) => edited(climber, edit));
    await Promise.all(edits.map(({ report, source }, index) => windows[index % 2].record(SOLVER, report, source)));
    assert.equal((await record(strider)).trend.length, 7);
  });

  it('still gives a standing where it cannot save, and says why', async () => {
    fs.writeFileSync(path.join(folder, 'file'), '');
    history = new History(path.join(folder, 'file'));
    const { trend, damaged } = await record(climber);
    assert.equal(trend.length, 1);
    assert.match(damaged.join(), /could not be saved/);
  });

  it('saves nothing of a solver that does not build', async () => {
    const source = sourceOf('int');
    assert.deepEqual(await record({ source, report: await evaluate(source) }), { trend: [], damaged: [] });
    assert.equal(await history.latest(SOLVER), undefined);
  });
});
