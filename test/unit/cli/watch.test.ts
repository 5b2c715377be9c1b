import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { solverWith } from '../../support/c';
import { CLI } from '../../support/cli';
import { folderWith, writeInto } from '../../support/folders';
import { eventually } from '../../support/workbench';

describe('mountain eval --watch', () => {
  it('evaluates again after each save of the solver, a header or the assignment, and outlives a mistake', async () => {
    const solver = solverWith('return (path_point){X, 82};', '#include "peak.h"\n');
    const folder = folderWith({
      'solver.c': solver,
      'peak.h': '#define X 1',
      'mountain.json': '{"version": 1, "seeds": "27"}',
    });
    const child = spawn(process.execPath, [CLI, 'eval', 'solver.c', '--watch'], { cwd: folder });
    let printed = '';
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (printed += chunk));
    const thenPrints = async (pattern: RegExp) => {
      await eventually(() => assert.match(printed, pattern));
      printed = '';
    };
    try {
      await thenPrints(/0 of 1\b[^]*Waiting for you to save/);
      // As many editors save: to another name first.
      fs.renameSync(writeInto(folder, 'peak.h~', '#define X 114'), path.join(folder, 'peak.h'));
      await thenPrints(/1 of 1\b[^]*Waiting/);
      writeInto(folder, 'mountain.json', '{"version": 1, "seeds": }');
      await thenPrints(/mountain\.json/);
      writeInto(folder, 'mountain.json', '{"version": 1, "seeds": "26-27"}');
      await thenPrints(/1 of 2\b[^]*Waiting/);
      writeInto(folder, 'solver.c', `${solver}oops`);
      await thenPrints(/oops[^]*Waiting/);
    } finally {
      child.kill('SIGINT');
    }
    const [status] = await once(child, 'close');
    if (process.platform !== 'win32') assert.equal(status, 130);
  });
});
