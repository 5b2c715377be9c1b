import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { canDecide } from '../../../src/diagnosis/code/flow';
import { lint } from '../../../src/diagnosis/code/lint';
import { readDiagnostic } from '../../../src/diagnosis/wording/compilerHints';
import { packageFile } from '../../../src/paths';
import diagnostics from '../../fixtures/diagnostics.json';
import { FIXTURES, sourceOf } from '../../support/engine';

const warningsOf = (text: string) => lint(sourceOf(text)).map(({ detail }) => detail);
const inFunction = (body: string) => `#define COIN (rand() % 2)\nint f(int x, int y) {\n${body}\n}`;

describe('the warnings that clang lacks', () => {
  const MISTAKES: [string, RegExp][] = [
    ['if (x > 1) { y++; } else if (y) { y--; } else if (x > 1) { y = 0; }', /same condition/],
    ['if (x > 1) { y = 2; } else y = 2;', /same code/],
    ['while (x < 0 || y < 0 || x < 0) x++;', /both sides of '\|\|'/],
    ['if (abs(x) < 5 && abs(x) < 5) y++;', /both sides of '&&'/],
    ['int found = 0; while (!found) { int found = x++ > 3; y += found; }', /new 'found'/],
    ['path_point p = {0, 0}; if (x) { path_point p = {x, y}; y = p.x; } return p.x;', /new 'p'/],
    ['path_point p = {0, 0}; p.x++; if (x) { path_point p = {p.x + 1, p.y}; } return p.x;', /new 'p'/],
    ['if (x < 5) x++; return y;', /changes the parameter 'x'/],
    ['for (int i = 0; i < 3; i++) puts(""); y = y + x; return 0;', /changes the parameter 'y'/],
  ];
  for (const [body, warning] of MISTAKES) {
    it(`find ${body}`, () => assert.match(warningsOf(inFunction(body)).join(), warning));
  }

  const SOUND = [
    'if (rand() % 2) y++; else if (rand() % 2) y--;',
    'if (COIN) y++; else if (COIN) y--; if (COIN && COIN) y = 0;',
    'if (x++ > 1 && x++ > 1) y++;',
    'if (x > 1) y++; if (x > 1) y--;',
    'if (x > 1) puts("a"); else puts("b");',
    'if (x > 2) y = 1; else if (x > 1) y = 2; else y = 2;',
    'if (x && y || x && !y) y++;',
    'if (x || x && y) y++;',
    'int i = 0; i++; for (int i = 0; i < 3; i++) y += i; { int i = 2; y += i; } return i;',
    'int best = 0; { int best = 1; y += best; } scanf("%d", &best); return best;',
    '{ int a = 1; y += a; } { int a = 2; y += a; }',
    'struct { int a; } s = {1}; int a = 2; { struct { int a; } t = {a}; y = t.a + s.a; }',
  ];
  const CHANGES_THAT_ARE_READ = [
    'while (x > 0) { puts(""); x--; } do y--; while (y);',
    'for (int i = 0; i < 3; i++) if (i) printf("%d", x); else x++;',
    'int *p = &x; x = 2; return *p;',
    'again: if (x < 3) { x++; goto again; }',
    'return (int)x++;',
  ];
  const END = '\nreturn x + y;';
  for (const body of SOUND) it(`spare ${body}`, () => assert.deepEqual(warningsOf(inFunction(body + END)), []));
  for (const body of CHANGES_THAT_ARE_READ)
    it(`spare ${body}`, () => assert.deepEqual(warningsOf(inFunction(body)), []));

  it('spare the sample solvers and the par solvers', () => {
    for (const folder of [path.join(FIXTURES, 'solvers'), packageFile('resources', 'par'), packageFile('par')]) {
      for (const name of fs.readdirSync(folder).filter((name) => /\.[ch]$/.test(name))) {
        assert.deepEqual(warningsOf(fs.readFileSync(path.join(folder, name), 'utf8')), [], name);
      }
    }
  });
});

describe('a value that is read', () => {
  const decides = (body: string) => canDecide(sourceOf(inFunction(body)), { file: 'solver.c', line: 3 });

  it('can decide through other variables, a call or the answer', () => {
    for (const rest of ['if (h > 1) y++;', 'g = h + 1;\nwhile (g) y++;', 'move(h);', 'p.x = h;\nreturn p;']) {
      assert.ok(decides(`h = v[x];\n${rest}`), rest);
    }
  });

  it('decides nothing where it is only added up or printed', () => {
    assert.ok(!decides('h = v[x];\nsum += h;\nprintf("%f", sum);\nif (x) return y;'));
  });
});

describe("the hint for a compiler's words", () => {
  // Each entry has what clang 21 and gcc 12 said of the code, where they said anything.
  for (const { code, said, hint } of diagnostics) {
    it(`fits ${code.replaceAll('\n', ' ')}`, () => {
      for (const { detail, line, column } of said) {
        const meaning = readDiagnostic({ detail, place: { file: 'solver.c', line, column } }, sourceOf(code));
        assert.ok(meaning?.hint.startsWith(hint), `${detail}: ${meaning?.hint}`);
      }
    });
  }
});
