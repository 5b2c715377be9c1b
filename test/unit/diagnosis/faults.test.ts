import assert from 'node:assert/strict';
import path from 'node:path';
import { COURSE_ASSIGNMENT } from '../../../src/assignment/assignment';
import { withProfile } from '../../../src/assignment/profiles';
import { seedRange } from '../../../src/assignment/seeds';
import { withSymptoms } from '../../../src/diagnosis/finding';
import type { EvaluationRequest } from '../../../src/evaluation/request';
import { loadSolver } from '../../../src/solver/load';
import expected from '../../fixtures/faults/expected.json';
import { engine, evaluate, FIXTURES, requestFor } from '../../support/engine';
import { assertEveryFailureHasItsFinding, codesOf } from './support';

interface Expectation {
  /** With gcc 12 on x86-64 Linux. */
  mean?: number;
  /** A finding at this line says how gcc differs. Where there is a mean, either will do. */
  orWarningAt?: number;
  findings?: { code: string; line?: number }[];
  absent?: string[];
  first?: string;
  once?: string;
  says?: string;
}

const load = (name: string) => loadSolver(path.join(FIXTURES, 'faults', name));
const evaluateFault = async (name: string, overrides?: Partial<EvaluationRequest>) =>
  evaluate(await load(name), overrides);
const firstFinding = async (name: string, seeds = seedRange(0, 10)) =>
  (await evaluateFault(name, { seeds, unchecked: true })).findings[0];

/** The faults that only a checked run sees, or where it must not add to what the scored run sees. */
const CHECKED = /free|fclose|return|overflow|pointer|literal|int-min|uninit|unset|wild|eight/;
/** Where no mean is expected, two seeds show a fault: one has a plateau on the way, and one has none. */
const FEW_SEEDS = [0, 2];
const SEEDS: Record<string, number[]> = {
  'budget-never-reset.c': seedRange(0, 30),
  'restarts-capped.c': [26, 38, 49, 56],
};

describe('a solver with a known fault', () => {
  for (const [name, expectation] of Object.entries<Expectation>(expected)) {
    it(`${name} gets gcc's score, or its true cause`, async () => {
      const { mean, orWarningAt, findings = [], absent = [], first, once, says } = expectation;
      const report = await evaluateFault(name, {
        seeds: mean ? seedRange(0, 100) : (SEEDS[name] ?? FEW_SEEDS),
        unchecked: !CHECKED.test(name),
      });
      const all = withSymptoms(report.findings);
      const shown = all.map(({ code, line, message }) => `${code}:${line} ${message}`).join('\n');

      const isWarned = report.findings.some(({ line, message }) => line === orWarningAt && /gcc/.test(message));
      if (mean !== undefined && !isWarned) assert.equal(report.summary.mean, mean, shown);
      if (mean === undefined && orWarningAt) assert.ok(isWarned, shown);
      for (const { code, line } of findings) {
        assert.ok(
          report.findings.some((found) => found.code === code && found.line === (line ?? found.line)),
          shown,
        );
      }
      for (const code of absent) assert.ok(!all.some((found) => found.code === code), shown);
      if (first) assert.deepEqual([report.findings[0].code, report.findings[0].severity], [first, 'error']);
      if (once) assert.equal(codesOf(report).filter((code) => code === once).length, 1, shown);
      if (says) assert.ok(shown.includes(says), shown);
      assertEveryFailureHasItsFinding(report);
    });
  }
});

