import assert from 'node:assert/strict';
import path from 'node:path';
import { type Assignment, COURSE_ASSIGNMENT } from '../../../src/assignment/assignment';
import { acceptFiles } from '../../../src/grading/acceptSolver';
import { checkSolver } from '../../../src/grading/checklist';
import { courseRequest } from '../../../src/grading/evidence';
import { watchTestRuns } from '../../../src/grading/automaticMarks/testRuns';
import { findViewArray } from '../../../src/grading/automaticMarks/viewArray';
import type { Marks } from '../../../src/grading/results';
import { starterKit } from '../../../src/kit/starterKit';
import { loadSolver } from '../../../src/solver/load';
import type { SolverSource } from '../../../src/solver/source';
import { engine, sourceOf } from '../../support/engine';
import { folderWith } from '../../support/folders';
import { assignmentWith, grade, QUICK, uncheckedEngine } from './graded';
import { SKELETON } from './reading';
import { FIXTURES, sample } from './support';
import { solverThat } from './testClass';

const SOLVERS = path.join(FIXTURES, 'grading', 'solvers');

const item = (marks: Marks, id: string) => marks.items.find((other) => other.id === id)!;
const pointsOf = (marks: Marks) => marks.items.map(({ points }) => points ?? '?').join(' ');
const marksOf = async (source: SolverSource, assignment = QUICK, runner = uncheckedEngine) =>
  (await checkSolver(runner, source, assignment)).marks;
const check = (text: string, assignment: Assignment = QUICK, runner = uncheckedEngine) =>
  marksOf(sourceOf(text), assignment, runner);

describe('Telling a search that follows the slope from a blind one', () => {
  const kinds = [
    {
      kind: 'follows the slope',
      strategy: 'follows-slope',
      solvers: `anneals bisects creeps declares-each-step drifts fits-cone probes-around probes-then-climbs
        row-then-column sums-edges tires`,
    },
    {
      kind: 'is blind',
      strategy: 'blind',
      solvers: `measures-then-sweeps random-few random-from-clock random-refines random-views random-walk spirals
        sweep-ends-early sweep-finds-edges walks-diagonal`,
    },
    { kind: 'is left to the marker', strategy: 'unclear', solvers: 'looks-once random-then-climbs' },
  ];
  const fixture = (name: string) => loadSolver(path.join(SOLVERS, `${name}.c`));

  for (const { kind, strategy, solvers } of kinds) {
    for (const name of solvers.split(/\s+/)) {
      it(`${name}.c ${kind}`, async () => {
        const { behaviour } = await watchTestRuns(engine, courseRequest(await fixture(name), QUICK));
        assert.equal(behaviour.strategy, strategy, behaviour.reason);
      });
    }
  }

  it('gives 4 points, 2 points and no performance, or leaves it open', async () => {
    const pointsFor = async (name: string) => {
      const marks = await marksOf(await fixture(name));
      return ['next-view', 'performance'].map((id) => item(marks, id).points);
    };
    assert.equal((await pointsFor('row-then-column'))[0], 4);
    assert.deepEqual(await pointsFor('walks-diagonal'), [2, 0]);
    assert.equal((await pointsFor('looks-once'))[0], null);
  });

  it('caps a solver that declares every cell, and awards it nothing for views', async () => {
    const marks = await marksOf(await fixture('declares-everything'));
    assert.equal(pointsOf(marks), '? ? ? ? ? 2 4 0');
    assert.match(item(marks, 'performance').evidence, /caps a brute-force or random search/);
  });
});

