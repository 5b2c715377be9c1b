import assert from 'node:assert/strict';
import fs from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import * as vscode from 'vscode';
import type { WrittenFiles } from '../../../src/kit/write';
import { findProgram } from '../../../src/solver/native/tools';
import type { CrossCheck } from '../../../src/analysis/results';
import {
  beside,
  closeFiles,
  codeOf,
  openFiles,
  problemsOf,
  replaceText,
  run,
  solverText,
  withSetting,
} from './support';

describe("the student's own compiler, in the editor", () => {
  afterEach(async () => {
    vscode.debug.removeBreakpoints(vscode.debug.breakpoints);
    await closeFiles();
  });

  it('evaluates with it where the setting says so, with findings at their lines', async () => {
    const document = await openFiles({ 'past-edge.c': solverText('past-edge.c') });
    await withSetting('compiler', 'system', async () => {
      const { settings, summary } = await run('evaluate');
      assert.deepEqual([settings.compiler, summary.mean], ['system', 7124.03]);
      const warning = problemsOf(document.uri).find((problem) => codeOf(problem) === 'out-of-bounds');
      assert.equal(warning.range.start.line + 1, 24);
    });
  });

  it('keeps to the sandbox for a submission that was graded outside this window', async () => {
    const key = await openFiles({ 'secret-key.json': '{}' });
    const copy = beside(key, 'solvers/student/climber.c');
    await vscode.workspace.fs.writeFile(copy, Buffer.from(solverText('climber.c')));
    await withSetting('compiler', 'system', async () => {
      assert.equal((await run('evaluate', copy)).settings.compiler, 'bundled');
    });
  });

  it('cross-checks, and lists the seeds that differ', async () => {
    // Only the bundled compiler makes WebAssembly.
    const text = solverText('climber.c').replace(
      /^ *return at;/m,
      '#ifdef __wasm__\nif (at.x == 115 && at.y == 3) at.x++;\n#endif\n$&',
    );
    await openFiles({ 'climber.c': text });
    const { system, differences } = await run<CrossCheck>('crossCheck');
    assert.deepEqual([system.mean, differences.map(({ seed }) => seed)], [8877.51, [0, 1]]);
  });

  it('exports a starter kit that follows mountain.json, and says where it has no harness', async () => {
    const document = await openFiles({ 'mountain.json': '{ "version": 1, "viewSize": 7 }' });
    const exported = await run<WrittenFiles>('exportStarterKit', beside(document, 'kit'));
    assert.deepEqual(exported.written.sort(), ['gradient.c', 'gradient.h', 'gradient_sol.c']);
    assert.match(fs.readFileSync(beside(document, 'kit/gradient.h').fsPath, 'utf8'), /VIEW_SIZE 7/);

    await replaceText(document, '{ "version": 1, "profile": "hills" }');
    assert.match(
      (await run<{ note: string }>('exportStarterKit', beside(document, 'hills'))).note,
      /can't be exported/,
    );
  });

  it("stops gdb at the editor's breakpoint on the chosen seed, in the text as it was just typed", async function () {
    if (process.platform !== 'linux' || !(await findProgram('gdb'))) this.skip();
    const document = await openFiles({ 'my solver.c': solverText('climber.c') });
    await replaceText(document, `// One line more.\n${document.getText()}`);
    const position = document.positionAt(document.getText().indexOf('declare_peak('));
    vscode.debug.addBreakpoints([new vscode.SourceBreakpoint(new vscode.Location(document.uri, position))]);

    const terminal = await withSetting('compiler', 'system', () => run<vscode.Terminal>('debugSeed', document.uri, 27));
    const { cwd } = terminal.creationOptions as { cwd: string };
    const log = `${cwd}/gdb.txt`;
    for (const line of ['set logging on', 'frame', 'print landscape_peak']) terminal.sendText(line);
    while (!fs.existsSync(log) || !fs.readFileSync(log, 'utf8').includes('$1')) await setTimeout(100);
    const logged = fs.readFileSync(log, 'utf8');
    assert.match(logged, new RegExp(`find_highest_point.*my solver\\.c\\S*:${position.line + 1}\\b[^]*declare_peak`));
    assert.match(logged, /= 114, \S*y\S* = 82/);

    terminal.dispose();
    while (fs.existsSync(cwd)) await setTimeout(100);
  });
});
