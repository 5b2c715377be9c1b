import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { folderWith } from '../../support/folders';
import { assignmentWith, grade, keyFile } from './graded';
import { FIXTURES, sample } from './support';

describe('Grading a class again', () => {
  const pair = { 'ann.c': sample('strider.c'), 'bob.c': sample('climber.c') };
  const newJob = () => ({ submissions: folderWith(pair), out: path.join(folderWith(), 'results') });

  it('runs only what has changed, and drops what belonged to those who left', async () => {
    const job = newJob();
    const first = await grade(job);
    const [csv, page] = [first.read('grades.csv'), first.read('feedback', 'bob.html')];
    const second = await grade(job);
    assert.deepEqual([first.reused, second.reused], [0, 2]);
    assert.deepEqual([second.read('grades.csv'), second.read('feedback', 'bob.html')], [csv, page]);

    fs.renameSync(path.join(job.submissions, 'ann.c'), path.join(job.submissions, 'cy.c'));
    fs.writeFileSync(path.join(job.submissions, 'cy.c'), sample('swapped.c'));
    const third = await grade(job);
    assert.equal(third.reused, 1);
    assert.deepEqual(fs.readdirSync(path.join(job.out, 'feedback')), ['bob.html', 'cy.html']);
    assert.deepEqual(fs.readdirSync(path.join(job.out, 'solvers')), ['bob', 'cy']);
  });

  it("does not call a solver unchanged for being the twin of another student's", async () => {
    const twins = Object.fromEntries([...'abcdef'].map((name) => [`${name}/sol.c`, sample('strider.c')]));
    assert.equal((await grade({ submissions: folderWith(twins), out: folderWith() })).reused, 0);
  });

  it('gives new marks for new bands without a run, and runs again for new landscapes', async () => {
    const job = newJob();
    await grade(job);
    const banded = await grade({ ...job, assignment: assignmentWith({ bands: [{ mean: 50, points: 2.01 }] }) });
    assert.deepEqual([banded.reused, banded.rows[0].performance, banded.rows[0].points_awarded], [2, '2.01', '22.01']);
    assert.equal((await grade({ ...job, assignment: assignmentWith({}, 50) })).reused, 0);
  });

  it('goes on from where it was interrupted, to the same result', async () => {
    const many = Object.fromEntries([...'abcdefgh'].map((name) => [`${name}.c`, sample('strider.c')]));
    const job = { submissions: folderWith(many), out: folderWith(keyFile('one')) };
    const stop = new AbortController();
    const onProgress = ({ done }: { done: number }) => done === 2 && stop.abort(new Error('Stopped'));
    await assert.rejects(grade(job, { signal: stop.signal, onProgress }), /Stopped/);
    const resumed = await grade(job);
    assert.ok(resumed.reused >= 2 && resumed.reused < 8);
    assert.deepEqual(resumed.rows, (await grade({ ...job, out: folderWith(keyFile('one')) })).rows);
  });

  it('goes on in a folder of format version 1, with the same landscapes and aliases', async () => {
    const out = folderWith({ 'feedback/sweep.html': 'Of a student who has left.' });
    fs.cpSync(path.join(FIXTURES, 'grading', 'results-v1'), out, { recursive: true });
    const [before] = JSON.parse(fs.readFileSync(path.join(out, 'report.json'), 'utf8')).students;
    const submissions = folderWith({ 'climber.c': sample('climber.c') });
    const [now] = (await grade({ submissions, out, aliases: true, assignment: assignmentWith({}, 1000) })).students;
    assert.deepEqual([now.alias, now.course, now.competition], [before.alias, before.course, before.competition]);
    assert.deepEqual(
      Object.keys(before).filter((field) => !(field in now)),
      [],
    );
    assert.deepEqual(fs.readdirSync(path.join(out, 'feedback')), ['climber.html']);
  });

  it('makes a new key, and so new landscapes, for each new folder', async () => {
    const jobs = [newJob(), newJob()];
    const [first, second] = await Promise.all(jobs.map((job) => grade(job)));
    assert.match(JSON.parse(first.read('secret-key.json')).key, /^[0-9a-f]{32}$/);
    assert.notDeepEqual(...([first, second].map(({ students }) => students.map((s) => s.competition)) as [[], []]));
    if (process.platform !== 'win32') assert.equal(fs.statSync(`${jobs[0].out}/secret-key.json`).mode & 0o077, 0);
  });

  it('makes a damaged run again, but never replaces a damaged key', async () => {
    const job = newJob();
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
    await assert.rejects(grade({ submissions: folderWith({ 'ann.pdf': '' }), out }), {
      name: 'UserError',
      message: /can't be written.*leaderboard\.html/,
    });
    assert.deepEqual(
      fs.readdirSync(out).filter((name) => name.endsWith('.tmp')),
      [],
    );
  });

  it('keeps a grades.csv that the lecturer has typed into', async () => {
    const job = newJob();
    await grade(job);
    fs.appendFileSync(path.join(job.out, 'grades.csv'), 'my marks');
    const { read, notice } = await grade(job);
    assert.match(read('grades-edited-1.csv'), /my marks$/);
    assert.match(notice!, /kept as grades-edited-1\.csv/);
  });

  it("leaves out results that lie among the submissions, and writes over nobody's files", async () => {
    const submissions = folderWith(pair);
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
