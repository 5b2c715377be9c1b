import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { Worker } from 'node:worker_threads';
import { Engine } from '../../../src/evaluation/engine';
import { checkSolver } from '../../../src/grading/checklist';
import { gradeRun } from '../../../src/server/grader/gradeRun';
import { engine, sourceOf } from '../../support/engine';
import { folderWith } from '../../support/folders';
import { engineWith, grade, keyFile, QUICK, uncheckedEngine } from './graded';
import { sample } from './support';
import { solverThat } from './testClass';

const withCompetition = (landscapes: number, seconds: number) => ({
  ...QUICK,
  seeds: '0-1',
  grading: { ...QUICK.grading, competition: { ...QUICK.grading.competition, landscapes, seconds } },
});
const slow = (steps: number) =>
  sample('strider.c').replace('for (;;) {', `for (;;) { for (volatile int i = 0; i < ${steps}; i++);`);

describe('A fair competition', () => {
  it('ranks a class the same on an idle machine and a loaded one, and flags what the limit cut', async () => {
    const submissions = folderWith({ 'a/s.c': slow(2000), 'b/s.c': slow(2000), 'c/s.c': slow(4000) });
    // A limit this short would have a backstop that a busy machine can reach.
    const options = { engine: engineWith(() => ({ unchecked: true, clockSeconds: 1200 })) };
    const job = { submissions, assignment: withCompetition(5000, 0.02) };
    const run = async () => (await grade({ ...job, out: folderWith(keyFile('k')) }, options)).students;
    const idle = await run();
    const load = Array.from({ length: engine.jobs }, () => new Worker('for (;;);', { eval: true, execArgv: [] }));
    const loaded = await run().finally(() => Promise.all(load.map((worker) => worker.terminate())));
    assert.deepEqual(loaded, idle);
    assert.deepEqual(
      idle.map(({ rank }) => rank),
      [1, 1, 3],
    );
    const { found, skipped } = idle[0].competition!;
    assert.ok(found > 0 && skipped > 0);
    assert.match(idle[0].marks!.flags[0], /^The competition was cut short\./);
  });

  it('never caches what the clock cut', async () => {
    const job = {
      submissions: folderWith({ 'a.c': sample('strider.c') }),
      out: folderWith(),
      assignment: withCompetition(300, 60),
    };
    const hurried = engineWith(({ seeds }) => ({
      unchecked: true,
      clockSeconds: seeds.length === 300 ? 0 : undefined,
    }));
    const [cut] = (await grade(job, { engine: hurried })).students;
    assert.match(cut.marks!.flags[0], /competition was cut short.*depends on the machine/);
    assert.deepEqual(fs.readdirSync(path.join(job.out, 'cache')), ['grades.digest']);
    const { reused, students } = await grade(job);
    assert.deepEqual([reused, students[0].competition?.skipped, students[0].marks?.flags], [0, 0, []]);
  });

  const doubling = Array.from({ length: 40 }, (_, n) => `#define M${n + 1} M${n} M${n}`).join('\n');
  const bomb = solverThat('M40', `#define M0 declare_peak(0, 0);\n${doubling}`);
  const hurried = new Engine({ jobs: 1, compileSeconds: 0.1 });
  after(() => hurried.dispose());

  it("gives an entry on the competition's site no result by a build that the clock cut", async () => {
    const entry = { source: sourceOf(bomb), assignment: QUICK, key: 'k' };
    await assert.rejects(gradeRun(hurried, entry, new AbortController().signal), /machine was too slow/);
  });

  it('decides no mark by a build that the clock cut, and never caches it', async () => {
    const job = { submissions: folderWith({ 'a.c': bomb }), out: folderWith() };
    const [{ status, marks }] = (await grade(job, { engine: hurried })).students;
    assert.deepEqual([status, marks?.undecided], ['did-not-run', 35]);
    assert.match(marks!.flags[0], /Compiling took too long.*the next grading runs it again/);
    assert.deepEqual(fs.readdirSync(path.join(job.out, 'cache')), ['grades.digest']);
  });

  it("lets a solver pause to fill a table, as the course's server does, but not hang", async () => {
    const pausing = (test: string) =>
      sample('strider.c').replace('for (;;) {', `static volatile int filled; while (${test}) filled++;\n$&`);
    const assignment = { ...QUICK, limits: { ...QUICK.limits, steps: 300_000 } };
    const { student } = await grade({
      submissions: folderWith({ 'pauses.c': pausing('filled < 500000'), 'hangs.c': pausing('1') }),
      out: folderWith(keyFile('k')),
      assignment,
    });
    const [pauses, hangs] = ['pauses', 'hangs'].map(student);
    assert.deepEqual([pauses.competition?.found, pauses.course?.found, pauses.marks?.undecided], [10, 10, 0]);
    assert.match(pauses.marks!.flags.join(), /^It works for a long time between two calls/);
    assert.deepEqual([hangs.competition?.found, hangs.findings[0].code], [0, 'infinite-loop']);
    const { marks } = await checkSolver(uncheckedEngine, sourceOf(pausing('filled < 500000')), assignment);
    assert.equal(marks.awarded, pauses.marks?.awarded);
  });

  it('tells a student why they fail on hidden landscapes, in words that do not depend on the key', async () => {
    const submissions = folderWith({ 'a.c': sample('sweep.c') });
    const [one, other] = await Promise.all(
      ['one', 'other'].map((key) =>
        grade({ submissions, out: folderWith(keyFile(key)), assignment: withCompetition(40, 60) }),
      ),
    );
    const { course, competitionCauses } = one.student('a');
    assert.equal(course?.found, 2);
    assert.ok(competitionCauses!.findings.length > 0);
    assert.deepEqual(other.student('a').competitionCauses?.findings[0].message, competitionCauses!.findings[0].message);
    const page = one.read('feedback', 'a.html');
    assert.match(page, /Why it failed in the competition[^]*--seed 9\d{5} --profile competition/);
    assert.doesNotMatch(page, /nothing wrong/);
  });
});
