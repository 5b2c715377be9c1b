import assert from 'node:assert/strict';
import fc from 'fast-check';
import { binCalls } from '../../../src/webview/evaluation/costs';
import { layOutGrid, moveInGrid } from '../../../src/webview/evaluation/gridLayout';
import { formatBrief, formatCalls, formatShare } from '../../../src/webview/format';
import { describeWorstRegion } from '../../../src/webview/pages/failureRegions';
import { sortRows } from '../../../src/webview/parts/sorting';

const SEEDED = { seed: 1 };

describe('The panel’s figures', () => {
  it('never round a rare failure away', () => {
    assert.deepEqual(
      [0, 1, 590_000, 999_999, 1_000_000].map((part) => formatShare(part, 1_000_000)),
      ['0%', '0.0001%', '59%', '99.9999%', '100%'],
    );
  });

  it('shorten counts, and keep a median’s half', () => {
    assert.deepEqual([999, 5912, 19_890, 999_999].map(formatBrief), ['999', '5.9k', '20k', '1M']);
    assert.deepEqual([19_890.5, 14, null].map(formatCalls), ['19,890.5', '14', '–']);
  });

  it('put each run in the one bin that holds its calls', () => {
    const property = fc.property(fc.array(fc.nat(4_200_000), { minLength: 1 }), (calls) => {
      const bins = binCalls(Float64Array.from(calls).sort());
      for (const { from, to, count } of bins) {
        assert.equal(count, calls.filter((some) => some >= from && some <= to).length);
      }
      assert.equal(
        bins.reduce((sum, bin) => sum + bin.count, 0),
        calls.length,
      );
    });
    fc.assert(property, SEEDED);
  });

  it('keep the grid’s cursor on a seed', () => {
    const keys = fc.constantFrom(
      'ArrowLeft',
      'ArrowRight',
      'ArrowUp',
      'ArrowDown',
      'PageUp',
      'PageDown',
      'Home',
      'End',
    );
    const property = fc.property(
      fc.nat(2000),
      fc.integer({ min: 1, max: 500 }),
      fc.nat(),
      keys,
      (width, count, at, key) => {
        const index = moveInGrid(key, at % count, count, layOutGrid(width, count, 3));
        assert.ok(index >= 0 && index < count);
      },
    );
    fc.assert(property, SEEDED);
  });

  it('sort missing values last in both directions', () => {
    const sorted = (descending) => sortRows([2, null, 10, 1], (value) => value, descending);
    assert.deepEqual(sorted(false), [1, 2, 10, null]);
    assert.deepEqual(sorted(true), [10, 2, 1, null]);
  });
});

describe('The blind-spot map’s verdict', () => {
  const verdictOn = (failuresAt: (x: number, y: number) => number) =>
    describeWorstRegion({
      side: 16,
      runs: Array(256).fill(100),
      failures: Array.from({ length: 256 }, (_, bin) => failuresAt(bin % 16, bin >> 4)),
    });

  it('names the region where failures gather', () => {
    assert.equal(
      verdictOn((x) => (x >= 14 ? 40 : 1)),
      'The solver fails on 40% of the seeds whose peak lies near the right edge, and on 1% of the others.',
    );
    assert.match(
      verdictOn((x, y) => (x < 2 && y < 2 ? 50 : 0)),
      /in a corner/,
    );
  });

  it('names none where failures are even, everywhere, or too few to tell', () => {
    assert.match(
      verdictOn((x, y) => 10 + ((x * 7 + y * 3) % 5)),
      /^No part/,
    );
    assert.match(
      verdictOn(() => 100),
      /^No part/,
    );
    assert.match(
      verdictOn((x, y) => (x + y === 0 ? 2 : 0)),
      /^No part/,
    );
  });
});
