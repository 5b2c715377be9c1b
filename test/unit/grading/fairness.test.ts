import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import type { Engine } from '../../../src/evaluation/engine';
import { gradeClass } from '../../../src/grading/gradeClass';
import { Worker } from 'node:worker_threads';
import { engine } from '../../support/engine';
import { folderWith } from '../../support/folders';
import { grade, keyFile, QUICK } from './graded';
import { sample } from './support';

const withCompetition = (landscapes: number, seconds: number) => ({
  ...QUICK,
  seeds: '0-1',
  grading: { ...QUICK.grading, competition: { ...QUICK.grading.competition, landscapes, seconds } },
});
const slow = (steps: number) =>
  sample('strider.c').replace('for (;;) {', `for (;;) { for (volatile int i = 0; i < ${steps}; i++);`);

describe('A fair competition', () => {
  it('ranks a class the same on an idle machine and a loaded one, and flags what the limit cut', async () => {
    const submissions = folderWith({ 'a.c': slow(2000), 'b.c': `${slow(2000)}\n`, 'c.c': slow(4000) });
    const run = async () =>
      (await grade({ submissions, out: folderWith(keyFile('k')), assignment: withCompetition(5000, 0.1) })).students;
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
    const hurried: Engine = Object.create(engine, {
      evaluate: {
        value: (request: any, options: any) =>
          engine.evaluate({ ...request, clockSeconds: request.seeds.length === 300 ? 0 : undefined }, options),
      },
    });
    const [cut] = (await gradeClass(hurried, job)).report.students;
    assert.match(cut.marks!.flags[0], /competition was cut short.*depends on the machine/);
    assert.deepEqual(fs.readdirSync(path.join(job.out, 'cache')), ['grades.digest']);
    const { reused, students } = await grade(job);
    assert.deepEqual([reused, students[0].competition?.skipped, students[0].marks?.flags], [0, 0, []]);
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
