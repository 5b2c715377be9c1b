import assert from 'node:assert/strict';
import { COLORS } from '../../../src/picture/colors';
import { drawRunPng } from '../../../src/picture/runPicture';
import { setText } from '../../../src/picture/strokeFont';
import { UserError } from '../../../src/userError';
import { Shot } from '../../support/replay';
import { replayOf, scatteredCalls } from './replays';

const WALK = [
  { x: 10, y: 10 },
  { x: 60, y: 10 },
  { x: 60, y: 120 },
];

describe('The PNG of a run', () => {
  it('has the width that was asked for, and keeps its shape', () => {
    const [small, large] = [320, 961].map((width) => new Shot(drawRunPng(replayOf(WALK), width)));
    assert.deepEqual([small.width, large.width], [320, 961]);
    assert.ok(Math.abs(small.height / 320 - large.height / 961) < 0.01);
  });

  it('shows the path and the declarations only where the run has them', () => {
    const [idle, walked, declared] = [[], WALK, [...WALK, { x: 5, y: 99, declares: true }]].map(
      (calls) => new Shot(drawRunPng(replayOf(calls), 640)),
    );
    assert.equal(idle.count(COLORS.path), 0);
    assert.ok(walked.count(COLORS.path) > 500);
    assert.equal(walked.count(COLORS.wrong), 0);
    assert.ok(declared.count(COLORS.wrong) > 20);
  });

  it('draws runs that are very long or go very far', () => {
    const far = [...WALK, { x: 2 ** 31 - 1, y: -(2 ** 31) }];
    for (const calls of [far, scatteredCalls(40_000)]) {
      assert.ok(new Shot(drawRunPng(replayOf(calls, { returned: far.at(-1) }), 640)).count(COLORS.path) > 300);
    }
  });

  it('refuses a width that is out of range, and states the range', () => {
    for (const width of [0, 199, 4097, 640.5, NaN]) {
      const isRefusal = (error) => error instanceof UserError && error.message.includes('from 200 to 4,096');
      assert.throws(() => drawRunPng(replayOf(WALK), width), isRefusal);
    }
  });

  it('has a shape for every character that its captions and labels use', () => {
    const characters = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789.,:()-_'+"];
    assert.deepEqual(
      characters.filter((character) => setText(character, 11).segments.length === 0),
      [],
    );
  });
});
