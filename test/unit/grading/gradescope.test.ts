import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { unzipSync } from 'fflate';
import { chooseKey, exportAutograder } from '../../../src/grading/gradescope';
import { folderWith } from '../../support/folders';
import { assignmentWith, grade, keyFile } from './graded';
import { type Files, sample, zipOf } from './support';

const KEY = 'c0ffeec0ffeec0ffeec0ffeec0ffee00';

describe('The Gradescope autograder', () => {
  const assignment = assignmentWith({ rankBy: ['mean', 'failures'] }, 100);
  let results: string;
  let zipPath: string;
  let root: string;

  // With this Node on PATH, setup.sh has nothing to download.
  const bash = (script: string) =>
    promisify(execFile)('bash', [path.join(root, script)], {
      cwd: root,
      env: { PATH: [path.dirname(process.execPath), process.env.PATH].join(path.delimiter) },
    });

  async function submit(files: Files) {
    fs.rmSync(path.join(root, 'submission'), { recursive: true, force: true });
    fs.renameSync(folderWith(files), path.join(root, 'submission'));
    const { stdout, stderr } = await bash('run_autograder');
    const text = fs.readFileSync(path.join(root, 'results', 'results.json'), 'utf8');
    assert.ok(!(stdout + stderr + text).includes(KEY));
    return { ...JSON.parse(text), stdout };
  }

  before(async function () {
    if (process.platform === 'win32') this.skip();
    results = folderWith(keyFile(KEY));
    zipPath = path.join(folderWith(), 'autograder.zip');
    await exportAutograder(assignment, zipPath, path.join(results, 'secret-key.json'));
    const files = unzipSync(fs.readFileSync(zipPath));
    const source = Object.entries(files).map(([name, bytes]) => [`source/${name}`, bytes]);
    root = folderWith({ ...Object.fromEntries(source), run_autograder: files.run_autograder });
    assert.match((await bash('source/setup.sh')).stdout, /^Node v\d+.* is installed\.\n$/);
  });

  it('gives the marks and the competition that grading the class gives', async () => {
    const files = { 'solver.txt': sample('climber.c') };
    const { score, output, tests, leaderboard, stdout } = await submit(files);
    const [{ marks, competition }] = (await grade({ submissions: folderWith(files), out: results, assignment }))
      .students;
    assert.equal(score, 22);
    // A hidden test would hide the total, so flags go where only staff can read them.
    assert.match(stdout, /^Flag for the marker: solver\.txt is not named as a C file/);
    assert.doesNotMatch(output, /not named/);
    assert.match(output, /mean 8,877\.51, peak found on 59 of 100[^]*Stopped on a plateau/);
    assert.deepEqual(
      tests,
      marks!.items.map(({ title, points, maxPoints, evidence }) => ({
        name: title,
        score: points,
        max_score: maxPoints,
        status: 'passed',
        output: evidence,
        visibility: 'visible',
      })),
    );
    assert.deepEqual(leaderboard, [
      { name: 'Mean calls', value: Number(competition!.meanFound!.toFixed(3)), order: 'asc' },
      { name: 'Failures (%)', value: 100 - competition!.found, order: 'asc' },
      { name: 'Worst run', value: competition!.worstFound, order: 'asc' },
    ]);
  });

  it('says why where nothing can run, and never runs a script', async () => {
    const cases: [Files, RegExp][] = [
      [{ 'work.zip': zipOf({ 'sol.c': sample('peeks.c') }) }, /^Did not run\. .*landscape_peak/],
      [{ 'sol.js': 'function findHighestPoint() {}' }, /^Script, not run\./],
      [{}, /^No solver\. The submission is empty\./],
    ];
    for (const [files, reason] of cases) {
      const { score, output, tests, leaderboard } = await submit(files);
      assert.match(output, reason);
      assert.deepEqual([score, tests.length, leaderboard], [0, 8, []]);
    }
  });

  it('keeps its key when it is exported again, and replaces no other file', async () => {
    assert.equal(await chooseKey(zipPath), KEY);
    const other = path.join(folderWith({ 'class.zip': zipOf({ 'a.c': '' }) }), 'class.zip');
    await assert.rejects(exportAutograder(assignment, other), /class\.zip exists and is not an autograder/);
  });
});
