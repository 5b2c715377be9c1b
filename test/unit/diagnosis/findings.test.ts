import assert from 'node:assert/strict';
import fs from 'node:fs';
import { FINDING_CODES } from '../../../src/diagnosis/finding';
import { packageFile } from '../../../src/paths';
import { CASES } from './cases';
import { climber, codesOf, diagnose, findingAt, type Source } from './support';

/** search.test.ts has the solvers for these. */
const SEARCH_CODES = FINDING_CODES.slice(0, FINDING_CODES.indexOf('local-peak') + 1);
/** The tests of checked runs and of the compiler have the solvers for these. */
const TESTED_ELSEWHERE = [
  'use-after-free',
  'invalid-free',
  'integer-overflow',
  'read-only-write',
  'memory-leak',
  'gcc-differs',
  'several-files',
];
/** effort.test.ts has the solvers for these. */
const EFFORT_CODES = ['blind-search', 'short-steps', 'late-stop'];
const SEEDS = [3, 4, 6];

describe('findings', () => {
  for (const { code, message, trigger, nearMiss, line = 'HERE', settings } of CASES) {
    it(`${code} in ${trigger.language} says ${message}, and spares a near miss`, async () => {
      const run = (source: Source) => diagnose(source, { ...settings, unchecked: code !== 'uninitialized' }, SEEDS);
      assert.match(findingAt(await run(trigger), trigger, code, line).message, message);
      // It takes a long search to come near the harness's limit.
      assert.deepEqual(codesOf(await run(nearMiss)), code === 'path-overflow' ? ['blind-search'] : []);
    });
  }

  it('each have a solver that triggers them', () => {
    assert.deepEqual(
      new Set([...SEARCH_CODES, ...EFFORT_CODES, ...TESTED_ELSEWHERE, ...CASES.map(({ code }) => code)]),
      new Set(FINDING_CODES),
    );
  });

  it('each have an entry in the docs, whose anchor is the code', () => {
    const page = fs.readFileSync(packageFile('docs', 'findings.md'), 'utf8');
    assert.deepEqual(page.match(/(?<=^### ).*/gm)?.sort(), [...FINDING_CODES].sort());
  });

  it('blame the return where only the answer depends on an unset variable', async () => {
    const source = climber('c', { end: 'path_point q; q.x = x;\nreturn q;' });
    const { message } = findingAt(await diagnose(source, {}, SEEDS), source, 'uninitialized', 'return q');
    assert.match(message, /point that this line returns depends on a field of 'q'/);
  });

  it('give a function without return the seeds that it changes, and blame no variable', async () => {
    const top = 'int is_peak(int x, int y) {\ndeclare_peak(x, y);\n}';
    const { findings } = await diagnose(climber('c', { top, declare: 'is_peak(x, y)' }), {}, SEEDS);
    const luck = findings.filter(({ code }) => code === 'missing-return' || code === 'uninitialized');
    assert.deepEqual(
      luck.map(({ code, seeds }) => [code, seeds]),
      [['missing-return', SEEDS]],
    );
  });

  it('make an unused variable advice, not a warning', async () => {
    const { findings } = await diagnose(climber('c', { end: 'int spare;' }), { unchecked: true }, SEEDS);
    assert.deepEqual(
      findings.map(({ severity }) => severity),
      ['info'],
    );
  });
});
