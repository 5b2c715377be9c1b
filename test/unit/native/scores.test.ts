import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { COURSE_ASSIGNMENT } from '../../../src/assignment/assignment';
import { withProfile } from '../../../src/assignment/profiles';
import { seedRange } from '../../../src/assignment/seeds';
import type { Platform } from '../../../src/terrain/randomStream';
import expected from '../../fixtures/solvers/expected.json';
import { engine, evaluate, fixture, FIXTURES, requestFor, sourceOf } from '../../support/engine';
import { folderWith } from '../../support/folders';
import { buildKit, limitedTo, printedScores, skipUnlessGcc, solverAfterOneCall } from './support';

type Expected = { findings: { code: string; line?: number }[]; absent?: string[]; scores?: Record<string, number[]> };

const system = { compiler: 'system' } as const;

describe("the student's own compiler", () => {
  for (const [name, { findings, absent = [], scores }] of Object.entries<Expected>(expected)) {
    it(`gives the expected scores and findings of ${name}`, async () => {
      const source = await fixture(name);
      // Nearly every run of this one makes 50,000 calls.
      const seeds = seedRange(0, name === 'bounces.c' ? 6 : 100);
      for (const [platform, list] of Object.entries(scores ?? { 'linux-gcc': undefined })) {
        const assignment = { ...COURSE_ASSIGNMENT, platform: platform as Platform };
        const scoresOnly = platform !== 'linux-gcc';
        const report = await evaluate(source, { ...system, assignment, seeds, scoresOnly });
        if (list)
          assert.deepEqual(
            report.runs.map((run) => run.score),
            list.slice(0, seeds.length),
            platform,
          );
        if (scoresOnly) continue;
        const found = report.findings.map(({ code, line }) => `${code} ${line}`).join();
        for (const { code, line = '' } of findings) assert.match(found, new RegExp(`${code} ${line}`));
        for (const code of absent) assert.doesNotMatch(found, new RegExp(code));
      }
    });
  }

  it("scores a function that falls off its end as the handout's command does", async function () {
    await skipUnlessGcc(this);
    const text = fs.readFileSync(path.join(FIXTURES, 'native', 'falls-off.c'), 'utf8');
    const report = await evaluate(text, system);
    const kit = await buildKit(folderWith(), text);
    assert.deepEqual(
      report.runs.map((run) => run.score),
      printedScores(await kit()),
    );
    if (process.arch === 'x64') assert.equal(report.summary.found, 68);
    assert.equal(report.findings.find(({ code }) => code === 'missing-return')?.line, 16);
  });

  it('runs nested functions, and names them in the stack', async function () {
    await skipUnlessGcc(this);
    const text = solverAfterOneCall(`void look(int y) { generate_view(view, y, at.x); }
      int order(const void *a, const void *b) { return *(int *)a - *(int *)b + at.x - 50; }
      int rows[] = {9, 7};
      qsort(rows, 2, sizeof(int), order);
      look(rows[0]);`);
    const { trace, stacks, stackIds } = await engine.replay(requestFor(sourceOf(text), system), 0);
    assert.equal(trace.ys[1], 7);
    assert.deepEqual(
      stacks[stackIds[1]].map(({ name, line }) => `${name} ${line}`),
      ['look 10', 'find_highest_point 14'],
    );
  });

  it('replays as the bundled compiler does: calls, lines and printed text', async () => {
    const source = await fixture('chatty.c');
    const [bundled, own] = await Promise.all(
      [{}, system].map((choice) => engine.replay(requestFor(source, choice), 27)),
    );
    for (const part of ['run', 'trace', 'stackIds', 'stacks', 'returned', 'output'] as const) {
      assert.deepEqual(own[part], bundled[part], part);
    }
  });

  it('has the same clock and random numbers as the bundled compiler', async () => {
    const text = solverAfterOneCall(`sleep(100);
      printf("%d %ld ", rand(), (long)(clock() * 1000 / CLOCKS_PER_SEC));
      srand(time(NULL));
      printf("%ld %d", random(), RAND_MAX);`);
    for (const platform of ['linux-gcc', 'windows-mingw'] as const) {
      const assignment = { ...COURSE_ASSIGNMENT, platform };
      const [bundled, own] = await Promise.all(
        [{}, system].map((choice) => engine.replay(requestFor(sourceOf(text), { ...choice, assignment }), 3)),
      );
      assert.deepEqual(own.output, bundled.output);
      assert.equal(own.findings.find(({ code }) => code === 'clock-seeded')?.line, 12);
    }
  });

  it("follows the assignment's terrain, view size and call limit, and a secret key", async () => {
    const assignment = { ...withProfile(limitedTo({ calls: 12 }), 'hills'), viewSize: 7 };
    const source = await fixture('restarts.c');
    const [bundled, own] = await Promise.all(
      [{}, system].map((choice) => evaluate(source, { ...choice, assignment, key: 'k', seeds: seedRange(0, 20) })),
    );
    assert.deepEqual(own.runs, bundled.runs);
    assert.ok(own.runs.some((run) => run.outcome === 'out-of-calls'));
  });

  it('blames the static that carries state, and not a global that is merely reused', async () => {
    const text = solverAfterOneCall(
      'static int runs = 3;\n scratch = rand();\n declare_peak(runs++, 0);',
      'int scratch;',
    );
    const { findings } = await evaluate(text, { ...system, seeds: [2, 3, 4] });
    const carried = findings.find(({ code }) => code === 'carried-state');
    assert.match(carried!.message, /variable 'runs' keeps/);
    assert.equal(carried!.line, 10);
  });

  it('shows an unset variable of which the compiler says nothing', async () => {
    const text = solverAfterOneCall('int rows[4];\n rows[at.x % 2] = 1;\n declare_peak(rows[at.y % 4], 0);');
    const { findings } = await evaluate(text, { ...system, seeds: [2, 3] });
    assert.deepEqual(findings.find(({ code }) => code === 'uninitialized')?.seeds, [2, 3]);
  });

  it('builds local headers and names with spaces, accents and a leading dash', async () => {
    const files = {
      '-é $x.c': '#include "../Shared/Löök.H"\npath_point find_highest_point() {\n return look();\n}',
      '../shared/löök.h':
        '#include "gradient.h"\npath_point look(void) {\n declare_peak(1, 2);\n return (path_point){1, 2};\n}',
    };
    const source = { ...sourceOf(''), entry: '-é $x.c', files };
    const { stacks, stackIds } = await engine.replay(requestFor(source, system), 0);
    assert.deepEqual(
      stacks[stackIds[0]].map(({ file, line }) => `${file}:${line}`),
      ['../shared/löök.h:3', '-é $x.c:3'],
    );
  });

  it('leaves the solver its own names, though the harness and the C library have them too', async () => {
    const text = `#include "gradient.h"
      int read = 1, stack, calls;
      int write(int x) { return x + read; }
      int sleep(int x) { return 2 * x; }
      path_point find_highest_point() { puts("rand exit time"); return (path_point){write(114), sleep(1) + 1}; }
      int main(void) { return 3; }`;
    const request = requestFor(sourceOf(text), system);
    const { run, output } = await engine.replay(request, 0);
    assert.equal(run.outcome, 'found');
    assert.equal(output[0].text, 'rand exit time\n');
    assert.match((await engine.prepare(request)).map(({ message }) => message).join(), /defines 'main' too/);
  });
});
