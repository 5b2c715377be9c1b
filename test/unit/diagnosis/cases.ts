import type { FindingCode } from '../../../src/diagnosis/finding';
import { gradientHeader } from '../../../src/solver/c/header';
import type { Language } from '../../../src/solver/source';
import { sourceOf } from '../../support/engine';
import { climber, LANGUAGES, type Parts, type Settings, type Source } from './support';

/** A solver that must get a finding on the line marked HERE, and one much like it that must get none at all. */
export interface Case {
  code: FindingCode;
  message: RegExp;
  trigger: Source;
  nearMiss: Source;
  /** Text on the line to blame, where that cannot be marked. */
  line?: string;
  settings?: Settings;
}

function pair(
  language: Language,
  code: FindingCode,
  message: RegExp,
  trigger: Parts,
  nearMiss: Parts,
  more = {},
): Case {
  return { code, message, trigger: climber(language, trigger), nearMiss: climber(language, nearMiss), ...more };
}

/** The two differ only in what stands for ? in the part that runs after the search. */
function atEnd(language: Language, code: FindingCode, message: RegExp, end: string, [bad, good]: string[], top = '') {
  const parts = (choice: string) => ({ end: end.replace('?', choice), top: top.replace('?', choice) });
  return pair(language, code, message, parts(bad), parts(good));
}

function edited(source: Source, from: string, to: string): Source {
  return sourceOf(source.files[source.entry].replace(from, to), source.entry);
}

const inBothLanguages = (language: Language): Case[] => [
  pair(
    language,
    'repeated-view',
    /is the same as the view at call 1\./,
    { view: 'generate_view(view, y, x);\ngenerate_view(view, y, x); // HERE' },
    { view: 'generate_view(view, y, x + 500);\ngenerate_view(view, y, x);' },
  ),
  pair(
    language,
    'wrong-declarations',
    /said no in \d+ of this run's \d+ calls/,
    { view: 'generate_view(view, y, x);\nif (declare_peak(x, y)) break; // HERE' },
    { start: 'int x = 50, y = 50; declare_peak(x, y);' },
  ),
  pair(
    language,
    'never-declared',
    /without calling declare/,
    { declare: 'view[5][5] == 400' },
    { declare: 'view[5][5] == 400', end: 'declare_peak(x, y);' },
    { line: 'return p' },
  ),
  pair(
    language,
    'carried-state',
    /^The variable 'shift' keeps its value from the previous seed\./,
    { top: 'int runs = 0;\nint shift = 0; // HERE', start: 'int x = 50 + shift, y = 50; shift++; runs++;' },
    { top: 'int runs = 0;\nint shift = 0;', start: 'shift = 0; int x = 50 + shift, y = 50; shift++; runs++;' },
  ),
  pair(
    language,
    'out-of-bounds',
    /index 11 of the array 'view' .* Its indexes go from 0 to 10/,
    { scan: 'int j = 0; j <= VIEW_SIZE; j++' },
    { scan: 'int j = 0; j <= VIEW_SIZE - 1; j++' },
    { line: 'if (view[i][j]' },
  ),
  atEnd(language, 'divide-by-zero', /divides by zero/, 'int n = ?;\nx += rand() % n; // HERE', ['0', '1']),
  atEnd(
    language,
    'infinite-loop',
    /without making a call or returning/,
    'int n = 0;\nwhile (n < 50) { // HERE\nfor (int k = 0; k < 9; k++)\nn += ?; }',
    ['0', '1'],
  ),
  {
    code: 'compile-error',
    message: /^(?:Expected|Unexpected)/,
    trigger: climber(language, { end: 'x = (x + 0; // HERE' }),
    nearMiss: climber(language, { end: 'x = (x + 0);' }),
  },
  {
    code: 'missing-entry',
    message: /No function named find/,
    trigger: edited(climber(language), 'oint(', 'iont('),
    nearMiss: edited(climber(language), 'oint(', 'oint\n('),
    line: '',
  },
];

