import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { COURSE_ASSIGNMENT } from '../../../src/assignment/assignment';
import { withProfile } from '../../../src/assignment/profiles';
import { worldOf } from '../../../src/evaluation/world';
import { buildForDebugging } from '../../../src/kit/debugBuild';
import { CODE_LLDB, CPPTOOLS, findDebugger } from '../../../src/kit/debuggers';
import { loadSolver } from '../../../src/solver/load';
import { findProgram } from '../../../src/solver/native/tools';
import type { SolverSource } from '../../../src/solver/source';
import { engine, evaluate, fixture, sourceOf } from '../../support/engine';
import { folderWith } from '../../support/folders';
import { printedScores, run, solverAfterOneCall } from '../native/support';

describe('the debug build', () => {
  const build = async (source: SolverSource, seed: number, assignment = COURSE_ASSIGNMENT) =>
    buildForDebugging(source, assignment, await engine.world({ assignment }, seed), folderWith());

  it("lets gdb stop at a breakpoint in the student's own file, on the chosen seed", async function () {
    if (process.platform === 'darwin' || !(await findProgram('gdb'))) this.skip();
    const file = path.join(folderWith(), 'my solver.c');
    fs.writeFileSync(file, solverAfterOneCall('at.x = 7;\n  at.y = 8;'));
    const debuggee = await build(await loadSolver(file), 27);
    const gdb = await findDebugger(() => false);
    assert.ok(gdb?.kind === 'terminal');
    const { program, args } = gdb.launch(debuggee, []);
    const commands = ["break 'my solver.c':11", 'continue', 'print at', 'printf "%.3f\\n", view[5][5]', 'continue'];
    const typed = args.toSpliced(args.indexOf('--args'), 0, '--batch', ...commands.flatMap((line) => ['-ex', line]));
    const { stdout } = await run(program, typed, { cwd: debuggee.cwd });

    assert.match(stdout, /Breakpoint 1, find_highest_point \(\) at .*my solver\.c:8/);
    assert.match(stdout, /Breakpoint 2, find_highest_point \(\) at .*my solver\.c:11\r?\n11\s+at\.y = 8;/);
    assert.match(stdout, /\{x = 7, y = 50\}/);
    assert.ok(stdout.includes(worldOf({ assignment: COURSE_ASSIGNMENT }, 27).landscape.heightAt(50, 50).toFixed(3)));
    assert.match(stdout, /Attempt 27 peak at 82-114/);
  });

  it('scores as the engine does, on any terrain and with random numbers', async () => {
    const source = await fixture('restarts.c');
    for (const profile of ['course', 'faults']) {
      const assignment = withProfile(COURSE_ASSIGNMENT, profile);
      const { program, args, cwd } = await build(source, 33, assignment);
      const { runs } = await evaluate(source, { assignment, seeds: [33] });
      assert.deepEqual(printedScores((await run(program, args, { cwd })).stdout), [runs[0].score]);
    }
  });

  it('names the line that does not build', async () => {
    await assert.rejects(build(sourceOf(solverAfterOneCall('at.z = 1;')), 0), {
      name: 'UserError',
      message: /solver\.c, line 10: /,
    });
    await assert.rejects(
      build(sourceOf(solverAfterOneCall('', 'void print_view() {}')), 0),
      /line 5: .* defines 'print_view' too/,
    );
  });

  it('takes an extension of the editor that can work, else a terminal, else nothing', async function () {
    if (process.platform !== 'linux') this.skip();
    const debuggee = { program: 'gradient', args: ['27'], cwd: '.' };
    const choice = async (extensions: string[], programs: string[]) => {
      const PATH = folderWith();
      for (const name of programs) fs.writeFileSync(path.join(PATH, name), '', { mode: 0o755 });
      const found = await findDebugger((id) => extensions.includes(id), { PATH });
      if (found?.kind === 'extension') return found.configure(debuggee).type;
      return found?.launch(debuggee, [{ file: 'lib/a b.c', line: 4 }]).args.join(' ');
    };
    assert.equal(await choice([CPPTOOLS, CODE_LLDB], ['gdb']), 'cppdbg');
    assert.equal(await choice([CPPTOOLS, CODE_LLDB], []), 'lldb');
    assert.equal(await choice([], ['gdb', 'lldb']), "--quiet -ex break 'a b.c':4 -ex run --args gradient 27");
    assert.equal(await choice([CPPTOOLS], ['lldb']), "-o breakpoint set --file 'a b.c' --line 4 -o run -- gradient 27");
    assert.equal(await choice([CPPTOOLS], []), undefined);
  });
});
