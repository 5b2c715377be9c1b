import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { mountain } from '../../support/cli';
import { folderWith } from '../../support/folders';

const EXAMPLE = path.join(__dirname, '..', '..', '..', 'examples', 'class');

describe('The commands for grading', () => {
  it('grade a class by its own assignment file, and print the report on a rerun', async () => {
    const cwd = folderWith();
    const some = ['mountain.json', 'climber.c', 'peeks.c'].map((name) => [
      name,
      fs.readFileSync(path.join(EXAMPLE, name)),
    ]);
    const submissions = folderWith(Object.fromEntries(some));
    const { status, stdout, stderr } = await mountain(['grade', submissions, '--out', 'results'], cwd);
    assert.deepEqual([status, stderr], [0, '']);
    assert.match(stdout, /^2 students {2}1 ran, course landscapes, set by .*mountain\.json/);
    assert.match(stdout, / climber +8,877\.51 +[\d.]+% +[\d.]+ +20\n/);
    assert.match(stdout, /peeks: Did not run\..*landscape_peak/);

    // From another folder, and with a download that has no mountain.json near it.
    const late = folderWith({ 'zoe/notes.md': '' });
    const again = JSON.parse((await mountain(['grade', late, '--out', 'results', '--json'], cwd)).stdout);
    assert.deepEqual(again, JSON.parse(fs.readFileSync(path.join(cwd, 'results', 'report.json'), 'utf8')));
    assert.deepEqual([again.formatVersion, again.students[0].competition.seeds], [1, 1000]);
    assert.deepEqual(
      [again.students.length, again.assignment.bands.length > 0, again.changes.added],
      [3, true, ['zoe']],
    );
  });

  it('refuse to grade outside the sandbox, or what is not there, and write nothing', async () => {
    const cwd = folderWith();
    const native = await mountain(['grade', EXAMPLE, '--out', 'results', '--compiler', 'system'], cwd);
    assert.match(native.stderr, /only in the sandbox/);
    const missing = await mountain(['grade', 'nowhere', '--out', 'results'], cwd);
    assert.match(missing.stderr, /There is no folder or zip file at nowhere/);
    assert.deepEqual([native.status, missing.status, fs.readdirSync(cwd)], [2, 2, []]);
  });

  it('warn of a file that was meant to be mountain.json', async () => {
    const cwd = folderWith({ 'class/ann/a.pdf': '', 'mountain.json.txt': '{}', 'class/mountain (1).json': '{}' });
    const { status, stderr } = await mountain(['grade', 'class', '--out', 'results'], cwd);
    assert.equal(status, 0);
    assert.match(stderr, /^.*mountain \(1\)\.json is not used.*\n.*mountain\.json\.txt is not used.*\n$/);
  });

  it('show a student the checklist', async () => {
    const wander = 'for (let x = 0; x < 90; x += 11) generateView(0, x); return { x: 0, y: 0 };';
    const cwd = folderWith({
      'a.js': `import { generateView } from './gradient';\nexport function findHighestPoint() { ${wander} }`,
    });
    const { status, stdout } = await mountain(['check', 'a.js'], cwd);
    assert.equal(status, 1);
    assert.match(
      stdout,
      /2 \/ 4 +Calculating the next view\n +A brute-force or random search[^]*2 of 35 points, and up/,
    );
  });

  it('let a student try the competition, on new landscapes each time', async () => {
    const cwd = folderWith({ 'a.js': 'function findHighestPoint() { return { x: 0, y: 0 }; }' });
    const compete = async () => JSON.parse((await mountain(['compete', 'a.js', '--json'], cwd)).stdout);
    const [first, second] = [await compete(), await compete()];
    assert.equal(first.runs.length, 1000);
    assert.ok(first.runs.every(({ width }: { width: number }) => width >= 200));
    assert.notDeepEqual(first.runs, second.runs);
  });
});
