import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { COURSE_ASSIGNMENT } from '../../../src/assignment/assignment';
import { gradientHeader } from '../../../src/solver/c/header';
import { loadSolver } from '../../../src/solver/load';
import { solverWith } from '../../support/c';
import { evaluate } from '../../support/engine';
import { folderWith } from '../../support/folders';
import { skipUnlessCourseGcc } from '../c/support';
import { run } from '../native/support';
import { casesIn, faultsIn, findingsIn, FOLDER, ofTheCode } from './support';

const SOUND = ['sound/everyday.c', 'sound/language.c', 'sound/library.c'];

/** What gcc's sanitizers print for each case of a file. */
async function gccReports(name: string) {
  const folder = folderWith({ 'gradient.h': gradientHeader(COURSE_ASSIGNMENT.viewSize) });
  const sources = [name, 'harness.c'].map((file) => path.join(FOLDER, file));
  const flags = ['-g', '-w', '-fno-builtin', '-fsanitize=address,signed-integer-overflow', '-I', folder];
  await run('gcc', [...flags, ...sources, '-lm', '-o', 'cases'], { cwd: folder });
  // The search for leaks needs a right that containers often lack.
  const env = { ...process.env, ASAN_OPTIONS: 'detect_stack_use_after_return=1:detect_leaks=0' };
  const reports: string[] = [];
  for (const index of casesIn(name).keys()) {
    const { stderr } = await run(path.join(folder, 'cases'), [String(index)], { cwd: folder, env }).catch(
      (error) => error,
    );
    reports.push(stderr);
  }
  return reports;
}

describe('A checked run', () => {
  for (const name of ['overruns.c', 'lifetimes.c', 'unset.c']) {
    describe(name, () => {
      const faults = faultsIn(name);
      let findings: Awaited<ReturnType<typeof findingsIn>>;
      before(async () => (findings = await findingsIn(name)));

      for (const { line, code, words, crashes } of faults) {
        it(`finds ${code} at line ${line}: ${words.join(', ')}`, () => {
          const finding = findings.find((found) => found.line === line && found.code === code);
          assert.ok(finding);
          for (const word of words) assert.ok(finding.message.includes(word), finding.message);
          if (crashes) assert.ok(finding.crashesHarness);
        });
      }

      it('finds one fault in each case, and nothing else', () => {
        assert.equal(faults.length, casesIn(name).length);
        const others = findings.filter(({ line }) => !faults.some((fault) => fault.line === line));
        assert.deepEqual(
          others.map(({ line, message }) => `${line}: ${message}`),
          [],
        );
      });

      // gcc has no sanitizer for unset values.
      if (name === 'unset.c') return;
      it("names the lines that gcc's sanitizers name", async function () {
        await skipUnlessCourseGcc(this);
        const lines = (await gccReports(name)).map((report) => Number(new RegExp(`${name}:(\\d+)`).exec(report)?.[1]));
        const missed = faults.filter(
          ({ line, code, gccMisses }) => !gccMisses && code !== 'memory-leak' && !lines.includes(line),
        );
        assert.deepEqual(missed, []);
      });
    });
  }

  for (const name of SOUND) {
    it(`raises no alarm in ${name}`, async () => assert.deepEqual(await findingsIn(name), []));

    it(`and nor do gcc's sanitizers in ${name}`, async function () {
      await skipUnlessCourseGcc(this);
      assert.deepEqual((await gccReports(name)).filter(Boolean), []);
    });
  }

  for (const name of ['sound/undeclared.c', 'sound/several-files/solver.c']) {
    it(`raises no alarm in ${name}`, async () => {
      const { findings, runs } = await evaluate(await loadSolver(path.join(FOLDER, name)), { seeds: [27] });
      assert.equal(runs[0].outcome, 'wrong-peak');
      assert.deepEqual(ofTheCode(findings), []);
    });
  }

  it('finds a block that the next seed loses', async () => {
    const { findings } = await evaluate(solverWith('static char *table;\ntable = malloc(64);'), {
      seeds: [1, 2, 3, 4],
    });
    assert.match(findings.find(({ code }) => code === 'memory-leak')!.message, /'table'/);
  });

  it("says that a heap overflow probably crashes the course's harness", async () => {
    const text = fs.readFileSync(path.join(FOLDER, '..', 'faults', 'heap-overflow.c'), 'utf8');
    const { findings } = await evaluate(text, { seeds: [1, 2] });
    assert.ok(findings.find(({ code }) => code === 'out-of-bounds')?.crashesHarness);
  });

  it('leaves a format from inttypes.h alone', async () => {
    const text = solverWith(
      'int64_t n = 1; uint64_t u = 2; printf("%" PRId64 " %" PRIu64, n, u);',
      '#include <inttypes.h>\n',
    );
    const { findings } = await evaluate(text, { seeds: [27], unchecked: true });
    assert.deepEqual(
      findings.filter(({ code }) => code === 'compile-warning'),
      [],
    );
  });
});
