import assert from 'node:assert/strict';
import { COURSE_ASSIGNMENT } from '../../../src/assignment/assignment';
import { printedBy, solverWith } from '../../support/c';
import { evaluate } from '../../support/engine';

const onPlatform = (platform: string) => ({ assignment: { ...COURSE_ASSIGNMENT, platform } });
const including = (...names: string[]) => names.map((name) => `#include <${name}.h>\n`).join('');

/** What each prints under the course's gcc 12 and glibc. */
const AS_UNDER_GCC: [name: string, body: string, printed: string, above?: string][] = [
  [
    'maths',
    'printf("%.4f %.4f %.1f %ld", atan2(1, 1), pow(2, 0.5), hypotf(3, 4), lround(2.5));',
    '0.7854 1.4142 5.0 3',
  ],
  [
    'constants',
    'printf("%.2f %d %d", M_PI, INT_MAX, FLT_MAX > 1e38);',
    '3.14 2147483647 1',
    including('limits', 'float'),
  ],
  [
    'strings',
    'char s[20]; snprintf(s, 20, "%05.1Lf", 2.5L); printf("%s %d", strdup(s), (int)strlen(s));',
    '002.5 5',
    including('string'),
  ],
  ['standard error', 'fprintf(stderr, "a"); puts("b"); putchar(99);', 'ab\nc'],
  ['the heap', 'int *p = calloc(4, sizeof *p); p = realloc(p, 1 << 22); printf("%d", p[3]); free(p);', '0'],
  ['a large array on the stack', 'int big[1000][1000]; big[999][999] = 4; printf("%d", big[999][999]);', '4'],
  ['variable-length arrays', 'int n = rand() % 1 + 5; int a[n][n]; a[4][4] = n; printf("%d", a[4][4]);', '5'],
  [
    'srand',
    'srand(1); printf("%d ", rand()); printf("%ld %d", random(), RAND_MAX);',
    '1804289383 846930886 2147483647',
  ],
  [
    'the order of arguments',
    'int i = 0; printf("%d %d", next(&i), next(&i));',
    '2 1',
    'int next(int *i) { return ++*i; }\n',
  ],
  [
    'a NaN or a huge float as an int',
    'float zero = 0, huge = 1e20; printf("%d %d", (int)(zero / zero), (int)huge);',
    '-2147483648 -2147483648',
  ],
  [
    'the order of equal items after qsort',
    'int a[] = {21, 10, 22, 11, 23, 12, 24, 13}; qsort(a, 8, sizeof *a, tens); for (int i = 0; i < 8; i++) printf("%d", a[i] % 10);',
    '01231234',
    'int tens(const void *a, const void *b) { return *(int *)a / 10 - *(int *)b / 10; }\n',
  ],
  [
    'library functions without their header',
    'char s[9]; memset(s, 0, 9); printf("%d%c", (int)strlen(s), toupper(97));',
    '0A',
  ],
  ['a declaration after a label', 'switch (1) { case 1: int x = 3; printf("%d", x); }', '3'],
  ['a shift by more than the width', 'int n = 33; printf("%d", 1 << n);', '2'],
  ['sleeping', 'sleep(1); usleep(10); printf("awake");', 'awake', including('unistd')],
];

describe('C under the bundled compiler', () => {
  for (const [name, body, printed, above] of AS_UNDER_GCC) {
    it(`${name}: as under gcc`, async () => assert.equal(await printedBy(solverWith(body, above)), printed));
  }

  it('lets a void function be called above its definition', async () => {
    assert.equal(await printedBy(`${solverWith('greet(2);')}void greet(int n) { printf("%d", n); }`), '2');
  });

  it("follows clang's order of arguments on linux-clang", async () => {
    const solver = solverWith('int i = 0; printf("%d %d", next(&i), next(&i));', 'int next(int *i) { return ++*i; }\n');
    assert.equal(await printedBy(solver, onPlatform('linux-clang')), '1 2');
  });

  it("has Microsoft's rand() on windows-mingw", async () => {
    const solver = solverWith('srand(1); printf("%d %d", rand(), RAND_MAX);');
    assert.equal(await printedBy(solver, onPlatform('windows-mingw')), '41 32767');
  });

  it('has no files to read, and drops what is written to one', async () => {
    const body = `FILE *log = fopen("log.txt", "w"); fprintf(log, "secret"); fclose(log);
      printf("%d", fopen("log.txt", "r") == NULL);`;
    assert.equal(await printedBy(solverWith(body)), '1');
  });

  it('has a clock that repeats', async () => {
    const solver = solverWith('printf("%lld %lld", (long long)time(NULL), (long long)clock());');
    assert.equal(await printedBy(solver), await printedBy(`${solver}\n`));
  });

  it('reports errors at their line and column, and runs nothing', async () => {
    const { findings, runs, summary } = await evaluate(solverWith('  int x = y;'));
    const { code, file, line, column } = findings[0];
    assert.deepEqual({ code, file, line, column }, { code: 'compile-error', file: 'solver.c', line: 3, column: 11 });
    assert.deepEqual([runs, summary.mean], [[], null]);
  });

  it('goes on after a file that exhausts the compiler', async () => {
    const { findings } = await evaluate(solverWith(`int x = ${'-('.repeat(100_000)}1${')'.repeat(100_000)};`));
    assert.equal(findings[0].code, 'compile-error');
    assert.equal(await printedBy(solverWith('printf("well");')), 'well');
  });
});
