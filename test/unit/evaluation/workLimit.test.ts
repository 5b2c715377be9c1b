import assert from 'node:assert/strict';
import { seedRange } from '../../../src/assignment/seeds';
import { solverWith } from '../../support/c';
import { evaluate } from '../../support/engine';

const limited = { seeds: seedRange(0, 5000), totalSeconds: 0.02, clockSeconds: Infinity, scoresOnly: true };
const seedsRun = async (body: string) => {
  const { summary, cutBy } = await evaluate(solverWith(body), limited);
  assert.equal(cutBy, 'work');
  return summary.seeds - summary.skipped;
};

describe("An evaluation's limit", () => {
  it('is 2,000 million steps for each second, where a turn of a small loop is one', async () => {
    assert.equal(await seedsRun('for (int i = 0; i < 300000; i++) {}'), 133);
  });

  it('counts a call of the oracle as about 200 steps', async () => {
    assert.equal(await seedsRun('for (int i = 0; i < 1000; i++) declare_peak(i, 0);'), 187);
  });

  it('does not count long code that a loop skips', async () => {
    const skipped = 'if (i % 7 == 8) sum += i * sum; '.repeat(50);
    assert.ok((await seedsRun(`int sum = 0; for (int i = 0; i < 300000; i++) if (i < 0) { ${skipped} }`)) >= 133 / 5);
  });

  it('says so where the clock was reached first', async () => {
    const { cutBy, skipReason } = await evaluate(solverWith(''), { ...limited, clockSeconds: 0 });
    assert.equal(cutBy, 'clock');
    assert.match(skipReason!, /took too long on this computer/);
  });
});
