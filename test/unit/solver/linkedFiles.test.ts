import assert from 'node:assert/strict';
import path from 'node:path';
import { loadSolver } from '../../../src/solver/load';
import { solverWith } from '../../support/c';
import { engine, evaluate, requestFor } from '../../support/engine';
import { folderWith } from '../../support/folders';

const SOLVER = solverWith('pick(3);', '#include "helpers.h"\n');
const HELPERS = { 'helpers.h': 'int pick(int n);', 'helpers.c': 'int pick(int n) { return n; }' };

function load(files: Record<string, string>, name = 'solver.c') {
  return loadSolver(path.join(folderWith({ 'solver.c': SOLVER, ...files }), name));
}
const linkedBy = async (files: Record<string, string>) => (await load(files)).linked;

describe('A solver in several .c files', () => {
  it('takes the files that define what is missing, and what those need in turn', async () => {
    const files = {
      'solver.c': solverWith('pick(limit);', '#include "lib/helpers.h"\n'),
      'lib/helpers.h': 'int pick(int n), unused(void);\nextern const int limit;',
      'lib/helpers.c': 'int pick(int n) { return twice(n); }',
      'numbers.c': 'struct pair { int a, b; };\nconst int sizes[] = {1, 2}, limit = 9;',
      'twice.c': 'int\ntwice(int (*unused)(int, int))\n{ return 2; }',
      'unused.c': 'int unused(void) { return 0; }',
      'private.c': 'static int pick(int n) { return 0; }\n/* int limit; */ int rand(void) { return 4; }',
    };
    assert.deepEqual((await linkedBy(files))?.sort(), ['lib/helpers.c', 'numbers.c', 'twice.c']);
  });

  it('never takes the harness or another solver', async () => {
    const pick = HELPERS['helpers.c'];
    const harness = `void generate_view(float view[11][11], int y, int x) {}\n${pick}`;
    assert.equal(await linkedBy({ 'bob.c': solverWith('', pick), 'course.c': harness, 'Gradient.c': pick }), undefined);
  });

  it("takes nothing for a name that is the solver's own", async () => {
    assert.equal(
      await linkedBy({ ...HELPERS, 'solver.c': solverWith('pick(3);', '#include "helpers.c"\n') }),
      undefined,
    );
    assert.equal(await linkedBy({ ...HELPERS, 'solver.c': solverWith('pick(3);', '#define pick(n) n\n') }), undefined);
  });

  it("prefers the header's own file to an old copy, and any file to a test program", async () => {
    const pick = HELPERS['helpers.c'];
    assert.deepEqual(await linkedBy({ ...HELPERS, 'helpers old.c': `#include "helpers.h"\n${pick}` }), ['helpers.c']);
    assert.deepEqual(await linkedBy({ 'a.c': `${pick} int main() {}`, 'b.c': pick }), ['b.c']);
  });

  it('is found from one of its helpers', async () => {
    assert.equal((await load(HELPERS, 'helpers.c')).entry, 'solver.c');
  });

  for (const compiler of ['bundled', 'system'] as const) {
    it(`runs with the ${compiler} compiler, with statics of the same name apart and lines in each file`, async () => {
      const source = await load({
        'solver.c': solverWith('count += 2; shared = 40;\nlook(count);', 'static int count;\nextern int shared;\n'),
        'look.c': `#include "gradient.h"\nstatic int count = 7;\nint shared;
          void look(long row) { float view[11][11]; generate_view(view, row, shared + count + rand() % 1); }`,
      });
      const { trace, stacks, findings } = await engine.replay(requestFor(source, { compiler, seeds: [27] }), 27);
      assert.deepEqual([trace.xs[0], trace.ys[0]], [47, 2]);
      assert.deepEqual(
        stacks[0].map(({ file, line, name }) => `${name} ${file}:${line}`),
        ['look look.c:4', 'find_highest_point solver.c:6'],
      );
      assert.ok(!findings.some(({ code }) => code === 'gcc-differs'));
      const advice = (await evaluate(source, { compiler, seeds: [27] })).findings.find(
        ({ code }) => code === 'several-files',
      );
      assert.equal(advice?.file, 'solver.c');
      assert.match(advice.message, /needs look\.c\..* the handout asks for one file/);
    });

    it(`names both files that define one function, with the ${compiler} compiler`, async () => {
      const source = await load({ 'helpers.h': '', 'a.c': HELPERS['helpers.c'], 'b.c': HELPERS['helpers.c'] });
      const [{ file, message }] = (await evaluate(source, { compiler })).findings;
      assert.deepEqual([file, message], ['b.c', "'pick' is defined in both a.c and b.c."]);
    });
  }
});
