import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { Engine } from '../../../src/evaluation/engine';
import { packageFile } from '../../../src/paths';
import { requestFor, sourceOf } from '../../support/engine';
import { folderWith } from '../../support/folders';
import { processesWith, solverAfterOneCall, until } from './support';

/** Deaf to polite signals, with a child of its own. It leaves a file to say that it has begun. */
const stubborn = solverAfterOneCall(
  'signal(SIGTERM, SIG_IGN); signal(SIGALRM, SIG_IGN); if (fork()) fopen("../../begun", "w"); for (;;) pause();',
  '#include <signal.h>',
);

describe("the student's own compiler leaves nothing behind", () => {
  const usualTemp = process.env.TMPDIR;
  let temp: string;
  let engine: Engine;
  const hasBegun = () => fs.existsSync(path.join(temp, 'begun'));
  // ps may not show letters beyond ASCII.
  const running = () => processesWith(`${temp.slice(-6)}/mountain-`);

  beforeEach(function () {
    if (process.platform === 'win32') this.skip();
    process.env.TMPDIR = temp = folderWith();
    engine = new Engine();
  });

  afterEach(async () => {
    if (usualTemp === undefined) delete process.env.TMPDIR;
    else process.env.TMPDIR = usualTemp;
    await engine?.dispose();
  });

  it('after an evaluation', async () => {
    const source = sourceOf(solverAfterOneCall('if (fork() == 0) for (;;) pause();'));
    const { runs } = await engine.evaluate(requestFor(source, { compiler: 'system', seeds: [0, 2] }));
    assert.equal(runs.length, 2);
    await until(() => running().length === 0);
    await engine.dispose();
    assert.deepEqual(fs.readdirSync(temp), []);
  });

  it('after Cancel', async () => {
    const cancel = new AbortController();
    const evaluation = engine.evaluate(requestFor(sourceOf(stubborn), { compiler: 'system' }), cancel);
    await until(hasBegun);
    assert.ok(running().length >= 3);
    cancel.abort();
    await assert.rejects(evaluation, { name: 'AbortError' });
    await until(() => running().length === 0);
  });

  for (const signal of ['SIGINT', 'SIGKILL'] as const) {
    it(`after the command line gets ${signal}`, async () => {
      const file = path.join(temp, 'solver.c');
      fs.writeFileSync(file, stubborn);
      const cli = spawn(process.execPath, [packageFile('dist', 'cli.js'), 'eval', file, '--compiler', 'system']);
      await until(hasBegun);
      assert.ok(running().length >= 3);
      cli.kill(signal);
      await once(cli, 'exit');
      await until(() => running().length === 0);
      if (signal === 'SIGINT') assert.deepEqual(fs.readdirSync(temp), ['begun', 'solver.c']);
    });
  }
});
