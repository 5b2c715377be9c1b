import assert from 'node:assert/strict';
import { seedRange } from '../../../src/assignment/seeds';
import expected from '../../fixtures/solvers/expected.json';
import { evaluate, fixture } from '../../support/engine';
import { assertEveryFailureHasItsFinding, codesOf } from './support';

interface Expectation {
  findings: { code: string; line?: number }[];
  absent?: string[];
}

/** Each failed seed of these is slow, and the first shows all. */
const SEEDS: Record<string, number[]> = { 'bounces.c': [0], 'spins.c': [0] };

describe("the sample solvers' findings", () => {
  for (const [name, { findings, absent = [] }] of Object.entries<Expectation>(expected)) {
    it(`hold for ${name}`, async () => {
      const report = await evaluate(await fixture(name), {
        seeds: SEEDS[name] ?? seedRange(0, 27),
        unchecked: findings.length > 0,
      });
      const reported = report.findings.map(({ code, line }) => `${code}:${line}`).join(' ');
      for (const { code, line } of findings) assert.match(reported, new RegExp(`${code}:${line ?? '\\d+'}\\b`));
      for (const code of absent) assert.ok(!reported.includes(code), reported);
      if (findings.length === 0 && report.summary.found === report.summary.seeds) {
        assert.deepEqual(codesOf(report), name === 'sweep.c' ? ['blind-search', 'late-stop'] : []);
      }
      assertEveryFailureHasItsFinding(report);
    });
  }
});
