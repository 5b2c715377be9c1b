import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { COURSE_ASSIGNMENT } from '../../../src/assignment/assignment';
import { parseAssignment } from '../../../src/assignment/load';
import { withProfile } from '../../../src/assignment/profiles';
import { parseSeeds } from '../../../src/assignment/seeds';
import { newSolverFiles, starterKit } from '../../../src/kit/starterKit';
import { writeFiles, writeNewSolver } from '../../../src/kit/write';
import { loadSolver } from '../../../src/solver/load';
import type { Platform } from '../../../src/terrain/randomStream';
import expected from '../../fixtures/solvers/expected.json';
import { evaluate, FIXTURES } from '../../support/engine';
import { folderWith } from '../../support/folders';
import { buildKit, printedScores } from '../native/support';

const textOf = (name: string) => fs.readFileSync(path.join(FIXTURES, 'solvers', name), 'utf8');

const DUMPS_LANDSCAPES = `#include "gradient.h"
extern float *matrix;
extern int landscape_width, landscape_height;
extern path_point landscape_peak;
path_point find_highest_point() {
  printf("%d,%d,%d,%d,%ld,", landscape_width, landscape_height, landscape_peak.x, landscape_peak.y, random());
  unsigned char *bytes = (unsigned char *)matrix;
  for (int i = 0; i < 4 * landscape_width * landscape_height; i++) {
    putchar("0123456789abcdef"[bytes[i] >> 4]);
    putchar("0123456789abcdef"[bytes[i] & 15]);
  }
  putchar('\\n');
  return landscape_peak;
}`;

describe('the starter kit', () => {
  it("builds as it is with the handout's command, without a warning", async () => {
    const kit = await buildKit(folderWith(), undefined, COURSE_ASSIGNMENT, ['-Wall', '-Wextra']);
    assert.equal(kit.warnings, '');
    const output = await kit();
    assert.match(output, /^Attempt 27 peak at 82-114, found in 19890 tries$/m);
    assert.match(output, /\nPerformance results: 23412\.68\n$/);
  });

  it("makes every one of the course's landscapes, also when optimised", async () => {
    const rows = fs.readFileSync(path.join(FIXTURES, 'landscapes.csv'), 'utf8').trim().split('\n').slice(1);
    const cells = rows.map((row) => row.split(','));
    for (const setting of new Set(cells.map(([profile, platform]) => `${profile} ${platform}`))) {
      const [profile, platform] = setting.split(' ');
      const own = cells.filter((row) => row[0] === profile && row[1] === platform);
      const assignment = { ...withProfile(COURSE_ASSIGNMENT, profile), platform: platform as Platform };
      const kit = await buildKit(folderWith(), DUMPS_LANDSCAPES, assignment, profile === 'course' ? [] : ['-O2']);
      const dumps = (await kit(own.map((row) => row[2]).join())).split('\n').filter((line) => /^\d/.test(line));
      const digested = dumps
        .map((line) => line.split(','))
        .map((fields) => {
          const digest = createHash('sha256').update(Buffer.from(fields.pop()!, 'hex')).digest('hex');
          return [...fields, digest.slice(0, 16)];
        });
      assert.deepEqual(
        digested,
        own.map((row) => row.slice(3)),
        setting,
      );
    }
  });

  for (const [name, facts] of Object.entries(expected)) {
    if (!('scores' in facts)) continue;
    it(`gives the expected scores of ${name}`, async () => {
      for (const [platform, scores] of Object.entries(facts.scores)) {
        const kit = await buildKit(folderWith(), textOf(name), {
          ...COURSE_ASSIGNMENT,
          platform: platform as Platform,
        });
        assert.deepEqual(printedScores(await kit()), scores, platform);
      }
    });
  }

  it('follows the assignment file, and scores as the engine does', async () => {
    const file = {
      version: 1,
      size: { min: 30, max: 60 },
      cone: { peakHeight: { min: 50, max: 90 }, plateaus: 7, plateauRadius: 6 },
      viewSize: 5,
      seeds: '3-60,900',
      platform: 'linux-clang',
      limits: { calls: 14 },
    };
    const assignment = (await parseAssignment(JSON.stringify(file), FIXTURES)).assignment!;
    const solver = textOf('climber.c').replace('{0, 0}', '{20, 20}');
    const { runs } = await evaluate(solver, { assignment, seeds: parseSeeds(assignment.seeds) });
    const kit = await buildKit(folderWith(), solver, assignment);
    assert.deepEqual(
      printedScores(await kit()),
      runs.map((run) => run.score),
    );
    assert.equal(Math.max(...runs.filter((run) => run.outcome === 'found').map((run) => run.score)), 14);
  });

  it('runs one seed with its path and landscape, and explains a wrong argument', async () => {
    const kit = await buildKit(folderWith(), textOf('climber.c'));
    const lines = (await kit('27', '--matrix', '--path')).trim().split('\n');
    const { calls, height, width } = (await evaluate(textOf('climber.c'), { seeds: [27] })).runs[0];
    assert.deepEqual([lines.length, lines[1].trim().split(' ').length], [1 + height + calls, width]);
    await assert.rejects(kit('9-3'), { code: 2, stderr: /"9-3" is not expected here/ });
  });

  it("says that a recipe can't be exported, and still gives the header and the skeleton", () => {
    const { files, note } = starterKit(withProfile(COURSE_ASSIGNMENT, 'hills'));
    assert.deepEqual(Object.keys(files).sort(), ['gradient.h', 'gradient_sol.c']);
    assert.match(note!, /can't be exported/);
  });

  it('never writes over a file', async () => {
    const folder = folderWith();
    fs.writeFileSync(path.join(folder, 'gradient_sol.c'), 'mine');
    const { files } = starterKit(COURSE_ASSIGNMENT);
    const outcome = { written: ['gradient.h', 'gradient.c'], kept: ['gradient_sol.c'] };
    assert.deepEqual([await writeFiles(folder, files), await writeFiles(folder, files)], [outcome, outcome]);
    assert.equal(fs.readFileSync(path.join(folder, 'gradient_sol.c'), 'utf8'), 'mine');
    await assert.rejects(writeFiles(path.join(folder, 'gradient.c'), files), { name: 'UserError' });
  });

  for (const language of ['c', 'script'] as const) {
    it(`starts a new ${language} solver that runs, under a free name, and gives no answer away`, async () => {
      const folder = folderWith();
      const skeleton = newSolverFiles(language, COURSE_ASSIGNMENT);
      await writeNewSolver(folder, skeleton);
      const second = await writeNewSolver(folder, skeleton);
      assert.match(second, /_2\.(c|ts)$/);
      const { runs, findings } = await evaluate(await loadSolver(second), { seeds: [2, 3] });
      assert.deepEqual(
        runs.map(({ outcome, calls }) => `${outcome} ${calls}`),
        ['wrong-peak 2', 'wrong-peak 2'],
      );
      assert.deepEqual(
        findings.map(({ code }) => code),
        ['gave-up'],
      );
    });
  }
});
