import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { decode } from 'fast-png';
import { solverWith } from '../../support/c';
import { mountain } from '../../support/cli';
import { FIXTURES } from '../../support/engine';
import { folderWith } from '../../support/folders';

const SOLVERS = path.join(FIXTURES, 'solvers');
const inFixtures = (...args: string[]) => mountain(args, SOLVERS);

describe('mountain eval', () => {
  it('prints the score and the findings, and ends with 1 where a seed failed', async () => {
    const { status, stdout, stderr } = await inFixtures('eval', 'climber.c');
    assert.deepEqual([status, stderr], [1, '']);
    assert.match(stdout, /Score +8,877\.51[^]*Found +59 of 100/);
    assert.match(stdout, /^climber\.c:22: error: Stopped on a plateau \[stuck-on-plateau\]$[^]*On 41 seeds: 2, 5, /m);
  });

  it('quotes the line of a compile error, and points at its column', async () => {
    const { stdout } = await mountain(['eval', 'a.c'], folderWith({ 'a.c': solverWith('\tint row =\t0') }));
    assert.match(stdout, /^a\.c:3:13: error: .*\n {2}3 \| int row =\t0\n {4}\| {10}\t \^\n/m);
  });

  it('ends with the command that shows a failed seed on the same landscapes', async () => {
    const folder = folderWith({ 'my solver.c': solverWith('') });
    const { stdout } = await mountain(['eval', 'my solver.c', '--seeds', '7', '--profile', 'hills'], folder);
    assert.match(stdout, /: mountain run (['"])my solver\.c\1 --seed 7 --profile hills\n$/);
  });

  it('offers no command for a seed that fails only after other seeds', async () => {
    const strider = fs.readFileSync(path.join(FIXTURES, 'solvers', 'strider.c'), 'utf8');
    const stateful = strider
      .replace('for (;;) {', 'static int runs; while (runs++ < 50) {')
      .replace(/}\s*$/, 'return at; }');
    const { stdout } = await mountain(['eval', 'a.c', '--seeds', '0-19'], folderWith({ 'a.c': stateful }));
    assert.match(stdout, /error: .*\[carried-state\]/);
    assert.doesNotMatch(stdout, /To see the path/);
  });

  it("gives the contract's JSON", async () => {
    const { formatVersion, summary, findings, runs } = JSON.parse(
      (await inFixtures('eval', 'climber.c', '--json', '--seeds', '0-99,250')).stdout,
    );
    assert.deepEqual([formatVersion, summary.seeds, runs.length, runs[100].seed], [1, 101, 101, 250]);
    const { code, severity, file, line, seeds, message, hint } = findings[0];
    assert.deepEqual(
      [code, severity, file, line, seeds.slice(0, 2)],
      ['stuck-on-plateau', 'error', 'climber.c', 22, [2, 5]],
    );
    assert.ok(message && hint);
    const { calls, ...run } = runs[27];
    assert.ok(calls > 0);
    assert.deepEqual(run, {
      seed: 27,
      width: 117,
      height: 170,
      peak: { x: 114, y: 82 },
      outcome: 'wrong-peak',
      score: 19890,
      cause: code,
    });
  });

  it("prints the course's own lines, and ends with 0 where every seed was found", async () => {
    const { status, stdout } = await inFixtures(
      'eval',
      'strider.c',
      '--attempts',
      '--platform=windows-mingw',
      '--jobs',
      '1',
    );
    assert.equal(status, 0);
    assert.match(stdout, /^(Attempt \d+ peak at \d+-\d+, found in \d+ tries\n){100}Performance results: 10\.75\n$/);
    assert.match(
      (await inFixtures('eval', 'climber.c', '--attempts')).stdout,
      /^Attempt 27 peak at 82-114, found in 19890 tries$/m,
    );
  });

  it('gives one JSON object and ends with 2 where nothing ran', async () => {
    const { status, stdout } = await inFixtures('eval', 'peeks.c', '--json');
    const { findings, runs, summary } = JSON.parse(stdout);
    assert.deepEqual([status, findings[0].code, runs, summary.mean], [2, 'harness-global', [], null]);
  });

  it('follows the mountain.json beside the solver, and the flags over that', async () => {
    const folder = folderWith({
      'a.c': solverWith(''),
      'mountain.json': '{ "version": 1, "seeds": "5-7", "platform": "linux-clang" }',
    });
    const { settings } = JSON.parse(
      (await mountain(['eval', path.join(folder, 'a.c'), '--json', '--profile', 'competition'])).stdout,
    );
    assert.deepEqual([settings.seeds, settings.platform, settings.profile], ['5-7', 'linux-clang', 'competition']);
  });
});

describe('mountain run', () => {
  it('lists the path with what was printed, as harmless text, and draws it', async () => {
    const folder = folderWith({ 'a.c': solverWith('declare_peak(114, 82); printf("\\033[2Jhello");') });
    const { status, stdout } = await mountain(
      ['run', 'a.c', '--seed', '27', '--png', 'out/27.png', '--png-width', '400'],
      folder,
    );
    assert.equal(status, 1);
    assert.match(stdout, /1 +82 +114 +400\.00 {2}declaration: the peak\n +\| \\u001b\[2Jhello\n/);
    assert.equal(decode(fs.readFileSync(path.join(folder, 'out', '27.png'))).width, 400);
  });

  it('gives the path as JSON', async () => {
    const [run] = JSON.parse((await inFixtures('run', 'climber.c', '--seed', '26', '--json')).stdout).runs;
    assert.equal(run.path.length, run.calls);
    assert.deepEqual([run.path[0].kind, run.path[0].line, run.peak], ['view', 22, { x: 130, y: 82 }]);
  });

  it('picks a seed for -1, and says which', async () => {
    assert.match((await inFixtures('run', 'strider.c', '--seed', '-1')).stdout, /seed (\d+),[^]*Picked seed \1\./);
  });
});
