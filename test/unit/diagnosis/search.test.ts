import assert from 'node:assert/strict';
import path from 'node:path';
import { PRACTICE_PROFILES, terrainOf } from '../../../src/assignment/profiles';
import type { FindingCode } from '../../../src/diagnosis/finding';
import { loadSolver } from '../../../src/solver/load';
import type { Language } from '../../../src/solver/source';
import { engine, evaluate, fixture, FIXTURES, requestFor } from '../../support/engine';
import { climber, codesOf, diagnose, findingAt, LANGUAGES, type Parts, solver } from './support';

const STOPS = { stuck: 'break;' };
const VIEW = 'generate_view';
const RETURN = 'return p';

/** A mistake, the cause that it must be given, the text of the line to blame, and what the message must say. */
const CLIMBERS: [string, Parts, FindingCode, string, RegExp][] = [
  [
    'stops on flat ground',
    STOPS,
    'stuck-on-plateau',
    VIEW,
    /stopped on a plateau at row 40, column 61 \(seed 5, call 4\)/,
  ],
  ['waits on flat ground', { stuck: '' }, 'stuck-on-plateau', VIEW, /stayed there until it had used all its 400 calls/],
  [
    'starts again nearby',
    { stuck: 'x = rand() % 9; y = rand() % 9; continue;' },
    'stuck-on-plateau',
    VIEW,
    /coming back/,
  ],
  [
    'starts again in the same place',
    { stuck: 'x = 50; y = 50; continue;' },
    'cycle',
    VIEW,
    /repeated the same \d+ views/,
  ],
  [
    'overshoots',
    { move: 'x += 2 * (bj - VIEW_RADIUS); y += 2 * (bi - VIEW_RADIUS);' },
    'cycle',
    VIEW,
    /repeated the same/,
  ],
  ['never moves', { move: '' }, 'cycle', VIEW, /same view, at row 50, column 50 .* had a higher cell, at row/],
  [
    'starts far away',
    { ...STOPS, start: 'int x = 500, y = 500;' },
    'off-map',
    'x = 500',
    /started outside the landscape/,
  ],
  ['starts again anywhere', { stuck: 'x = rand(); y = rand(); continue;' }, 'off-map', VIEW, /left the landscape/],
  ['returns a neighbour', { answer: 'p.x = x + 1; p.y = y;' }, 'missed-peak', RETURN, /confirmed the peak/],
  ['ignores a yes', { declare: 'declare_peak(x, y) && 0' }, 'missed-peak', 'declare_peak', /continued until/],
  ['takes two steps', { loop: 'for (int n = 0; n < 2; n++)' }, 'gave-up', VIEW, /stopped at row/],
  ['goes downhill', { move: 'x -= bj - VIEW_RADIUS; y -= bi - VIEW_RADIUS;' }, 'gave-up', VIEW, /away from the higher/],
  ['takes up for down', { move: 'x += bj - 5; y -= bi - 5;' }, 'gave-up', VIEW, /its row in the wrong direction/],
  ['takes left for right', { move: 'x -= bj - 5; y += bi - 5;' }, 'gave-up', VIEW, /its column in the wrong direction/],
  [
    'walks on past the peak',
    {
      start: 'int x = 50, y = 50, dx = 0, dy = 0; float top = 0;',
      loop: 'for (int n = 0; n < 99; n++)',
      stop: '0',
      move: 'if (view[bi][bj] > top) { top = view[bi][bj]; dx = bj - 5; dy = bi - 5; } x += dx; y += dy;',
    },
    'missed-peak',
    '',
    /a height of 400\.00\. It was in/,
  ],
  ['swaps its answer', { answer: 'p.x = y; p.y = x;' }, 'swapped-xy', RETURN, /in the wrong order/],
  ['swaps its declaration', { declare: 'declare_peak(y, x)' }, 'swapped-xy', 'declare_peak', /declared row/],
  ['swaps its view', { view: 'generate_view(view, x, y);' }, 'swapped-xy', VIEW, /rows as columns/],
  ['forgets the radius', { move: 'x += bj; y += bi;' }, 'view-coordinates', VIEW, /: 5 rows and 5 columns/],
  ['is off by one', { move: 'x += bj - 6; y += bi - 6;' }, 'view-coordinates', VIEW, /: 1 row and 1 column/],
  ['goes to the indexes', { move: 'x = bj; y = bi;' }, 'view-coordinates', VIEW, /position in the view/],
  ['declares the indexes', { declare: 'declare_peak(bj, bi)' }, 'view-coordinates', 'declare_peak', /row 5, column 5/],
  ['adds the radius', { answer: 'p.x = x + 5; p.y = y + 5;' }, 'view-coordinates', RETURN, /VIEW_RADIUS \(5\)/],
];

