import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { unzipSync } from 'fflate';
import { COURSE_ASSIGNMENT } from '../../../src/assignment/assignment';
import { loadAssignment } from '../../../src/assignment/load';
import { folderWith, writeInto } from '../../support/folders';
import { assignmentWith, grade, type Graded, keyFile, QUICK, typeInto, warmResults } from './graded';
import { FIXTURES, parseCsv, sample } from './support';

/** A download, its mountain.json, and all that the first release wrote for it. */
const RESULTS_V1 = path.join(FIXTURES, 'grading', 'results-v1.zip');

describe('Grading a class again', () => {
  const pair = { 'ann/gradient_sol.c': sample('strider.c'), 'bob/gradient_sol.c': sample('climber.c') };
  const newJob = async () => ({ submissions: folderWith(pair), out: await warmResults() });
  const names = ({ students }: Graded) => students.map(({ name }) => name);

  it('adds and updates, says what changed, and removes only when told to', async () => {
    const job = await newJob();
    const first = await grade(job);
    const [csv, page] = [first.read('grades.csv'), first.read('feedback', 'bob.html')];
    const second = await grade(job);
    assert.deepEqual([second.reused, second.read('grades.csv'), second.read('feedback', 'bob.html')], [2, csv, page]);
    assert.match(second.told, /No submission is new or changed/);

    const late = folderWith({ 'cy/gradient_sol.c': sample('strider.c'), 'bob/gradient_sol.c': sample('strider.c') });
    const third = await grade({ ...job, submissions: late });
    assert.deepEqual(
      [names(third), third.students.map(({ rank }) => rank)],
      [
        ['ann', 'bob', 'cy'],
        [1, 1, 1],
      ],
    );
    assert.match(third.told, /Added: cy\.\nUpdated with new work: bob\.\nKept 1 student from earlier gradings: ann\./);

    const withTheFirstAgain = await grade(job);
    assert.equal(withTheFirstAgain.student('bob').course?.found, 10);
    assert.match(withTheFirstAgain.told, /bob: The solver from an earlier grading stays.*that it replaced.*--replace/);
    const [replaced, back] = [
      await grade({ ...job, replace: true }),
      await grade({ ...job, submissions: late, replace: true }),
    ];
    assert.deepEqual(
      [replaced.student('bob').course, back.student('bob').course],
      [first, third].map(({ student }) => student('bob').course),
    );

    assert.match((await grade({ ...job, submissions: late, removeOthers: true })).told, /Removed: ann\./);
    assert.deepEqual(fs.readdirSync(path.join(job.out, 'feedback')), ['bob.html', 'cy.html']);
    assert.deepEqual(fs.readdirSync(path.join(job.out, 'solvers')), ['bob', 'cy']);
  });

  it('knows a student again by their number, or by their name on a file that came by email', async () => {
    const moodle = (id: number, name: string) => `${name}_${id}_assignsubmission_file/gradient_sol.c`;
    const out = await warmResults();
    await grade({
      out,
      submissions: folderWith({ [moodle(1, 'Sam Lee')]: sample('peeks.c'), [moodle(2, 'Zoë Ng')]: sample('peeks.c') }),
    });
    await grade({ out, submissions: folderWith({ 'ng, zoe/gradient_sol.c': sample('strider.c') }) });
    const { students, told } = await grade({
      out,
      submissions: folderWith({ [moodle(3, 'Sam Lee')]: sample('climber.c') }),
    });
    assert.deepEqual(
      students.map(({ id, status }) => `${id} ${status}`),
      ['sam-lee-1 did-not-run', 'sam-lee-3 graded', 'zoe-ng-2 graded'],
    );
    assert.match(told, /added as a new student, but the class already has a Sam Lee/);
  });

  const work = (name: string) => sample(`${name}.c`);
  const CANVAS = { 'liwei_104_9001_gradient_sol.c': work('strider'), 'dayal_107_9002_gradient_sol.c': work('strider') };
  const DOUBTFUL: Record<string, [first: Record<string, string>, later: Record<string, string>, note: RegExp]> = {
    'a namesake in the only lab of a late batch': [
      { 'Lab A/Jo Smith.c': work('strider'), 'Lab B/Ed Fox.c': work('strider') },
      { 'Lab B/Jo Smith.c': work('peeks'), 'Lab B/Pat Orr.c': work('peeks') },
      /already has a Jo Smith/,
    ],
    'a namesake where the labs are graded one by one': [
      { 'Lab A/Jo Smith.c': work('strider'), 'Lab A/Ed Fox.c': work('strider') },
      { 'Lab B/Jo Smith.c': work('peeks'), 'Lab B/Pat Orr.c': work('peeks') },
      /already has a Jo Smith/,
    ],
    'a name that the gradebook has twice': [
      CANVAS,
      { 'Wei Li.c': work('peeks') },
      /already has a liwei[^]*Could not be matched.*Wei Li/,
    ],
    'the same number with quite another name': [
      { 'Bo Ek_2_assignsubmission_file/gradient_sol.c': work('strider') },
      { 'Di Wu_2_assignsubmission_file/gradient_sol.c': work('peeks') },
      /Bo Ek has the number 2 too/,
    ],
  };
  for (const [name, [first, later, note]] of Object.entries(DOUBTFUL)) {
    it(`replaces nobody's work for ${name}`, async () => {
      const sheet = 'Student,ID,Section,The Mountain (1)\n"Li, Wei",104,A,\n"Li, Wei",110,A,\n"Day, Al",107,A,\n';
      const out = await warmResults();
      await grade({ out, submissions: folderWith(first), gradebook: writeInto(folderWith(), 'export.csv', sheet) });
      const { report, told } = await grade({ out, submissions: folderWith(later) });
      assert.deepEqual([report.changes?.updated, report.changes?.added.length], [[], Object.keys(later).length]);
      assert.match(told, note);
    });
  }

  it('lets entries from the competition site replace what was handed in only when told to', async () => {
    const out = await warmResults();
    const csv = (await grade({ out, submissions: folderWith(CANVAS) })).read('grades.csv');
    const list = 'folder,name,number,email\nal-day,Al Day,4,\n';
    const submissions = folderWith({ 'entries.csv': list, 'al-day/gradient_sol.c': work('peeks') });
    await assert.rejects(grade({ out, submissions }), /would replace the work that dayal handed in/);
    assert.equal(fs.readFileSync(path.join(out, 'grades.csv'), 'utf8'), csv);
    assert.equal((await grade({ out, submissions, replace: true })).student('Al Day').status, 'did-not-run');
    const undone = await grade({ out, submissions: folderWith(CANVAS), replace: true });
    assert.deepEqual(
      undone.students.map(({ number, status }) => `${number} ${status}`),
      ['107 graded', '104 graded'],
    );
  });

  it('remembers aliases and the assignment, and follows changes to its file', async () => {
    const job = { ...(await newJob()), assignment: undefined };
    const file = writeInto(folderWith(), 'mountain.json', '');
    const setBands = (points: number) =>
      fs.writeFileSync(
        file,
        JSON.stringify({
          seeds: '0-9',
          limits: QUICK.limits,
          grading: { bands: [{ mean: 50, points }], competition: { landscapes: 10 } },
        }),
      );
    setBands(9);
    await grade({ ...job, assignment: await loadAssignment(file), assignmentFile: file, aliases: true });
    setBands(2.01);
    const findAssignment = async () => ({ assignment: COURSE_ASSIGNMENT });
    const banded = await grade({ ...job, findAssignment });
    assert.deepEqual([banded.reused, banded.rows[0].performance, banded.rows[0].points_awarded], [2, '2.01', '22.01']);
    assert.match(banded.told, /settings have changed since the last grading: bands\./);

    fs.rmSync(file);
    const without = await grade({ ...job, findAssignment });
    assert.deepEqual(without.rows, banded.rows);
    assert.doesNotMatch(without.read('leaderboard.html'), />ann</);
    assert.match((await grade({ ...job, aliases: false })).read('leaderboard.html'), />ann</);
  });

  it('runs the students of earlier downloads again on new settings, also those of another platform', async () => {
    const { out } = await newJob();
    await grade({ out, submissions: folderWith({ 'ann/gradient_sol.c': sample('strider.c') }) });
    const submissions = folderWith({ 'zed/notes.md': '' });
    const onMac = await grade({ out, submissions, assignment: assignmentWith({}, 5), platform: 'macos-arm64' });
    assert.deepEqual([onMac.reused, onMac.student('ann').course?.mean], [0, 10.57]);
    assert.equal((await grade({ out, submissions, assignment: undefined })).student('ann').course?.mean, 10.57);
  });

  it("does not call a solver unchanged for being the same as another student's", async () => {
    const twins = Object.fromEntries([...'abcdef'].map((name) => [`${name}/sol.c`, sample('strider.c')]));
    assert.equal((await grade({ submissions: folderWith(twins), out: folderWith() })).reused, 0);
  });

  it('goes on from where it was interrupted, to the same result', async () => {
    const many = Object.fromEntries([...'abcdefgh'].map((name) => [`${name}.c`, `${sample('peeks.c')}// ${name}`]));
    const job = { submissions: folderWith(many), out: folderWith(keyFile('one')) };
    const stop = new AbortController();
    const onProgress = ({ done }: { done: number }) => done === 2 && stop.abort(new Error('Stopped'));
    await assert.rejects(grade(job, { signal: stop.signal, onProgress }), /Stopped/);
    const resumed = await grade(job);
    assert.ok(resumed.reused >= 2 && resumed.reused < 8);
    assert.deepEqual(resumed.rows, (await grade({ ...job, out: folderWith(keyFile('one')) })).rows);
  });

  it('opens the results of the first release whole, with the marks that were typed in them', async () => {
    const root = folderWith(
      Object.fromEntries(
        Object.entries(unzipSync(fs.readFileSync(RESULTS_V1))).filter(([name]) => !name.endsWith('/')),
      ),
    );
    const out = path.join(root, 'res');
    const before = JSON.parse(fs.readFileSync(path.join(out, 'report.json'), 'utf8'));
    const headings = Object.keys(parseCsv(fs.readFileSync(path.join(out, 'grades.csv'), 'utf8'))[0]);
    typeInto(out, { obriensean: { view_array: '1', comment: 'See me' } });
    const submissions = folderWith({ 'zed_41009_900009_report.pdf': '' });
    const now = await grade({ submissions, out, assignment: undefined });

    const kept = ({ id, name, number, late, alias, status, solver, course, competition, rank }: any) => ({
      id,
      name,
      number,
      late,
      alias,
      status,
      solver,
      course,
      competition,
      rank,
    });
    assert.deepEqual(now.students.slice(0, 4).map(kept), before.students.map(kept));
    assert.deepEqual([now.report.assignment, now.reused], [before.assignment, 0]);
    assert.deepEqual(
      now.rows.map((row) => row.points_awarded),
      ['18', '32', '1', '', ''],
    );
    assert.deepEqual(
      [now.student('obriensean').comment, now.student('diazana').marks?.flags],
      ['See me', before.students[0].marks.flags],
    );
    assert.deepEqual(Object.keys(now.rows[0]).slice(0, headings.length), headings);
    assert.ok('leesam_41001_900001_feedback.html' in unzipSync(fs.readFileSync(path.join(out, 'feedback.zip'))));
    assert.deepEqual(
      (await grade({ submissions: path.join(root, 'dl'), out, assignment: undefined })).report.changes?.added,
      [],
    );
  });

  it('makes a new key, and so new landscapes, for each new folder', async () => {
    const submissions = folderWith({ 'ann.c': sample('strider.c') });
    const jobs = [1, 2].map(() => ({ submissions, out: path.join(folderWith(), 'results') }));
    const [first, second] = await Promise.all(jobs.map((job) => grade(job)));
    assert.match(JSON.parse(first.read('secret-key.json')).key, /^[0-9a-f]{32}$/);
    assert.notDeepEqual(...([first, second].map(({ students }) => students.map((s) => s.competition)) as [[], []]));
    if (process.platform !== 'win32') assert.equal(fs.statSync(`${jobs[0].out}/secret-key.json`).mode & 0o077, 0);
  });

  it('makes a damaged run again, but never replaces a damaged key', async () => {
    const job = await newJob();
    const { rows } = await grade(job);
    const [entry] = fs.readdirSync(path.join(job.out, 'cache')).filter((name) => name.endsWith('.json'));
    const file = path.join(job.out, 'cache', entry);
    fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace('"found":', '"found":1'));
    const again = await grade(job);
    assert.deepEqual([again.reused, again.rows], [1, rows]);

    fs.writeFileSync(path.join(job.out, 'secret-key.json'), '{');
    await assert.rejects(grade(job), /secret-key\.json is damaged/);
    assert.equal(again.read('secret-key.json'), '{');
  });

  it('says which result it could not write, and leaves no draft of it', async () => {
    const out = folderWith({ ...keyFile('one'), 'leaderboard.html/in the way': '' });
    await assert.rejects(grade({ submissions: folderWith({ 'ann/a.pdf': '' }), out }), {
      name: 'UserError',
      message: /can't be written.*leaderboard\.html/,
    });
    assert.deepEqual(
      fs.readdirSync(out).filter((name) => name.endsWith('.tmp')),
      [],
    );
  });

  it("leaves out results that lie among the submissions, and writes over nobody's files", async () => {
    const submissions = folderWith({ 'ann/a.pdf': '', 'bob/b.pdf': '' });
    const job = { submissions, out: path.join(submissions, 'results') };
    await grade(job);
    assert.equal((await grade(job)).students.length, 2);
    await assert.rejects(grade({ submissions, out: submissions }), /written over the submissions/);
    await assert.rejects(
      grade({ submissions, out: folderWith({ 'grades.csv': 'mine' }) }),
      /already holds grades\.csv/,
    );
  });
});
