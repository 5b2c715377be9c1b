import assert from 'node:assert/strict';
import fc from 'fast-check';
import { movedLine } from '../../../src/editor/input/movedLine';

describe('A line after an edit', () => {
  const lines = ['a', 'b', '}', 'c', '}', 'd'];

  it('is found between two changes, and among lines that read the same', () => {
    const after = ['new', 'a', 'b', '}', '  c', '}', 'changed'];
    assert.deepEqual(
      [2, 3, 4].map((line) => movedLine(lines, after, line)),
      [3, 4, 5].map((line) => ({ line, isSame: true })),
    );
  });

  it('is known to have changed, and keeps its place', () => {
    assert.deepEqual(movedLine(lines, lines.with(3, 'x'), 3), { line: 3, isSame: false });
  });

  it('always lies in the text, and reads the same where it is said to', () => {
    const text = fc.array(fc.constantFrom('a', 'b', 'c', ''), { minLength: 1, maxLength: 8 });
    fc.assert(
      fc.property(text, text, fc.nat(9), (before, after, line) => {
        const moved = movedLine(before, after, line);
        assert.ok(moved.line >= 0 && moved.line < after.length);
        if (moved.isSame) assert.equal(after[moved.line], before[line]);
      }),
      { seed: 1, numRuns: 2000 },
    );
  });
});