describe('every sentence is true of its run', () => {
  it('a solver that starts off the map did not walk there, and its start is the line to fix', async () => {
    const { title, message, line, related } = await firstFinding('starts-off-map.c');
    assert.deepEqual([title, line, related?.[0].line], ['Started outside the landscape', 12, 14]);
    assert.match(message, /started outside the landscape, at row 150, column 150 .*, and never moved\./);
  });

  it('a lap that leaves the map is said to', async () => {
    const { code, message } = await firstFinding('bounce-off-edge.c');
    assert.equal(code, 'cycle');
    assert.match(message, /Each time, the solver leaves the landscape: call 2 is at row 200, column 50\./);
  });

  it("a landscape's row is called that, and a later crash has its own call", async () => {
    const { findings, runs } = await evaluateFault('map-index-in-view.c', { seeds: [0], unchecked: true });
    assert.match(findings[0].hint, /^11 looks like a row of the landscape/);
    assert.match(findings[0].message, /index 11 of the array 'v' .*after call 3\)/);
    assert.ok(runs[0].calls > 3);
    assert.ok(
      findings[0].message.endsWith(`crashed on this line later, after call ${runs[0].calls}.`),
      findings[0].message,
    );
  });

  it('a read of old memory takes the blame for the seeds that it spoils', async () => {
    const { findings } = await evaluateFault('uninit-heap.c', { seeds: seedRange(0, 4) });
    const [{ code, severity, symptoms }, ...others] = findings;
    assert.deepEqual([code, severity, symptoms?.[0].seeds[0], others], ['uninitialized', 'error', 1, []]);
  });

  it('an implicit declaration that gcc gets wrong is one finding', async () => {
    const findings = await engine.prepare(requestFor(await load('implicit-float-arg.c')));
    assert.deepEqual(
      findings.map(({ code }) => code),
      ['gcc-differs'],
    );
  });

  it('endless allocation is told at its line', async () => {
    const { code, line } = await firstFinding('leaks-for-ever.c', [0]);
    assert.deepEqual([code, line], ['out-of-memory', 6]);
  });

  it('nothing calls the closing brace', async () => {
    const { findings } = await evaluateFault('end-called-from.c', { seeds: FEW_SEEDS });
    assert.ok(!withSymptoms(findings).some(({ code }) => code === 'uninitialized'));
    const { line, seeds, example } = findings.find(({ code }) => code === 'missing-return')!;
    assert.deepEqual([line, seeds.length > 0, example!.stack.slice(1)], [19, true, []]);
  });

  it('an end that no run reaches has no seeds, and is no error', async () => {
    const { findings } = await evaluateFault('unreachable-end.c', { seeds: FEW_SEEDS });
    const { severity, seeds, message } = findings.find(({ code }) => code === 'missing-return')!;
    assert.deepEqual([severity, seeds], ['warning', []]);
    assert.match(message, /may reach its end/);
  });

  it('a read past a row does not take the blame for a division by zero', async () => {
    const report = await evaluateFault('overreads-and-crashes.c', { seeds: [0, 2] });
    assert.deepEqual(codesOf(report).slice(0, 2), ['divide-by-zero', 'out-of-bounds']);
  });

  it("the compiler's warning of endless recursion is a part of the stack overflow", async () => {
    const { findings } = await evaluateFault('recurses-at-once.c', { seeds: [0], unchecked: true });
    assert.deepEqual(
      findings.map(({ code, related }) => [code, related?.map(({ line }) => line)]),
      [['stack-overflow', [4]]],
    );
    assert.match(findings[0].message, /'find_highest_point' kept calling itself/);
  });

  it('a sweep that assumes a size and a height is told so on the larger landscapes', async () => {
    const assignment = withProfile(COURSE_ASSIGNMENT, 'competition');
    const report = await evaluateFault('sweep-no-advice.c', { assignment, seeds: seedRange(0, 40), unchecked: true });
    const [size, height, ...others] = report.findings;
    assert.match(`${size.message} ${size.hint}`, /No view went past (?:row|column) 208\..*assume a size/);
    assert.match(`${height.message} ${height.hint}`, /has a height of 3\d\d\.00.*a peak of any height/);
    assert.ok(others.every(({ severity }) => severity === 'info'));
  });
});

describe('each mistake has a hint of its own', () => {
  const HINTS: Record<string, Record<number, RegExp>> = {
    'many-errors.c': {
      3: /array cannot be copied/,
      4: /left side of =/,
      5: /variable 'abs' hides the function/,
      6: /not a pointer/,
      7: /index must be a whole number/,
      8: /^continue works only inside a loop/,
      9: /^break works only inside a loop/,
      10: /two semicolons/,
      11: /Use = to give/,
      12: /not an array/,
      13: /'heigth' is not declared/,
      14: /void function returns nothing/,
      15: /declare_peak takes two/,
      16: /spelling mistake/,
      17: /# is missing/,
    },
    'many-warnings.c': {
      3: /scanf needs the address/,
      4: /format must match/,
      5: /fraction is lost/,
      6: /no longer exists/,
      7: /\( \) after the name/,
      8: /#include <string\.h>/,
      9: /this condition never runs/,
      10: /same thing happens/,
      11: /always true/,
      12: /always false/,
      13: /second test adds nothing/,
      14: /makes a new variable/,
      15: /indexes 0 to N - 1/,
      16: /end in a return/,
      17: /more values after the string than/,
      18: /more % formats/,
      19: /calculates a value/,
      20: /Remove the semicolon/,
      21: /two statements/,
      22: /compares two values and does nothing/,
      23: /strcmp/,
      24: /no return type/,
      25: /= stores a value/,
      26: /value should it have/,
      27: /value should it have/,
      28: /string with one character/,
      29: /backslash/,
    },
  };
  for (const [name, hints] of Object.entries(HINTS)) {
    it(`in ${name}`, async () => {
      const findings = await engine.prepare(requestFor(await load(name)));
      for (const [line, hint] of Object.entries(hints)) {
        const onLine = findings.filter((finding) => finding.line === Number(line) && finding.severity !== 'info');
        assert.equal(onLine.length, 1, `line ${line}: ${onLine.map(({ message }) => message)}`);
        assert.match(onLine[0].hint, hint);
      }
    });
  }
});
