import assert from 'node:assert/strict';
import fc from 'fast-check';
import { expressionAt } from '../../../src/debug/expressionAt';
import { UserError } from '../../../src/userError';
import { debug, debugFixture } from './support';

const TOKENS =
  `whole big wide tenth third letter word yes way at half unset view visits squares table first ring block freed
  nothing wild add sum either greeting later EAST TWICE VIEW_SIZE NULL x y next value 0 1 -1 31 64 0x7fffffff 1e308 1e999 .5f
  18446744073709551615u 'a' '\\ "s" ( ) ( ) [ ] [ ] . -> + - * / % & | ^ ~ ! << >> < <= == != && || ? : , ; = ++ sizeof int
  unsigned long char float void const struct node direction path_point (int) (char*) (void*) (double) constructor __proto__ é #`.split(
    /\s+/,
  );

describe('expressions in the debugger', () => {
  let solver: Awaited<ReturnType<typeof debug>>;
  before(async () => {
    solver = await debug(await debugFixture('values.c'));
    await solver.session.goTo({ call: 2 });
  });

  it("are calculated by C's rules, with the solver's macros and types", () => {
    const expected = {
      'whole / 2': '-3',
      'whole % 2': '-1',
      'whole < big': '0',
      'big + big': '3705032704',
      'wide >> 38': '4',
      'tenth == 0.1': '0',
      'tenth == 0.1f': '1',
      '(int)(third * 10)': '3',
      "word[0] == 'p' && !nothing": '1',
      'nothing && *nothing': '0',
      'yes ? at.x : unset': '5',
      'first.next->value + (&at)->y': '11',
      '*(block + 1)': '11',
      'end - block': '4',
      'TWICE(VIEW_RADIUS + 1)': '12',
      'sizeof table / sizeof(int)': '12',
      '(direction)5': 'EAST',
      'way == EAST': '1',
    };
    assert.deepEqual(Object.fromEntries(Object.keys(expected).map((text) => [text, solver.value(text)])), expected);
  });

  it('get a plain message for a mistake', () => {
    const messages = {
      'whole = 1': /would change a variable\. To compare two values, use ==/,
      'whole++': /would change a variable/,
      'sum(squares, 1, view)': /can't call sum\(\)/,
      hole: /no variable called hole here/,
      total: /There is one in sum\(\)/,
      'unset + 1': /^unset is not set\.$/,
      'squares[3]': /Index 3 is out of bounds: squares has 3 elements/,
      '*nothing': /nothing is NULL, so it can't be followed/,
      '*freed': /\(freed\), so it can't be followed/,
      'at->x': /so write at\.x/,
      'at.z': /no member called z\. It has x, y/,
      'whole / 0': /divides by zero/,
      '(whole + 1': /A \) is missing/,
      ['('.repeat(900)]: /nested too deeply/,
      ['1+'.repeat(50_000)]: /too long/,
    };
    for (const [text, message] of Object.entries(messages)) {
      assert.throws(
        () => solver.value(text),
        (error: Error) => error instanceof UserError && message.test(error.message),
        text.slice(0, 30),
      );
    }
  });

  it('give only values and messages, whatever is typed, and change nothing', () => {
    const before = solver.everything();
    const token = fc.constantFrom(...TOKENS);
    const operand = fc.constantFrom(...TOKENS.filter((each) => /^[\w.'-]\w/.test(each)));
    const { wellFormed } = fc.letrec<{ wellFormed: string }>((tie) => {
      const inner = tie('wellFormed');
      const joined = (...parts: (string[] | fc.Arbitrary<string>)[]) =>
        fc
          .tuple(...parts.map((part) => (Array.isArray(part) ? fc.constantFrom(...part) : part)))
          .map((all) => `(${all.join(' ')})`);
      return {
        wellFormed: fc.oneof(
          { maxDepth: 3 },
          operand,
          joined(inner, '+ - * / % & ^ << >> < == && ||'.split(' '), inner),
          joined('- ~ ! * & sizeof (int) (char*) (void*) (double) (path_point) (path_point*) (void)'.split(' '), inner),
          joined(inner, ['['], inner, [']']),
          joined(inner, ['.x', '->x', '->next', '.bits']),
          joined(inner, ['?'], inner, [':'], inner),
        ),
      };
    });
    const texts = fc.oneof(
      wellFormed,
      fc.array(token, { maxLength: 7 }).map((all) => all.join(' ')),
      fc.string({ unit: 'binary' }),
    );
    let values = 0;
    const property = fc.property(texts, (text) => {
      try {
        assert.doesNotMatch(solver.value(text), /undefined|NaN|\[object/);
        values++;
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
      }
    });
    fc.assert(property, { seed: 11, numRuns: Number(process.env.FUZZ_RUNS ?? 6000) });
    assert.ok(values > 300, `${values}`);
    assert.deepEqual(solver.everything(), before);
  });

  it('are found under the pointer', () => {
    const line = 'best = f(view[at->y][row + 1], list.next->x); // view';
    const under = (text: string) => {
      const found = expressionAt(line, line.lastIndexOf(text));
      return found && line.slice(found.start, found.end);
    };
    const element = 'view[at->y][row + 1]';
    assert.deepEqual(['best', 'f(', 'view[', '[at', 'at->', 'y]', 'row', '], ', 'next', 'x)', 'view'].map(under), [
      'best',
      undefined,
      'view',
      element,
      'at',
      'at->y',
      'row',
      element,
      'list.next',
      'list.next->x',
      undefined,
    ]);
  });
});