const IN_C: Case[] = [
  atEnd(
    'c',
    'harness-global',
    /'landscape_width'/,
    'x += 0 * landscape_width; // HERE',
    ['extern', 'static'],
    '? int landscape_width;',
  ),
  pair(
    'c',
    'path-overflow',
    /Call 1,001 of seed \d+ asks for a view/,
    { start: 'int x = 50, y = 50;\nfor (int n = 0; n < 1001; n++) generate_view(view, n, 0); // HERE' },
    { start: 'int x = 50, y = 50;\nfor (int n = 0; n < 900; n++) generate_view(view, n, 0);' },
    { settings: { limits: { calls: undefined } } },
  ),
  atEnd('c', 'reads-stdin', /reads from the keyboard/, '?; // HERE', ['getchar()', 'putchar(10)']),
  atEnd('c', 'clock-seeded', /uses the clock/, 'time_t now = time(NULL);\nsrand(?); // HERE\nx += now < 0;', [
    'now',
    '42',
  ]),
  pair(
    'c',
    'clock-seeded',
    /the search depends on the time/,
    { start: 'int x = 50, y = 50;\nx += time(NULL) % 9; // HERE\n' },
    { start: 'int x = 50, y = 50; time_t began = time(NULL);', end: 'if (time(NULL) - began > 60) x = 0;' },
  ),
  atEnd('c', 'compile-warning', /assignment as a condition/, 'if (?) y = y + 0; // HERE', ['x = x + 0', 'x == 0']),
  atEnd('c', 'null-pointer', /NULL/, 'int *q = ?;\n*q = x; // HERE', ['NULL', '&x']),
  atEnd(
    'c',
    'stack-overflow',
    /'down' kept calling itself/,
    'down(?);',
    ['-1', '500'],
    'int down(int n) { int pad[999]; pad[0] = n; return n == 0 ||  down(pad[0] - 1); } // HERE',
  ),
  atEnd(
    'c',
    'out-of-memory',
    /more memory/,
    'for (int n = 0; n < 40; n++) { char *q = malloc(1 << 20); *q = 0; ?; } // HERE',
    ['', 'free(q)'],
  ),
  atEnd('c', 'assertion-failed', /"x < 0"/, 'assert(x ? 0); // HERE', ['<', '>='], '#include <assert.h>'),
  atEnd('c', 'exit-called', /exit\(3\)/, 'if (x ? 0) exit(3); // HERE', ['>=', '<']),
  atEnd('c', 'crashed', /abort\(\)/, 'if (x ? 0) abort(); // HERE', ['>=', '<']),
  atEnd(
    'c',
    'uninitialized',
    /depends on 'shift', which was never given a value/,
    'int shift?;\nif (shift) x++; // HERE',
    ['', ' = 0'],
  ),
  pair(
    'c',
    'uninitialized',
    /an element of 'at'.*gcc may give a different score/,
    { start: 'int at[2]; at[0] = 50; int x = at[0], y = at[1] % 99;' },
    { start: 'int at[2]; at[0] = 50; int x = at[0], y = at[0] % 99;' },
    { line: 'generate_view' },
  ),
  atEnd(
    'c',
    'missing-return',
    /without returning a value.*gcc may give a different score/,
    'x += none(x);',
    ['', 'return 0;'],
    'int none(int n) { if (n < 0) return 1; ? } // HERE',
  ),
  withHeader(),
];

function withHeader(): Case {
  const sound = climber('c');
  const sized = (size: number) => ({ ...sound, files: { ...sound.files, 'gradient.h': gradientHeader(size) } });
  return { code: 'view-size-mismatch', message: /13.*11/, trigger: sized(13), nearMiss: sized(11), line: 'VIEW_SIZE' };
}

const IN_SCRIPTS: Case[] = [
  atEnd(
    'script',
    'harness-global',
    /'landscapeWidth'/,
    'x += 0 * landscapeWidth; // HERE',
    ['width', 'landscapeWidth'],
    'const ? = 1;',
  ),
  atEnd(
    'script',
    'compile-error',
    /has no export named generateview/,
    '',
    ['generateview', 'generateView'],
    "import { ? } from './gradient'; // HERE",
  ),
  atEnd('script', 'compile-error', /'lodash' cannot be imported/, "require('?'); // HERE", ['lodash', 'node:util']),
  atEnd('script', 'reads-stdin', /reads from the keyboard/, "require('fs').?(0); // HERE", [
    'readFileSync',
    'existsSync',
  ]),
  atEnd('script', 'clock-seeded', /from the clock/, 'const ? = Date.now(); // HERE', ['seed', 'started']),
  atEnd('script', 'out-of-bounds', /index 5\.5/, 'x += 0 * view[?][0]; // HERE', ['VIEW_SIZE / 2', 'VIEW_SIZE >> 1']),
  atEnd('script', 'out-of-bounds', /index 3 /, 'const past = [1, 2, 3];\nif (past[3] ?) x++; // HERE', [
    '> 0',
    '!== undefined',
  ]),
  atEnd('script', 'null-pointer', /reading 'x'/, 'let best?;\nx = best.x; // HERE', ['', ' = { x }']),
  {
    ...atEnd(
      'script',
      'stack-overflow',
      /'down' kept calling itself/,
      'down(?);',
      ['-1', '500'],
      'function down(n) { return n === 0 || down(n - 1); } // HERE',
    ),
    settings: { limits: { steps: 1e9 } },
  },
  atEnd('script', 'out-of-memory', /more memory/, 'new Array(?).fill(0); // HERE', ['1e9', '1e4']),
  {
    ...atEnd(
      'script',
      'out-of-memory',
      /more memory/,
      'const all = [];\nwhile (all.length < ?) all.push(new Array(1e5).fill(0)); // HERE',
      ['1e9', '2'],
    ),
    settings: { limits: { steps: 1e9 } },
  },
  atEnd(
    'script',
    'assertion-failed',
    /"too far"/,
    "assert(x ? 0, 'too far'); // HERE",
    ['<', '>='],
    "import assert from 'node:assert';",
  ),
  atEnd('script', 'exit-called', /process\.exit\(3\)/, 'if (x ? 0) process.exit(3); // HERE', ['>=', '<']),
  atEnd('script', 'uncaught-exception', /It threw 'lost'/, "if (x ? 0) throw 'lost'; // HERE", ['>=', '<']),
  atEnd(
    'script',
    'uncaught-exception',
    /the row given to generateView, but it was undefined/,
    'generateView(?, 0); // HERE',
    ['p.row', 'p.y'],
  ),
  {
    ...atEnd('script', 'missing-return', /returned \[ \d+, \d+ \], which is not a point/, 'return ?;', [
      '[x, y]',
      '{ x, y }',
    ]),
    line: 'findHighestPoint',
  },
];

export const CASES = [...LANGUAGES.flatMap(inBothLanguages), ...IN_C, ...IN_SCRIPTS];