const SWEEP = { step: 'VIEW_SIZE', view: 'y, x', keep: 'p.x = x + j - VIEW_RADIUS; p.y = y + i - VIEW_RADIUS;' };

function sweep(language: Language, parts: Partial<typeof SWEEP>) {
  const { step, view, keep } = { ...SWEEP, ...parts };
  const body = `float top = -1;
    for (int y = 3; y < 205; y += ${step}) for (int x = 3; x < 205; x += ${step}) {
      generate_view(view, ${view});
      for (int i = 0; i < VIEW_SIZE; i++) for (int j = 0; j < VIEW_SIZE; j++)
        if (view[i][j] > top) { top = view[i][j]; ${keep} }
    }
    declare_peak(p.x, p.y);`;
  return solver(language, body);
}

const SWEEPS: [string, Partial<typeof SWEEP>, FindingCode, string, RegExp][] = [
  ['leaves gaps', { step: '25' }, 'gave-up', VIEW, /never in view/],
  ['keeps the centre', { keep: 'p.x = x; p.y = y;' }, 'missed-peak', VIEW, /was in view \(seed \d+, call \d+\)/],
  [
    'swaps its view',
    { view: 'x, y' },
    'swapped-xy',
    VIEW,
    /swap the row and the column that you give to generate_?view/i,
  ],
  [
    'keeps the indexes',
    { keep: 'p.x = j; p.y = i;' },
    'view-coordinates',
    RETURN,
    /position of the correct cell in the view/,
  ],
];

for (const language of LANGUAGES) {
  describe(`why a search in ${language} failed`, () => {
    const cases = [
      ...CLIMBERS.map(([name, parts, ...rest]) => [`climber that ${name}`, climber(language, parts), ...rest] as const),
      ...SWEEPS.map(([name, parts, ...rest]) => [`sweep that ${name}`, sweep(language, parts), ...rest] as const),
    ];
    for (const [name, source, code, line, message] of cases) {
      it(`is ${code} for a ${name}`, async () => {
        const report = await diagnose(source, { unchecked: true });
        const finding = findingAt(report, source, code, line);
        assert.match(finding.message, message);
        const failed = report.runs.filter(({ outcome }) => outcome !== 'found');
        assert.ok(failed.every(({ cause }) => cause));
        assert.deepEqual(
          finding.seeds,
          failed.filter(({ cause }) => cause === code).map(({ seed }) => seed),
        );
        assert.ok(finding.seeds.length >= 0.8 * failed.length, `the causes are ${failed.map(({ cause }) => cause)}`);
      });
    }

    it('is no matter for a solver that meets plateaus, leaves the map and goes round, but finds the peak', async () => {
      const start = 'int x = 50, y = 50; generate_view(view, -50, -50); generate_view(view, 400, 3);';
      for (const source of [climber(language, { start }), sweep(language, { step: '10' })]) {
        const report = await diagnose(source);
        assert.equal(report.summary.found, 12);
        assert.ok(report.findings.every(({ severity }) => severity === 'info'));
      }
    });

    it('is local-peak among hills, and not on the cone', async () => {
      const source = climber(language, STOPS);
      const hills = await diagnose(source, { terrain: terrainOf('hills'), unchecked: true });
      assert.match(findingAt(hills, source, 'local-peak', VIEW).message, /no cell next to it is higher/);
      assert.deepEqual(codesOf(await diagnose(source, { unchecked: true })), ['stuck-on-plateau']);
    });
  });
}

