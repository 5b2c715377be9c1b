import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { DebugClient } from '@vscode/debugadapter-testsupport';
import { solverWith } from '../../support/c';
import { CLI, mountain } from '../../support/cli';
import { evaluate, FIXTURES } from '../../support/engine';
import { folderWith } from '../../support/folders';

const CLIMBER = fs.readFileSync(path.join(FIXTURES, 'solvers', 'climber.c'), 'utf8');
const THREAD = { threadId: 1 };

describe('mountain debug', () => {
  const solver = path.join(folderWith({ 'my solver.c': CLIMBER }), 'my solver.c');
  const client = new DebugClient('', '', 'mountain');
  let adapter: ReturnType<typeof spawn>;
  const stopsAfter = async (request: Promise<unknown>) => {
    const [stopped] = await Promise.all([client.waitForEvent('stopped', 50_000), request]);
    const [{ line, source }] = (await client.stackTraceRequest(THREAD)).body.stackFrames;
    assert.equal(source.path, solver);
    return [stopped.body.reason, line];
  };
  const value = async (expression: string) => (await client.evaluateRequest({ expression, frameId: 1 })).body.result;

  before(async () => {
    adapter = spawn(process.execPath, [CLI, 'debug']);
    (client as any).connect(adapter.stdout, adapter.stdin);
    assert.ok((await client.initializeRequest()).body.supportsStepBack);
  });
  after(() => adapter.kill());

  it('says what is wrong with a launch', async () => {
    await assert.rejects(client.launchRequest({ solver, seed: -1 } as object), /"seed" must be a whole number/);
    await assert.rejects(client.launchRequest({ solver: `${solver}.c`, seed: 1 } as object), /my solver\.c\.c/);
  });

  it('starts just before a call', async () => {
    await client.launchRequest({ solver, seed: 27, call: 3 } as object);
    assert.equal((await stopsAfter(client.configurationDoneRequest()))[1], 22);
    assert.equal(await value('at'), '{x = 10, y = 10}');
    await assert.rejects(value('at.z'), /no member called z/);
  });

  it('runs to a breakpoint in both directions', async () => {
    const breakpoints = [{ line: 13, condition: 'at->x == 5 || at->x == 17' }];
    await client.setBreakpointsRequest({ source: { path: solver }, breakpoints });
    assert.deepEqual(await stopsAfter(client.continueRequest(THREAD)), ['breakpoint', 13]);
    assert.equal(await value('at->x'), '17');
    assert.deepEqual(await stopsAfter(client.reverseContinueRequest(THREAD)), ['breakpoint', 13]);
    assert.equal(await value('at->x'), '5');
    assert.deepEqual(await stopsAfter(client.stepOutRequest(THREAD)), ['step', 23]);
  });

  it('takes up an edit at a restart', async () => {
    fs.writeFileSync(solver, CLIMBER.replace('{0, 0}', '{1, 2}'));
    await client.setBreakpointsRequest({ source: { path: solver }, breakpoints: [] });
    await stopsAfter(client.restartRequest({}));
    assert.equal(await value('at'), '{x = 11, y = 12}');
  });

  it('ends when its client disconnects', async () => {
    const [[status]] = await Promise.all([once(adapter, 'exit'), client.disconnectRequest()]);
    assert.equal(status, 0);
  });
});

describe('A finding at a fault', () => {
  const valuesOf = async (body: string, above?: string) =>
    (await evaluate(solverWith(body, above), { seeds: [27] })).findings.find(({ code }) => code === 'out-of-bounds')
      .example.values;

  it('has the values of the variables on its line, as they were at that turn of the loop', async () => {
    const values = await valuesOf(
      'int cells[30] = {0}, *p = cells, sum = 0;\nfor (int n = 0; n < 40; n++)\nsum += p[n] + 1;',
    );
    assert.deepEqual(
      values.filter(({ name }) => name === 'n' || name === 'sum'),
      [
        { name: 'sum', value: '30' },
        { name: 'n', value: '30' },
      ],
    );
  });

  it('shows them on the command line', async () => {
    const { stdout } = await mountain(['run', path.join(FIXTURES, 'solvers', 'divides.c'), '--seed', '2']);
    assert.match(stdout, /on_map = 0/);
  });
});

describe('mountain run --at-call', () => {
  const run = (...args: string[]) =>
    mountain(['run', 'climber.c', '--seed', '27', ...args], path.join(FIXTURES, 'solvers'));

  it('gives the frames just before that call', async () => {
    const [{ name, file, line, variables }] = JSON.parse((await run('--at-call', '1', '--json')).stdout).frames;
    assert.deepEqual([name, file, line], ['find_highest_point', 'climber.c', 22]);
    const [view, at] = variables;
    assert.deepEqual([view.name, view.value], ['view', 'not set']);
    assert.deepEqual(
      [at.type, at.children.map(({ name, value }) => `${name} ${value}`)],
      ['path_point', ['x 0', 'y 0']],
    );
  });

  it('refuses a call that the run does not make', async () => {
    const { status, stderr } = await run('--at-call', '24');
    assert.equal(status, 2);
    assert.match(stderr, /23 calls/);
  });
});
