import assert from 'node:assert/strict';
import fc from 'fast-check';
import { mayDependOnOrder } from '../../../src/solver/c/portability/prefilter';
import { printedBy, solverWith } from '../../support/c';
import { folderWith } from '../../support/folders';
import { buildKit } from '../native/support';
import { differencesIn, randomChoices, skipUnlessCourseGcc } from './support';

/** To search further: RANDOM_SOLVERS=20 npx mocha --timeout 0 test/unit/c/order.test.ts */
const SOLVERS = Number(process.env.RANDOM_SOLVERS ?? 1);
const STATEMENTS = 150;
/** A finding lists no more places than this. */
const LINES_OF_A_FINDING = 20;

const FUNCTIONS = ['up', 'wide', 'real', 'bump', 'pair', 'point'];
const GLOBALS = ['count', 'cells', 'points'];
const ABOVE = `int count, cells[8]; path_point points[8];
int up(void) { return ++count; } long wide(void) { return ++count; } float real(void) { return ++count; }
int bump(int *n) { return *n += 3; } int pair(int a, int b) { return a * 5 + b; } path_point point(void) { return (path_point){up(), 1}; }
void begin(void) { srand(1); count = 1; for (int i = 0; i < 8; i++) points[i].x = cells[i] = i * i; }
void end(long result) { for (int i = 0; i < 8; i++) result = result * 7 + cells[i] * 3 + points[i].x; printf("%ld~", result); }
`;
const FIRST_LINE = ABOVE.split('\n').length + 2;

function randomStatement(below: (limit: number) => number) {
  const pick = <T>(choices: T[]) => choices[below(choices.length)];
  const LEAVES = ['up()', 'up()', 'rand() % 9', 'rand() % 9', 'count', 'wide()', '(int)real()', 'bump(&own)', 'own'];
  const index = () => pick(['count', 'up()', 'rand() % 8', 'own', '2']);
  const value = (depth: number): string => {
    if (depth === 0) return pick(LEAVES);
    const [a, b] = [below(depth), below(depth)].map((inner) => `(${value(inner)})`);
    const binary = () => `${a} ${pick(['+', '+', '-', '-', '*', '<', '>=', '==', '&', '^', '|'])} ${b}`;
    return pick([
      ...[binary, binary, binary, binary],
      () => pick([`${a} + 2`, `${a} - 1`, `${a} * 3`, `10 - ${a}`, `${a} / 2`, `-${a}`, `~${a}`, `!${a}`]),
      () => pick([`(long)${a}`, `(unsigned)${a} % 50`, `(int)(${a} * 1.5 + ${b})`, `abs((int)(${a} - ${b}))`]),
      () => pick([`pair(${a}, ${b})`, `cells[${a} & 7]`, `${a} > ${b} ? 4 : 9`]),
    ])();
  };
  return pick([
    ...Array.from({ length: 6 }, () => () => `result = ${value(3)};`),
    () =>
      `${pick(['count', 'own', `cells[${index()}]`, `points[${index()}].x`])} ${pick(['=', '+='])} ${value(below(2))};`,
    () => `points[${index()}] = ${pick(['point()', `points[${index()}]`, `(path_point){${value(0)}, 0}`])};`,
  ])();
}

function solverOf(statements: string[]) {
  const lines = statements.map(
    (statement) => `{ int own = 1; long result = 0; begin(); ${statement} end(result + own + count); }`,
  );
  return solverWith(lines.join('\n'), ABOVE);
}

describe('An order of evaluation that C leaves open', () => {
  it('gives what gcc gives, or gets a warning at its line', async function () {
    await skipUnlessCourseGcc(this);
    const lists = randomChoices.map((below) => Array.from({ length: STATEMENTS }, () => randomStatement(below)));
    const property = fc.asyncProperty(lists, async (statements) => {
      const text = solverOf(statements);
      const byGcc = (await (await buildKit(folderWith(), text))('27')).split('~');
      const here = (await printedBy(text, { unchecked: true })).split('~');
      const differing = statements.filter((_, index) => here[index] !== byGcc[index]);
      assert.ok(differing.length > 0);
      for (let first = 0; first < differing.length; first += LINES_OF_A_FINDING) {
        const some = differing.slice(first, first + LINES_OF_A_FINDING);
        const warned = (await differencesIn(solverOf(some))).map(({ line }) => some[line - FIRST_LINE]);
        assert.deepEqual(
          some.filter((statement) => !warned.includes(statement) || !mayDependOnOrder(statement, FUNCTIONS, GLOBALS)),
          [],
        );
      }
    });
    await fc.assert(property, { seed: 1, numRuns: SOLVERS });
  });
});