describe('why a search failed', () => {
  for (const profile of PRACTICE_PROFILES) {
    it(`is only ever the ground, for a plain climber on ${profile}`, async () => {
      const report = await diagnose(climber('script', STOPS), { terrain: terrainOf(profile) });
      assert.ok(report.summary.found < 12);
      assert.deepEqual(
        codesOf(report).filter((code) => code !== 'local-peak' && code !== 'stuck-on-plateau'),
        [],
      );
    });
  }

  for (const viewSize of [3, 21]) {
    it(`is the same with a view of ${viewSize}`, async () => {
      const causeWith = async (parts: Parts) =>
        codesOf(
          await diagnose(climber('script', parts), { viewSize, limits: { calls: viewSize > 11 ? 100 : 400 } }),
        )[0];
      assert.equal(await causeWith({ answer: 'p.x = y; p.y = x;' }), 'swapped-xy');
      assert.equal(await causeWith({ move: 'x += bj; y += bi;' }), 'view-coordinates');
      assert.equal(await causeWith({ ...STOPS, start: 'int x = 0, y = 0;' }), 'stuck-on-plateau');
    });
  }

  /** Each of these runs looks like one of another kind of solver. The call limit is 1,000. */
  const LOOKALIKES: [why: string, file: string, profile: string, seeds: number[], cause: FindingCode][] = [
    ['a climb in two directions is no sweep', 'solvers/climber.c', 'competition', [3354, 5325], 'stuck-on-plateau'],
    ['a climb by single cells is no sweep', 'grading/solvers/creeps.c', 'competition', [41, 282], 'stuck-on-plateau'],
    ['random views are no climb', 'grading/solvers/random-from-clock.c', 'course', [141, 169], 'gave-up'],
    ['random views with declarations are no climb', 'grading/solvers/random-views.c', 'course', [0, 1], 'gave-up'],
    ['a sweep only crosses a plateau', 'grading/solvers/measures-then-sweeps.c', 'competition', [350, 517], 'gave-up'],
    ['a random answer is no place in the view', 'solvers/divides.c', 'course', [13, 56], 'gave-up'],
  ];
  for (const [why, file, profile, seeds, cause] of LOOKALIKES) {
    it(`is ${cause} for ${path.basename(file)}: ${why}`, async () => {
      const settings = { terrain: terrainOf(profile), limits: { calls: 1000 }, unchecked: true };
      const { runs } = await diagnose(await loadSolver(path.join(FIXTURES, file)), settings, seeds);
      assert.deepEqual(
        runs.map((run) => run.cause),
        [cause, cause],
      );
    });
  }

  it('is the peak that was missed, where the solver stood on it before a plateau held it', async () => {
    const stuck = 'if (view[5][5] == 400) { x = 61; y = 40; }';
    const { runs } = await diagnose(climber('script', { start: 'int x = 150, y = 90;', declare: '0', stuck }), {}, [5]);
    assert.equal(runs[0].cause, 'missed-peak');
  });

  it('is the swapped declaration, also where it gets a yes by chance', async () => {
    // Seed 27 has its peak at column 114, row 82.
    const body = `generate_view(view, 82, 114); declare_peak(82, 114);
      generate_view(view, 114, 82); declare_peak(114, 82); p.x = 82; p.y = 114;`;
    const { findings } = await diagnose(solver('script', body), {}, [27]);
    assert.match(findings[0].message, /declared row 114, column 82 \(seed 27, call 2\)/);
  });

  it('names no default answer as the place where the solver stopped', async () => {
    const body = 'generate_view(view, 3, 3); generate_view(view, 9, 9); generate_view(view, -60, -60);';
    const { findings } = await diagnose(solver('script', body), {}, [27]);
    assert.equal(findings[0].code, 'off-map');
  });

  it('does not say that there is no higher cell, where the view of the plateau has one', async () => {
    const body = 'generate_view(view, 75, 75); for (;;) generate_view(view, 75, 77);';
    const [{ code, hint }] = (await diagnose(solver('script', body), {}, [5])).findings;
    assert.equal(code, 'stuck-on-plateau');
    assert.match(hint, /^The view also has higher ground/);
  });

  it('is the place in the view, also with a 0 in it, for a solver that declares that place', async () => {
    const source = climber('script', {
      loop: 'for (int n = 0; n < 1; n++)',
      move: 'p.x = bj; p.y = bi;',
      answer: 'declare_peak(p.x, p.y);',
    });
    const { runs, findings } = await diagnose(source);
    assert.deepEqual([findings[0].code, findings[0].seeds.length], ['view-coordinates', runs.length]);
  });

  it('is the plateau, where that stopped the solver before it could swap its answer', async () => {
    const { runs } = await evaluate(await fixture('swapped.c'), { seeds: [0, 2], unchecked: true });
    assert.deepEqual(
      runs.map(({ cause }) => cause),
      ['swapped-xy', 'stuck-on-plateau'],
    );
  });

  it('is the ground, where a false top in the view ended the climb short of it', async () => {
    const stop = 'Math.abs(bi - 5) < 5 && Math.abs(bj - 5) < 5';
    const report = await diagnose(climber('script', { ...STOPS, stop }), { terrain: terrainOf('alpine') });
    assert.equal(codesOf(report)[0], 'local-peak');
    // A run of one view and a declaration made no climb.
    assert.ok(report.runs.every(({ calls, cause }) => calls === 2 || cause !== 'gave-up'));
  });

  it('is the search, where a fault came only after the calls had run out', async () => {
    const source = climber('script', { start: 'int x = 50, y = 50, n = 0;', stuck: 'if (++n > 250) process.exit(1);' });
    const report = await diagnose(source, {}, [5]);
    assert.deepEqual(codesOf(report), ['stuck-on-plateau', 'exit-called']);
  });

  it('comes with one lap of a cycle, to be drawn', async () => {
    const request = requestFor(await fixture('bounces.c'), { seeds: [4], unchecked: true });
    const { findings, trace } = await engine.replay(request, 4);
    const { firstCall, lastCall } = findings[0].example!.loop!;
    assert.equal(lastCall - firstCall, 1);
    assert.deepEqual([trace.xs[lastCall], trace.ys[lastCall]], [trace.xs[firstCall - 1], trace.ys[firstCall - 1]]);
  });
});
