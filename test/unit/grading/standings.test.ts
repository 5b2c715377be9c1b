import assert from 'node:assert/strict';
import fc from 'fast-check';
import { aliasesFor } from '../../../src/grading/aliases';
import { overfittingFlag } from '../../../src/grading/automaticMarks/overfitting';
import { gradesCsv } from '../../../src/grading/output/gradesCsv';
import { rank } from '../../../src/grading/ranking';
import { sameCodeFlags } from '../../../src/grading/sameCode';
import { sourceOf } from '../../support/engine';
import { SKELETON } from './reading';
import { parseCsv, sample } from './support';

const result = (found: number, meanFound: number | null, worstFound: number | null): any => ({
  seeds: 1000,
  found,
  meanFound,
  worstFound,
});

describe('Ranking', () => {
  const results = [
    result(999, 2, 3),
    result(1000, 10, 40),
    undefined,
    result(1000, 10, 40),
    result(1000, 10, 41),
    result(0, null, null),
    result(1000, 10.001, 12),
  ];

  it('goes by failures, then mean, then worst run, and equals share a rank', () => {
    assert.deepEqual(rank(results, ['failures', 'mean', 'worst']), [5, 1, undefined, 1, 3, 6, 4]);
  });

  it("follows the assignment's own order, and puts last a solver that found nothing", () => {
    assert.deepEqual(rank(results, ['mean']), [1, 2, undefined, 2, 2, 6, 5]);
    assert.deepEqual(rank(results, ['worst', 'failures']), [1, 3, undefined, 3, 5, 6, 2]);
  });
});

describe('Aliases', () => {
  it('differ for every student, last while the key does, and change with it', () => {
    const ids = Array.from({ length: 5000 }, (_, index) => `s${index}`);
    const aliases = aliasesFor(ids, 'one key');
    assert.equal(new Set(aliases).size, ids.length);
    assert.deepEqual(aliasesFor(['s7'], 'one key'), [aliases[7]]);
    assert.notDeepEqual(aliasesFor(['s7'], 'another key'), [aliases[7]]);
  });
});

describe('The flag for the same code', () => {
  const flagsOf = (texts: Record<string, string>) =>
    Object.fromEntries(
      sameCodeFlags(
        Object.entries(texts).map(([id, text]) => ({ id, name: id, origins: [id], source: sourceOf(text) })),
      ),
    );

  it('sees through names, comments and spacing', () => {
    const disguised = `// Mine\n${sample('climber.c')
      .replace(/\bat\b/g, 'here')
      .replace(/\bview\b/g, 'w')
      .replaceAll(';', ' ;\n /* ! */')}`;
    assert.deepEqual(
      flagsOf({ a: sample('climber.c'), b: disguised, c: sample('swapped.c'), d: sample('strider.c') }),
      {
        a: 'The same code as b, apart from names, comments and spacing.',
        b: 'The same code as a, apart from names, comments and spacing.',
      },
    );
  });

  it("leaves out the kit's own code", () => {
    const barely = SKELETON.replace('{0, 0}', '{50, 50}');
    assert.deepEqual(flagsOf({ a: SKELETON, b: SKELETON, c: barely, d: barely }), {});
  });
});

describe('grades.csv', () => {
  const csvOf = (name: string) => gradesCsv([{ id: 'x', name, status: 'missing', note: name, findings: [] }]);

  it('opens in Excel with its accents, commas and quotes', () => {
    const csv = csvOf('Ní Bhriain, "Síle"');
    assert.ok(csv.startsWith('\ufeffname,') && csv.endsWith(',x,,,v0:x\r\n'));
    assert.equal(parseCsv(csv)[0].name, 'Ní Bhriain, "Síle"');
  });

  it('has no cell that becomes a formula, whether commas or semicolons part the cells', () => {
    const unit = fc.constantFrom(...'=+-@;," \t\r\na1');
    const property = fc.property(fc.string({ unit }), (name) => {
      const rows = parseCsv(csvOf(name));
      assert.deepEqual([rows.length, rows[0].id], [1, 'x']);
      for (const cell of [...Object.values(rows[0]), ...csvOf(name).split(';')]) {
        assert.doesNotMatch(cell, /^[\s"]*[=+\-@]/);
      }
    });
    fc.assert(property, { seed: 6, numRuns: 500 });
  });
});

describe('The flag for a solver that knows the seeds', () => {
  const runs = (count: number, failed: number, calls: (index: number) => number): any[] =>
    Array.from({ length: count }, (_, index) => ({
      outcome: index < failed ? 'wrong-peak' : 'found',
      calls: calls(index),
    }));
  const ordinary = (index: number) => 4 + (index % 20);

  it('is raised by many more failures, or many more calls, on fresh seeds', () => {
    assert.match(overfittingFlag('0-99', runs(100, 0, ordinary), runs(200, 60, ordinary))!, /100 of 100 .* 140 of 200/);
    assert.match(
      overfittingFlag(
        '0-99',
        runs(100, 0, () => 1),
        runs(200, 0, () => 2),
      )!,
      /median is 1 .* but 2/,
    );
  });

  it('is not raised by a few unlucky seeds, by too few runs, or by doing worse on the known ones', () => {
    assert.equal(overfittingFlag('0-99', runs(100, 0, ordinary), runs(200, 10, ordinary)), undefined);
    assert.equal(
      overfittingFlag(
        '0-2',
        runs(3, 0, () => 2),
        runs(200, 80, ordinary),
      ),
      undefined,
    );
    assert.equal(
      overfittingFlag(
        '0-99',
        runs(100, 60, ordinary),
        runs(200, 0, () => 2),
      ),
      undefined,
    );
    assert.equal(overfittingFlag('0-99', runs(100, 0, ordinary), []), undefined);
  });
});
