import assert from 'node:assert/strict';
import path from 'node:path';
import { folderWith, writeInto } from '../../support/folders';
import { assignmentWith, grade, keyFile, QUICK } from './graded';
import { sample } from './support';
import { solverThat } from './testClass';

describe('One submission beside the others', () => {
  const sound = { 'a.c': sample('climber.c'), 'z.c': `${sample('climber.c')}\n` };

  it("can't break the compiler for the rest", async () => {
    const bombs = {
      'nesting.c': solverThat(`int x = ${'- '.repeat(200_000)}1;`),
      'table.c': solverThat('table[rand()]++;', 'int table[400000000] = {1};'),
    };
    const { students } = await grade({ submissions: folderWith({ ...sound, ...bombs }), out: folderWith() });
    assert.deepEqual(
      students.map(({ name, status, course, findings }) => [name, status, course?.mean ?? findings[0]?.code]),
      [
        ['a', 'graded', 8687.2],
        ['nesting', 'did-not-run', 'compile-error'],
        ['table', 'did-not-run', 'compile-error'],
        ['z', 'graded', 8687.2],
      ],
    );
  });

  it("can't read the key or another's code, while it is compiled or while it runs", async () => {
    const out = folderWith(keyFile('the-secret'));
    const key = path.join(out, 'secret-key.json').replaceAll('\\', '/');
    const { students, student, read } = await grade({
      out,
      submissions: folderWith({
        ...sound,
        'borrows/sol.c': solverThat('', '#include "../a.c"'),
        'by-macro.c': solverThat('', '#define OTHER "a.c"\n#include OTHER'),
        'embeds.c': solverThat('', `const char key[] = {\n#embed "${key}"\n};`),
        'includes.c': solverThat('', `#include "${key}"`),
        'opens.c': solverThat(`assert(!fopen("${key}", "r") && !fopen("a.c", "r"));`, '#include <assert.h>'),
      }),
    });
    for (const name of ['borrows', 'by-macro', 'embeds', 'includes']) {
      assert.equal(student(name).status, 'did-not-run', name);
      assert.match(student(name).note!, /not found|no file|can.t find/i);
    }
    assert.equal(student('opens').status, 'graded');
    assert.ok(student('opens').findings.every(({ code }) => code !== 'assertion-failed'));
    assert.doesNotMatch(students.map(({ id }) => read('feedback', `${id}.html`)).join(), /the-secret/);
  });

  it('learns nothing of a hidden landscape from rand()', async () => {
    // On the course's seeds, rand() goes on from the stream that made the landscape, and so gives the seed away.
    const recognises = solverThat(
      `int next = rand();
       for (int seed = 0; seed < 100; seed++) {
         srand(seed);
         int width = 100 + rand() % 100, height = 100 + rand() % 100, y = rand() % height, x = rand() % width;
         for (int i = 0; i < 80; i++) rand();
         if (rand() == next) return (path_point){x, y};
       }`,
    );
    const job = { submissions: folderWith({ 'a.c': recognises }), out: folderWith(keyFile('k')) };
    const { student } = await grade({ ...job, assignment: assignmentWith() });
    assert.deepEqual([student('a').course?.found, student('a').competition?.found], [100, 0]);
    assert.match(student('a').marks!.flags[0], /Far better on seeds 0-99 than on fresh ones/);
  });

  it('runs as a script only where the lecturer allows it', async () => {
    const script = `import { generateView } from './gradient';
      export function findHighestPoint() { generateView(0, 0); return { x: 114, y: 82 }; }`;
    const job = {
      submissions: folderWith({ 'a.ts': script }),
      out: folderWith(),
      assignment: { ...QUICK, seeds: '26-27' },
    };
    assert.equal((await grade(job)).student('a').status, 'script-not-allowed');
    assert.equal((await grade({ ...job, allowScripts: true })).student('a').course?.found, 1);
    assert.equal((await grade(job)).student('a').status, 'graded');
    // The editor asks for trust, also where the script was allowed in an earlier grading.
    const checkScriptsMayRun = () => assert.fail('Not trusted.');
    await assert.rejects(grade({ ...job, checkScriptsMayRun }), /Not trusted/);
    writeInto(job.submissions, 'a.ts', `${script}\n// Changed since it was read.`);
    assert.equal((await grade(job)).student('a').status, 'script-not-allowed');
  });
});
