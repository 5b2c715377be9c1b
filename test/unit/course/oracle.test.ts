import assert from 'node:assert/strict';
import { COURSE_ASSIGNMENT } from '../../../src/assignment/assignment';
import { twoDecimals } from '../../../src/numberText';
import { printedBy, replayOf, solverWith } from '../../support/c';

// Seed 27 has its peak at row 82, column 114, on 19,890 cells.
const VIEW = 'float view[VIEW_SIZE][VIEW_SIZE];';
const RETURN_PEAK = 'return (path_point){114, 82};';

describe('The oracle', () => {
  it('takes the row first in a view and the column first in a declaration', async () => {
    const body = `${VIEW} generate_view(view, 82, 114);
      printf("%.0f %d", view[5][5], declare_peak(114, 82)); printf(" %d", declare_peak(82, 114));`;
    assert.equal(await printedBy(solverWith(body)), '400 1 0');
  });

  it('gives -1 off the map, however far', async () => {
    const body = `${VIEW} generate_view(view, 0, 0); printf("%g %d ", view[4][5], view[5][5] > 0);
      generate_view(view, 2147483647, -2147483647 - 1); printf("%g", view[5][5]);`;
    assert.equal(await printedBy(solverWith(body)), '-1 1 -1');
  });

  it('scores the returned point, declared or not', async () => {
    assert.equal((await replayOf(solverWith(RETURN_PEAK))).run.score, 0);
    assert.equal((await replayOf(solverWith('declare_peak(114, 82);'))).run.score, 19890);
  });

  it('answers one call more than there are cells, and then leaves the view untouched', async () => {
    const body = `${VIEW} for (int i = 0; i < 19890; i++) declare_peak(0, 0);
      printf("%d", declare_peak(114, 82)); printf(" %d", declare_peak(114, 82));
      view[5][5] = 7; generate_view(view, 82, 114); printf(" %g", view[5][5]); ${RETURN_PEAK}`;
    const { output, run } = await replayOf(solverWith(body));
    assert.deepEqual(output, [{ call: 19891, text: '1 0 7' }]);
    assert.deepEqual([run.outcome, run.score], ['found', 19891]);
  });

  it('stops a solver after as many dead calls again as the limit', async () => {
    const calling = (count: number) =>
      replayOf(solverWith(`for (int i = 0; i < ${count}; i++) declare_peak(0, 0); ${RETURN_PEAK}`));
    assert.equal((await calling(19891 + 19889)).run.outcome, 'found');
    const { run } = await calling(19891 + 19890);
    assert.deepEqual([run.outcome, run.calls, run.score], ['out-of-calls', 19891, 19890]);
  });

  it("answers exactly as many calls as an assignment's limit allows", async () => {
    const assignment = { ...COURSE_ASSIGNMENT, limits: { ...COURSE_ASSIGNMENT.limits, calls: 3 } };
    const body = 'for (int i = 0; i < 4; i++) printf("%d", declare_peak(114, 82));';
    assert.equal(await printedBy(solverWith(body), { assignment }), '1110');
  });

  it('prints a view as the harness does', async () => {
    const text = await printedBy(solverWith(`${VIEW} generate_view(view, -9, -9); print_view(view);`));
    assert.equal(text, `${`${'-1.00 '.repeat(11)}\n`.repeat(11)}\n`);
  });

  it("rounds to two decimals as C's printf does", () => {
    assert.deepEqual([0.125, 0.375, 2.5, 12.084, -0.001].map(twoDecimals), ['0.12', '0.38', '2.50', '12.08', '-0.00']);
  });
});
