import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { COURSE_ASSIGNMENT } from '../../../src/assignment/assignment';
import { PROFILE_NAMES, withProfile } from '../../../src/assignment/profiles';
import { seedRange } from '../../../src/assignment/seeds';
import type { Progress } from '../../../src/evaluation/request';
import { crossCheck } from '../../../src/analysis/crossCheck';
import { huntFailures } from '../../../src/analysis/failureHunt';
import { evaluateOnAllTerrains } from '../../../src/analysis/terrains';
import { engine, evaluate, fixture, FIXTURES, requestFor, sourceOf } from '../../support/engine';
import { skipUnlessGcc, solverAfterOneCall } from '../native/support';

const sum = (numbers: number[]) => numbers.reduce((total, number) => total + number, 0);
const broken = requestFor(sourceOf(solverAfterOneCall('at.z = 1;')));

describe('the hunt for failures', () => {
  it('groups every failure by cause, commonest first, each with its shortest run', async () => {
    const source = await fixture('divides.c');
    const seeds = seedRange(0, 1500);
    const { groups, summary } = await huntFailures(engine, requestFor(source, { seeds }));
    const { runs } = await evaluate(source, { seeds });
    assert.ok(groups.length > 2);
    assert.equal(sum(groups.map(({ count }) => count)), summary.seeds - summary.found);
    assert.deepEqual(
      groups,
      groups.toSorted((a, b) => b.count - a.count),
    );
    for (const { finding, count, someSeeds } of groups) {
      const own = runs.filter((run) => run.cause === finding.code);
      assert.equal(count, own.length);
      assert.equal(runs[someSeeds[0]].calls, Math.min(...own.map((run) => run.calls)));
      assert.equal(finding.example?.seed, someSeeds[0]);
      assert.match(finding.message, new RegExp(`seed ${someSeeds[0]}\\b`));
    }
  });

  it('keeps one fault on two lines apart', async () => {
    const source = sourceOf(solverAfterOneCall('if (view[5][5] < 200) exit(1);\n  exit(2);'));
    const { groups } = await huntFailures(engine, requestFor(source, { seeds: seedRange(0, 300) }));
    assert.deepEqual(groups.map(({ finding }) => finding.line).sort(), [10, 11]);
    assert.equal(sum(groups.map(({ count }) => count)), 300);
  });

  it('maps where the peak lay in failed runs', async () => {
    // It gives up on any peak past column 99, which on the course's sizes is always in the right half.
    const text = (await fixture('sweep.c')).files['sweep.c'].replace(/\breturn (\w+);/g, 'if ($1.x > 99) exit(0); $&');
    const { blindSpots, summary } = await huntFailures(
      engine,
      requestFor(sourceOf(text), { seeds: seedRange(0, 400) }),
    );
    const { side, runs, failures } = blindSpots;
    const half = (isLeft: boolean) => sum(failures.filter((_, bin) => bin % side < side / 2 === isLeft));
    assert.deepEqual([sum(runs), half(true), half(false)], [400, 0, 400 - summary.found]);
    assert.ok(summary.found < 400);
  });

  it('makes no landscape for the seeds that a hanging solver never got to', async () => {
    const assignment = withProfile(COURSE_ASSIGNMENT, 'eroded');
    const request = requestFor(sourceOf(solverAfterOneCall('for (;;);')), {
      assignment,
      seeds: seedRange(0, 1_000_000),
    });
    const { summary, groups, blindSpots } = await huntFailures(engine, request);
    assert.deepEqual([summary.skipped, groups[0].count, sum(blindSpots.runs)], [999_995, 5, 5]);
  });

  it('streams progress, and stops when cancelled', async () => {
    const cancel = new AbortController();
    const request = requestFor(await fixture('climber.c'), { seeds: seedRange(0, 2_000_000) });
    const onProgress = ({ done, failed }: Progress) => done > 0 && failed > 0 && cancel.abort();
    await assert.rejects(huntFailures(engine, request, { signal: cancel.signal, onProgress }), { name: 'AbortError' });
  });

  it('names the line of a solver that does not build', async () => {
    await assert.rejects(huntFailures(engine, broken), { name: 'UserError', message: /solver\.c, line 10/ });
  });
});

describe('all terrains', () => {
  it('gives a row for each profile, with its main cause of failure', async () => {
    const request = requestFor(await fixture('climber.c'), { seeds: seedRange(0, 20) });
    const reports: Progress[] = [];
    const rows = await evaluateOnAllTerrains(engine, request, { onProgress: (progress) => reports.push(progress) });
    assert.deepEqual(
      rows.map(({ profile }) => profile),
      PROFILE_NAMES,
    );
    assert.deepEqual(rows[0].summary, (await engine.evaluate(request)).summary);
    assert.equal(rows[0].mainCause?.code, 'stuck-on-plateau');
    assert.ok(rows.some(({ mainCause }) => mainCause?.code === 'local-peak'));
    assert.deepEqual(
      reports,
      reports.toSorted((a, b) => a.done - b.done),
    );
    assert.deepEqual([...new Set(reports.map(({ total }) => total))], [20 * PROFILE_NAMES.length]);
  });

  it('names the line of a solver that does not build', async () => {
    await assert.rejects(evaluateOnAllTerrains(engine, broken), /solver\.c, line 10/);
  });
});

describe('the cross-check', () => {
  it('finds no difference for a sound solver', async () => {
    const check = await crossCheck(engine, requestFor(await fixture('climber.c')));
    assert.match(check.systemCompiler, /^(gcc|clang) \d+\./);
    assert.deepEqual(
      [check.bundled.mean, check.system.mean, check.differences, check.findings],
      [8877.51, 8877.51, [], []],
    );
  });

  it('lists the seeds that a missing return changes, and blames it once', async function () {
    await skipUnlessGcc(this);
    const source = sourceOf(fs.readFileSync(path.join(FIXTURES, 'native', 'falls-off.c'), 'utf8'));
    const check = await crossCheck(engine, requestFor(source));
    assert.equal(check.differences.length, Math.abs(check.system.found - check.bundled.found));
    if (process.arch === 'x64') assert.ok(check.differences.length > 50);
    assert.deepEqual(
      check.findings.filter(({ code }) => code === 'missing-return').map(({ line }) => line),
      [16],
    );
  });

  it('says why the bundled compiler refused what gcc runs', async function () {
    await skipUnlessGcc(this);
    const check = await crossCheck(
      engine,
      requestFor(sourceOf(solverAfterOneCall('int nested(void) { return at.x; } nested();'))),
    );
    assert.deepEqual([check.bundled.mean, check.system.mean], [null, 23412.68]);
    assert.deepEqual([check.findings[0].code, check.findings[0].line], ['compile-error', 10]);
  });

  it('refuses a script', async () => {
    await assert.rejects(crossCheck(engine, requestFor(sourceOf('', 'solver.ts'))), /Only a C solver/);
  });
});