describe('Marks', () => {
  it('leave to the marker what a broken run does not show', async () => {
    assert.equal(pointsOf(await check(sample('past-edge.c'), assignmentWith())), '2 2 ? 3 4 2 4 2');
    const swapped = await check(sample('swapped.c'));
    assert.equal(item(swapped, 'returns-point').points, null);
    assert.equal(pointsOf(await check(solverThat('generate_view(syntax error'))), '? ? ? ? ? ? 0 0');
  });

  it('leave the performance to the marker where the assignment has no score bands', async () => {
    const marks = await check(sample('strider.c'), COURSE_ASSIGNMENT);
    assert.deepEqual([pointsOf(marks), marks.awarded, marks.undecided], ['2 2 3 3 4 2 4 ?', 20, 15]);
    assert.match(item(marks, 'performance').evidence, /sets no score bands/);
  });

  it("withhold the points for the peak from a solver that reads the harness's variables", async () => {
    const { points, evidence } = item(await check(sample('peeks.c')), 'finds-peak');
    assert.equal(points, 0);
    assert.match(evidence, /line 7.*landscape_peak/);
  });

  it('leave the score to the marker where gcc may give another', async () => {
    const marks = await check(
      sample('climber.c').replace('path_point at = {0, 0}', 'int x; path_point at = {x, 0}'),
      QUICK,
      engine,
    );
    assert.equal(item(marks, 'performance').points, null);
    assert.match(item(marks, 'performance').evidence, /That earns 2, but with gcc/);
    assert.match(marks.flags.join(), /gcc may give another score/);
  });

  it('are not held back by a missing return that no run reaches', async () => {
    const marks = await marksOf(await loadSolver(path.join(SOLVERS, '..', '..', 'faults', 'unreachable-end.c')));
    assert.equal(marks.undecided, 0);
    assert.doesNotMatch(marks.flags.join(), /return|another score/);
    const reached = await check(
      sample('climber.c').replace('return at;', 'if (at.x > 60) return at; else break;'),
      QUICK,
    );
    assert.equal(item(reached, 'returns-point').points, null);
  });

  it('are all decided for an empty solver and for the unchanged skeleton', async () => {
    const empty = '#include "gradient.h"\npath_point find_highest_point() {}';
    for (const text of [empty, SKELETON])
      assert.equal(pointsOf(await check(text, { ...COURSE_ASSIGNMENT, seeds: '0-9' })), '0 0 0 0 0 0 0 0');
    assert.equal(pointsOf(await check(solverThat(''), QUICK)), '0 0 0 0 0 ? 0 0');
  });

  it("flag a solver that would crash the course's harness", async () => {
    const flagsOf = async (name: string) => (await check(sample(name), { ...QUICK, seeds: '25-27' })).flags.join();
    assert.match(await flagsOf('restarts.c'), /would probably crash the course’s harness/);
    assert.equal(await flagsOf('strider.c'), '');
  });

  it('flag a fault that only a checked run shows, and say what gcc would do', async () => {
    const flagsOf = async (code: string) =>
      (await check(sample('strider.c').replace('for (;;) {', `${code}\n$&`), { ...QUICK, seeds: '0-1' }, engine)).flags;
    const [crash, ...more] = await flagsOf('int *a = malloc(8); free(a); free(a);');
    assert.deepEqual(more, []);
    assert.match(crash, /would probably crash the course’s harness.*solver\.c, line \d+/);
    assert.match((await flagsOf('int *a = calloc(8, 4); free(a); if (a[5] == 7) rand();'))[0], /^gcc may give another/);
  });

  it('are given to a solver in several files, also after its download is gone, with a flag', async () => {
    const files = {
      'ann_11_1_gradient_sol.c': sample('strider.c')
        .replace('{75, 75}', '{middle(), middle()}')
        .replace('.h"', '$&\n#include "help.h"'),
      'ann_11_2_help-1.c': '#include "help.h"\nint middle(void) { return 75; }',
      'ann_11_3_help.h': 'int middle(void);',
    };
    const out = folderWith();
    await grade({ submissions: folderWith(files), out });
    const later = { submissions: folderWith({ 'bo/a.pdf': '' }), out, assignment: { ...QUICK, seeds: '0-99' } };
    const { course, marks } = (await grade(later)).student('ann');
    assert.deepEqual([course?.found, marks?.awarded], [100, 32]);
    assert.match(marks!.flags.join(), /^It was graded with all its \.c files/);
    assert.deepEqual((await loadSolver(path.join(out, 'solvers', 'ann-11'))).linked, ['help.c']);
  });

  it("are the same for a solver that was pasted into the starter kit's gradient.c", async () => {
    const harness = starterKit(COURSE_ASSIGNMENT).files['gradient.c'];
    const pasted = async (name: string) => {
      const { source, remarks }: any = await acceptFiles({ 'gradient.c': harness + sample(name) }, { viewSize: 11 });
      assert.match(remarks[0], /inside gradient\.c/);
      assert.equal(source.files['gradient.c'].split('\n').length, (harness + sample(name)).split('\n').length);
      return checkSolver(uncheckedEngine, source, QUICK);
    };
    assert.equal((await pasted('restarts.c')).course?.mean, 25.3);
    assert.match(item((await pasted('peeks.c')).marks, 'finds-peak').evidence, /uses the harness’s variables/);
  });

  it('do not fail a solver that only gcc can build', async () => {
    assert.equal(
      pointsOf(await check(solverThat('int inner(void) { return declare_peak(0, 0); }'))),
      '? ? ? ? ? ? ? ?',
    );
  });

  it('flag a solver that has the answers to the known seeds', async () => {
    const { runs } = await engine.evaluate({
      source: sourceOf(sample('strider.c')),
      assignment: COURSE_ASSIGNMENT,
      compiler: 'bundled',
      seeds: [...Array(100).keys()],
    });
    const table = `static const path_point known[] = {${[...runs].map(({ peak }) => `{${peak.x}, ${peak.y}}`)}};`;
    const guess =
      'static int run; path_point guess = known[run++ % 100]; if (declare_peak(guess.x, guess.y)) return guess;';
    const tuned = sample('strider.c').replace('path_point find_highest_point() {', `${table}\n$&\n${guess}`);
    assert.match(
      (await check(tuned, assignmentWith())).flags.join(),
      /its median is 1 on the known seeds, but \d+ on fresh ones/,
    );
  });

  it("are the same in a student's own checklist as in the lecturer's results", async () => {
    const header = '#include <stdlib.h>\n#define VIEW_SIZE 21\n';
    const submissions = folderWith({ 'a/sol.c': sample('restarts.c'), 'a/gradient.h': header });
    const own = await marksOf(await loadSolver(path.join(submissions, 'a')), QUICK);
    assert.deepEqual(own, (await grade({ submissions, out: folderWith() })).student('a').marks);
    assert.equal(own.undecided, 0);
  });

  it('find the view array in the ways that students define it', () => {
    const nameIn = (code: string) => findViewArray(sourceOf(code), 11)?.name;
    assert.equal(nameIn('void f() { static float a, seen[11] [VIEW_SIZE] = {0}; }'), 'seen');
    assert.equal(nameIn('void f(float view[VIEW_SIZE][VIEW_SIZE], int y);'), undefined);
    assert.equal(nameIn('int view[11][11]; float small[10][10]; // float view[11][11];'), undefined);
  });
});
