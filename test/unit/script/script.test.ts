import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import seedrandom from 'seedrandom';
import { COURSE_ASSIGNMENT } from '../../../src/assignment/assignment';
import { seedRange } from '../../../src/assignment/seeds';
import { packageFile } from '../../../src/paths';
import { loadSolver } from '../../../src/solver/load';
import { API_EXPORTS } from '../../../src/solver/script/artifact';
import expected from '../../fixtures/solvers/expected.json';
import { engine, evaluate, FIXTURES, requestFor, sourceOf } from '../../support/engine';

const ANSWER = 'return { x: 114, y: 82 };';
const resource = (name: string) => fs.readFileSync(packageFile('resources', 'script', name), 'utf8');

function sourceWith(files: Record<string, string>) {
  const [entry] = Object.keys(files);
  return { ...sourceOf('', entry), files };
}

async function printed(text: string, seed = 0, seeds = [seed]) {
  const replay = await engine.replay(requestFor(sourceOf(text, 'solver.js'), { seeds }), seed);
  assert.ok(replay.returned, replay.findings[0]?.message);
  return replay.output.map(({ text }) => text).join('');
}

const solverThat = (body: string) => `function findHighestPoint() {\n${body}\n${ANSWER} }`;

describe('a script solver', () => {
  it('is scored alike where it leaves a failure or a call for later', async () => {
    const scored = async (body: string) =>
      (await evaluate(sourceOf(solverThat(body), 'solver.js'), { seeds: seedRange(0, 500) })).runs;
    const plain = await scored('');
    const leftovers = [
      'Promise.reject(new Error("late"));',
      'require("fs").promises.readFile("");',
      'require("timers").setImmediate(() => generateView(0, 0));',
    ];
    for (const body of leftovers) assert.deepEqual(await scored(body), plain);
  });

  for (const platform of ['linux-gcc', 'windows-mingw'] as const) {
    it(`scores as the same solver in C does on ${platform}, with no finding`, async () => {
      const source = await loadSolver(path.join(FIXTURES, 'scripts', 'strider.ts'));
      const { runs, findings } = await evaluate(source, { assignment: { ...COURSE_ASSIGNMENT, platform } });
      assert.deepEqual(
        runs.map(({ score }) => score),
        expected['strider.c'].scores[platform],
      );
      assert.deepEqual(findings, []);
    });
  }

  const styles: Record<string, Record<string, string>> = {
    'a bare function': { 's.js': `function findHighestPoint() { declarePeak(114, 82); ${ANSWER} }` },
    "C's names": { 's.js': `#!/usr/bin/env node\nfunction find_highest_point() { declare_peak(114, 82); ${ANSWER} }` },
    'an exported arrow': {
      's.mjs': `import * as api from './gradient.js';
        export const findHighestPoint = () => (api.declarePeak(114, 82), { x: 114, y: 82 })`,
    },
    'a default export': {
      's.ts': `import api from './gradient'; enum Peak { X = 114, Y = 82 }
        export default function findHighestPoint(): { x: number; y: number } { api.declarePeak(Peak.X, Peak.Y); ${ANSWER} }`,
    },
    'module.exports': {
      's.cjs': `const { declarePeak } = require('./gradient');
        module.exports = { findHighestPoint() { declarePeak(114, 82); ${ANSWER} } };`,
    },
    'local files of every kind': {
      's.ts': `import { finish } from './lib/finish.js'; import type { Unused } from './nowhere';
        export function findHighestPoint() { return finish(); }`,
      'lib/finish.ts': `import { declarePeak } from '../gradient'; import peak from './Peak';
        export function finish() { declarePeak(peak.x, peak.y); return peak; }`,
      'lib/peak.js': `module.exports = require('./peak.json');`,
      'lib/peak.json': '{ "x": 114, "y": 82 }',
    },
    'an answer from another file': {
      's.ts': `export { findHighestPoint } from './other';`,
      'other.js': `exports.findHighestPoint = function () { declarePeak(114.9, 82.5); return { x: 114.9, y: 82.5 }; };`,
    },
  };
  for (const [style, files] of Object.entries(styles)) {
    it(`may be written with ${style}`, async () => {
      const { runs, findings } = await evaluate(sourceWith(files), { seeds: [27] });
      assert.deepEqual(findings, []);
      assert.equal(runs[0].score, 1);
    });
  }

  it('means the same after it has been instrumented', async () => {
    const program = `
      class Base { #n = 2; static kinds = [Base]; constructor(n = 1) { this.n = n } get twice() { return this.#n * this.n }
        add(...ns) { return ns.reduce((a, b) => a + b, this.n) } }
      class Derived extends Base { constructor() { super() } add() { return super['add'](...arguments,) } }
      function* count() { for (let i = 0; i < 3; i++) yield i }
      function first(a) { return[a][0][0] }
      const grid = [[1, 2], [3, 4]], out = [], tag = (parts, v) => parts[0] + v, pair = (a) => ({ a })
      let n = 12
      outer: for (const row of grid) for (const cell of row) { if (cell == 2) continue outer; else out.push(cell) }
      do n /= grid[0][1]; while (n % grid[0, 1][0] === 0 && n > 3)
      while (n++ < 5);
      if (n) for (const key in grid) out.push(key); else out.push('never')
      ;[grid[0][0], grid[1][1]] = [grid[1][1], grid[0][0]]
      grid[0][1]++; grid[1][0] += 2; delete grid[0][5]
      out.push(n, new Derived().add(1, 2), new Base.kinds[0](3).twice, new Base, [...count()], first('ab'), pair(1),
        (grid)[ /* ] */
          0 ][(1)], grid[9]?.[0], out.missing?.(), tag\`a\${grid[1][0]}\`, grid['slice'](1), 2 ** 4 / 2 ** 2, 1 / 0, grid)
      console.log(JSON.stringify(out))`;
    let plain = '';
    new Function('console', program)({ log: (text: string) => (plain += `${text}\n`) });
    assert.equal(await printed(solverThat(program)), plain);
  });

  it('gets Math.random from seedrandom, anew for each run', async () => {
    const text = solverThat('console.log(Math.random(), Math.random())');
    const random = seedrandom('7');
    assert.equal(await printed(text, 7, [5, 6, 7]), `${random()} ${random()}\n`);
  });

  it('has a clock that repeats, and on which a wait ends', async () => {
    const text = solverThat(`const end = Date.now() + 5000; while (Date.now() < end);
      console.log(new Date().toISOString(), performance.now(), new Date(0).getTime())`);
    assert.match(await printed(text), /^2025-01-01T12:00:05\.\d+Z 500\d 0\n$/);
  });

  it('keeps its variables, declared or not, for a block of seeds and no longer', async () => {
    const text = `let runs = 0; ${solverThat('total = (globalThis.total ?? 0) + 2; console.log(++runs, total)')}`;
    const seeds = seedRange(0, 102);
    assert.equal(await printed(text, 99, seeds), '100 200\n');
    assert.equal(await printed(text, 101, seeds), '2 4\n');
  });

  it('prints by call, and prints a view as C does', async () => {
    const text = solverThat(`console.log('%d%%', 5, { a: 1 }); const view = []; generateView(view, -5, -5);
      process.stdout.write('raw'); console.error('!'); printView(view);`);
    const { output } = await engine.replay(requestFor(sourceOf(text, 'solver.js')), 0);
    assert.deepEqual(output[0], { call: 0, text: '5% { a: 1 }\n' });
    assert.match(output[1].text, /^raw!\n((-1\.00 ){11}\n){10}(-1\.00 ){10}\d+\.\d\d \n\n$/);
  });

  it('has its own lines and callers in the stack of each call', async () => {
    const source = sourceWith({
      's.ts': `import { look } from './look';
        interface Unused {
          field: number;
        }
        export function findHighestPoint() {
          look(look(1));
          [2, 3].forEach((n) =>
            look(n));
          look(4);
          ${ANSWER}
        }`,
      'look.ts': `import { generateView } from './gradient';\n\nexport const look = (n: number) => generateView(n, n).length;`,
    });
    const { stacks, stackIds } = await engine.replay(requestFor(source), 0);
    const lines = [...stackIds].map((id) => stacks[id].map(({ line }) => line).join());
    assert.deepEqual(lines, ['3,6', '3,6', '3,8,7', '3,8,7', '3,9']);
    assert.deepEqual(stacks[0], [
      { file: 'look.ts', line: 3, name: 'look' },
      { file: 's.ts', line: 6, name: 'findHighestPoint' },
    ]);
  });

  it('cannot outlast its run by catching what stops it', async () => {
    const text = solverThat('for (;;) try { generateView(-20, -20); } catch {}');
    const { runs } = await evaluate(sourceOf(text, 'solver.js'), { seeds: [27] });
    assert.equal(runs[0].outcome, 'out-of-calls');
  });

  it('gets a skeleton that runs, and types for what it can import', async () => {
    const { findings } = await evaluate(sourceOf(resource('skeleton.ts'), 'solver.ts'));
    assert.equal(findings[0].code, 'gave-up');
    const declared = new Set(resource('gradient.d.ts').match(/(?<=export (?:const|function) )\w+/g));
    assert.deepEqual(declared, new Set(API_EXPORTS.filter((name) => !/^[a-z]+_/.test(name))));
  });
});
