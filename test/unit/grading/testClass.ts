import { type Files, sample, zipOf } from './support';

const HARNESS = '#include "gradient.h"\nvoid generate_view(float view[11][11], int y, int x) {}\nint main() {}\n';

export const solverThat = (body: string, above = '') =>
  `#include "gradient.h"\n${above}\npath_point find_highest_point() {\n${body}\nreturn (path_point){0, 0};\n}\n`;

export const SAMPLES =
  'bounces carries chatty climber divides old-habits past-edge peeks restarts spins strider swapped sweep'.split(' ');

export const NAMES = {
  accents: 'Ní Dhúill, Éabha',
  markup: '<img src=x onerror=alert(1)> & "co"',
  formula: '=SUM(1+1)',
};

/** Every sample solver, every way to be broken, and awkward names. A zip, since not every system can store them. */
export const TEST_CLASS: Files = {
  ...Object.fromEntries(SAMPLES.map((name) => [`${name}.c`, sample(`${name}.c`)])),
  [`${NAMES.accents}_501_assignsubmission_file_/work.zip`]: zipOf({
    'lab/gradient_sol.c': `/* ${NAMES.accents} */\n${sample('strider.c')}`,
    'lab/gradient.c': HARNESS,
    'lab/build/old.c': sample('climber.c'),
    '__MACOSX/lab/._gradient_sol.c': 'junk',
  }),
  [`${NAMES.markup}/<b>sol.c`]: solverThat('int <script>alert(1)</script>;'),
  [`${NAMES.formula}.c`]: sample('climber.c'),
  'canvas_LATE_77_9001_gradient_sol.c': Buffer.from(
    `\ufeff${sample('restarts.c')}`.replaceAll('\n', '\r\n'),
    'utf16le',
  ),
  'asserts.c': solverThat('assert(rand() < 0);', '#include <assert.h>'),
  'exits.c': solverThat('exit(3);'),
  'floods.c': solverThat('for (;;) printf("%99d\\n", 1);'),
  'hoards.c': solverThat('*(char *)malloc(1 << 30) = 1;'),
  'null.c': solverThat('int *nothing = NULL;\n*nothing = 1;'),
  'recurses.c': solverThat('find_highest_point();'),
  'typo.c': sample('climber.c').replace('return at;', 'return at'),
  'ambiguous/first.c': sample('climber.c'),
  'ambiguous/second.c': sample('strider.c'),
  'damaged.zip': zipOf({ 'gradient_sol.c': sample('strider.c') }).subarray(0, 200),
  'empty.c': '',
  'essay.pdf': '%PDF-1.7',
  'script.ts': 'export function findHighestPoint() {\n  return { x: 0, y: 0 };\n}\n',
  'gradient.c': HARNESS,
};
