import assert from 'node:assert/strict';
import expected from '../../fixtures/solvers/expected.json';
import { evaluate, fixture } from '../../support/engine';

interface Expectation {
  findings: { code: string; line?: number }[];
  absent?: string[];
}

describe("the sample solvers' findings", () => {
  for (const [name, { findings, absent = [] }] of Object.entries<Expectation>(expected)) {
    it(`hold for ${name}`, async () => {
      const report = await evaluate(await fixture(name));
      const reported = report.findings.map(({ code, line }) => `${code}:${line}`).join(' ');
      for (const { code, line } of findings) assert.match(reported, new RegExp(`${code}:${line ?? '\\d+'}\\b`));
      for (const code of absent) assert.ok(!reported.includes(code), reported);
      if (findings.length === 0 && report.summary.found === 100) assert.equal(reported, '');
      for (const { seed, outcome, cause } of report.runs) {
        if (outcome === 'found' || outcome === 'skipped') continue;
        assert.ok(
          report.findings.some(({ code, seeds }) => code === cause && seeds.includes(seed)),
          `seed ${seed} has no cause`,
        );
      }
    });
  }
});
