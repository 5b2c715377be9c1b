import assert from 'node:assert/strict';
import fc from 'fast-check';
import { debug, debugFixture } from './support';

const context = { frame: 0 };
const solverWith = (body: string) => `#include "gradient.h"\npath_point find_highest_point() {\n${body}\n}\n`;

describe('moving through a run', () => {
  let solver: Awaited<ReturnType<typeof debug>>;
  const isAt = (text: string) => assert.equal(solver.line(), solver.lineOf(text));

  describe('by steps and breakpoints', () => {
    beforeEach(async () => void (solver = await debug(await debugFixture('walk.c'))));

    /** The value of i at each stop, until the end or the start. */
    async function stopsBy(move: 'continue' | 'reverseContinue') {
      const stops: string[] = [];
      while (/breakpoint/.test((await solver.move(move)).reason)) stops.push(solver.value('i'));
      return stops;
    }

    it('steps in, out and over, and back over a call', async () => {
      await solver.runTo('at.x = square');
      await solver.move('stepIn');
      isAt('int result');
      await solver.move('stepOut');
      isAt('at.x = square');
      await solver.move('next');
      assert.equal((await solver.move('next')).call, 1);
      isAt('printf');
      assert.equal((await solver.move('stepBack')).call, 0);
      assert.equal(solver.value('view'), 'not set');
    });

    it('steps back line by line from a call, as far as the start', async () => {
      assert.equal((await solver.session.goTo({ call: 2 })).call, 2);
      await solver.move('next');
      assert.equal((await solver.move('stepBack')).title, 'Just before call 2');
      const lines: number[] = [];
      while ((await solver.move('stepBack')).reason === 'step') lines.push(solver.line());
      assert.deepEqual(lines, [14, 13, 17, 16, 15, 14, 13, 12]);
    });

    it('stops at the same conditions and hit counts in both directions', async () => {
      for (const [options, expected] of [
        [{ condition: 'at.x > 1 && i != 3' }, ['2', '4']],
        [{ hitCondition: '% 2' }, ['1', '3']],
        [{ condition: 'i > 0', hitCondition: '>= 3' }, ['3', '4']],
      ] as const) {
        solver.breakAt({ at: 'printf', ...options });
        assert.deepEqual(await stopsBy('continue'), expected);
        assert.deepEqual(await stopsBy('reverseContinue'), expected.toReversed());
      }
    });

    it('says what is wrong with a breakpoint', async () => {
      const placed = solver.breakAt(
        'static int total',
        { at: 'printf', condition: 'i = 1' },
        { at: 'printf', hitCondition: 'often' },
      );
      assert.match(
        placed.map((each: any) => each.problem).join('\n'),
        /no code.*\n.*use ==.*\n.*A hit count is a number/,
      );
      solver.breakAt({ at: 'printf', condition: 'j > 1' });
      assert.match((await solver.move('continue')).message, /j > 1 has a mistake\. There is no variable called j/);
    });

    it('prints log messages among the printed text, and takes the text back with the run', async () => {
      solver.breakAt({ at: 'total +=', logMessage: 'adds {at.x} to {total}' });
      await solver.move('continue');
      const text = solver.printed.splice(0).map((entry) => entry.text);
      assert.equal(text.join(''), 'turn 0\nturn 1\nadds 1 to 0\nturn 2\nturn 3\nadds 9 to 1\nturn 4\n');
      await solver.session.goTo({ call: 2 });
      assert.deepEqual(solver.printed, [{ kind: 'rewind', text: 'turn 0\n' }]);
    });

    it('stops at the writes of a variable in both directions', async () => {
      solver.session.setDataBreakpoints([{ id: 1, memory: solver.session.memoryOf(context, 'total') }]);
      const seen: string[] = [];
      for (const move of ['continue', 'continue', 'reverseContinue', 'reverseContinue'] as const) {
        seen.push(`${(await solver.move(move)).title}: ${solver.value('total')}`);
      }
      assert.deepEqual(seen, [
        'Line 18 wrote total: 1',
        'Line 18 wrote total: 10',
        'Line 18 is about to write total: 1',
        'Line 18 is about to write total: 0',
      ]);
    });

    it('goes back to the line that last wrote a value', async () => {
      const origin = async (expression: string) => {
        const stop = await solver.session.goTo({ call: 4, lastWriteOf: { context, expression } });
        return `${solver.line()} i=${solver.value('i')} ${stop.message ?? stop.title}`;
      };
      assert.equal(await origin('total'), '18 i=1 This line writes total');
      assert.equal(await origin('at.x'), '14 i=3 This line writes at.x');
      assert.equal(await origin('view[0][0]'), '15 i=2 This line writes view[0][0]');
      assert.match(await origin('i + 1'), /^15 i=3 i \+ 1 is calculated, not stored/);
    });
  });

  it('pauses an endless loop, and goes back in it', async () => {
    solver = await debug(solverWith('long turns = 0;\nwhile (1)\nturns++;'));
    const running = solver.session.start();
    solver.session.pause();
    assert.equal((await running).reason, 'pause');
    const turns = Number(solver.value('turns'));
    for (let step = 0; step < 4; step++) await solver.move('stepBack');
    assert.ok(turns > 1000 && turns - Number(solver.value('turns')) >= 1 && turns - Number(solver.value('turns')) <= 4);
  });

  it('stops at a crash, and goes back from there to its cause', async () => {
    solver = await debug(
      solverWith('int count = 2;\ncount -= 2;\nint other = 1;\nother = 10 / count;\nreturn (path_point){other, 0};'),
    );
    const { reason, message } = await solver.session.start();
    assert.deepEqual([reason, solver.value('count')], ['exception', '0']);
    assert.match(message, /by zero/i);
    isAt('10 / count');
    await solver.move('stepBack');
    isAt('int other');
    await solver.session.goToLastWrite(context, 'count');
    isAt('count -= 2');
  });

  it('returns to the same state after any steps forward and as many back', async () => {
    solver = await debug(await debugFixture('long.c'));
    const printed = () => solver.printed.reduce((all, { kind, text }) => (kind === 'rewind' ? text : all + text), '');
    const state = () => ({ frames: solver.everything(), printed: printed() });
    const statesAtCalls = new Map<number, unknown>();
    const calls = fc.oneof(fc.constantFrom(0, 450, 899), fc.integer({ min: 1, max: 899 }));
    const moves = fc.array(fc.constantFrom('stepIn', 'stepIn', 'stepIn', 'next' as const), {
      minLength: 4,
      maxLength: 20,
      size: 'max',
    });
    const property = fc.asyncProperty(calls, moves, async (call, moves) => {
      await solver.session.goTo({ call });
      if (!statesAtCalls.has(call)) statesAtCalls.set(call, state());
      assert.deepEqual(state(), statesAtCalls.get(call));
      const earlier = [];
      for (const move of moves) {
        earlier.push(state());
        await solver.move(move);
      }
      for (const expected of earlier.reverse()) {
        await solver.move('stepBack');
        assert.deepEqual(state(), expected);
      }
    });
    await fc.assert(property, { seed: 11, numRuns: Number(process.env.FUZZ_RUNS ?? 14), endOnFailure: true });
  });
});
