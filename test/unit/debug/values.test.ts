import assert from 'node:assert/strict';
import { debug, debugFixture } from './support';

describe('the values of variables', () => {
  let solver: Awaited<ReturnType<typeof debug>>;
  const context = { frame: 0 };
  const partsOf = (expression: string, start = 0, count = 100) =>
    solver.session.variables({ context, node: { name: expression, expression } }, start, count);
  const withoutAddresses = (text: string) => text.replace(/0x\w+/g, '0x…');
  const assertValues = (expected: Record<string, string>) =>
    assert.deepEqual(
      Object.fromEntries(Object.keys(expected).map((name) => [name, withoutAddresses(solver.value(name))])),
      expected,
    );

  before(async () => void (solver = await debug(await debugFixture('values.c'))));
  beforeEach(() => solver.session.goTo({ call: 2 }));

  it('shows numbers, characters, strings, enums, structs and unions', () => {
    assertValues({
      whole: '-7',
      big: '4000000000',
      wide: '1099511627776',
      byte: '200',
      tenth: '0.1',
      third: '0.3333333333333333',
      letter: "97 'a'",
      word: '"peak"',
      greeting: '"hello\\n"',
      yes: 'true',
      way: 'EAST',
      odd: '3',
      either: '{bits = 1065353216, real = 1}',
      at: '{x = 5, y = 9}',
    });
  });

  it('never shows a number for what is not set, even in a copy', () => {
    assertValues({
      unset: 'not set',
      unsetPointer: 'not set',
      empty: 'not set',
      later: 'not set',
      half: '{x = 1, y = not set}',
      copy: '{x = 1, y = not set}',
      squares: '{0, 1, not set}',
      'table[2]': '{not set, not set, not set, 23}',
    });
    assert.equal(solver.session.evaluate(context, 'table').type, 'int[3][4]');
  });

  it('follows only the pointers that are valid', () => {
    assertValues({
      block: '0x… → {not set, 11, not set, not set}',
      'first.next': '0x… → {value = 2, next = NULL}',
      ring: '{value = 3, next = 0x…}',
      nothing: 'NULL',
      freed: '0x… (freed)',
      end: '0x… (past the end)',
      wild: '0x… (not valid)',
      gone: '0x… (not valid)',
      add: 'sum',
    });
    for (const name of ['nothing', 'freed', 'end', 'wild', 'gone', 'unsetPointer']) assert.deepEqual(partsOf(name), []);
  });

  it('gives any page of a large array', () => {
    assert.equal(solver.session.evaluate(context, 'visits').childCount, 1000);
    const page = partsOf('visits[999]', 997, 50).map(({ expression, value }) => `${expression} ${value}`);
    assert.deepEqual(page, ['visits[999][997] 0', 'visits[999][998] 8', 'visits[999][999] 0']);
  });

  it('reads a view as a grid, also through a parameter', async () => {
    const { grid, value } = solver.session.evaluate(context, 'view');
    assert.equal(value, `11×11 grid, centre ${grid[5][5]}`);
    assert.deepEqual(
      [grid.length, grid[0][0], grid[5][5]],
      [11, '-1.00', Number(solver.value('view[5][5]')).toFixed(2)],
    );
    await solver.runTo('summed');
    assert.deepEqual(solver.session.evaluate(context, 'seen').grid, grid);
    assertValues({ numbers: '0x… → {0, 1, not set}', total: '1' });
  });

  it('gives the cell of a path_point that is wholly set', () => {
    assert.deepEqual(
      ['at', '&at', 'half'].map((name) => solver.session.evaluate(context, name).point),
      [{ x: 5, y: 9 }, { x: 5, y: 9 }, undefined],
    );
  });

  it('marks what has changed since the call before, even deep in an array', () => {
    const { frames, globals } = solver.session.variablesAtCall(2, {});
    const was = Object.fromEntries([...frames[0].variables, ...globals].map(({ name, was }) => [name, was]));
    assert.deepEqual([was.at, was.view, was.whole, was.greeting], ['{x = 4, y = 9}', 'not set', undefined, undefined]);
    assert.notEqual(was.visits, undefined);
  });

  it('gives the values on the lines that ran since the call before', () => {
    const lines = solver.session.linesRunBefore(2);
    const on = (text: string) =>
      lines.find(({ line }) => line === solver.lineOf(text))?.values.map(({ name, value }) => `${name} ${value}`);
    assert.deepEqual(on('int total = 0'), ['total 0']);
    assert.deepEqual(on('total += numbers'), ['total 1', 'numbers[i] 1', 'i 1']);
    assert.deepEqual(on('at.x++'), ['at {x = 5, y = 9}']);
    assert.equal(on('half.x = 1'), undefined);
  });

  it('answers a hover only in a function that is running', () => {
    const hover = (text: string, expression: string) =>
      solver.session.evaluateAtCall(2, { file: 'values.c', line: solver.lineOf(text) }, expression)?.value;
    assert.deepEqual(
      [hover('at.x++', 'at.x'), hover('summed', 'total'), hover('*greeting', 'greeting')],
      ['5', undefined, '"hello\\n"'],
    );
  });
});

describe('The struct that a function returns', () => {
  it('is shown wherever it is declared, also beside a static that no code uses', async () => {
    const run = await debug(`#include "gradient.h"
      path_point find_highest_point() {
        static path_point unused;
        int n = 0;
        while (n < 3) n++;
        path_point answer;
        answer.x = n;
        answer.y = 4;
        return answer;
      }`);
    await run.runTo('answer.y');
    const [variables] = run.everything()[0].variables;
    assert.deepEqual(
      variables.map(({ name, value }) => `${name} ${value}`),
      ['n 3', 'answer {x = 3, y = not set}'],
    );
  });
});
