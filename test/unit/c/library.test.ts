import assert from 'node:assert/strict';
import { printedBy, solverWith } from '../../support/c';
import { evaluate } from '../../support/engine';
import { type Case, including, itPrints } from './support';

const LANGUAGE: Case[] = [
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
  ['a declaration after a label', 'switch (1) { case 1: int x = 3; printf("%d", x); }', '3'],
  ['a shift by more than the width', 'int n = 33; printf("%d", 1 << n);', '2'],
  ['sleeping', 'sleep(1); usleep(10); printf("awake");', 'awake', including('unistd')],
];

const SIZES: Case[] = [
  ['long', 'printf("%ld %lu %d", 1L << 40, -1UL, (int)sizeof(long));', '1099511627776 18446744073709551615 8'],
  [
    'its limits',
    'printf("%ld %ld %lu", LONG_MIN, LONG_MAX, ULONG_MAX);',
    '-9223372036854775808 9223372036854775807 18446744073709551615',
  ],
  ['a long beside an unsigned', 'long a = -1; unsigned b = 1; printf("%d %ld", a < b, a * b);', '1 -1'],
  [
    'formats around a long',
    'printf("%%ld %5ld|%-*lx|%lf|%s", 7L, 11, 1L << 36, 0.5, "%ld");',
    '%ld     7|1000000000 |0.500000|%ld',
  ],
  [
    'scanf',
    'long a = 0, b; int c; sscanf("-5000000000 ff00000000 3", "%ld %lx %d", &a, &b, &c); printf("%ld %ld %d", a, b >> 32, c);',
    '-5000000000 255 3',
  ],
  [
    'strtol and atol',
    'printf("%ld %lu %ld", strtol("-5000000000", 0, 10), strtoul("-1", 0, 10) >> 60, atol("6000000000"));',
    '-5000000000 15 6000000000',
  ],
  [
    'labs and ldiv',
    'long n = -7000000001; ldiv_t d = ldiv(n, 2); printf("%ld %ld %ld", labs(n), d.quot, d.rem);',
    '7000000001 -3500000000 -1',
  ],
  [
    'lround and lrint',
    'double d = 5e9 + 0.5; float f = -2.5; printf("%ld %ld %ld %ld", lround(d), lrint(d), lroundf(f), lrintf(f));',
    '5000000001 5000000000 -3 -2',
  ],
  ['random', 'srandom(1); printf("%ld", random() * 100);', '180428938300'],
  [
    'the rand48 functions',
    'srand48(3); long a = lrand48(), b = mrand48(); printf("%ld %ld %.6f", a, b, drand48());',
    '1681984273 -585518404 0.311708',
  ],
  [
    'rand_r',
    'unsigned s = 5; int a = rand_r(&s), b = rand_r(&s); printf("%d %d %u", a, b, s);',
    '234104184 1214203244 3849114727',
  ],
  [
    'clocks',
    'struct timespec t = {-1, -1}; clock_gettime(CLOCK_REALTIME, &t); long now = time(NULL); printf("%d %d %ld", t.tv_nsec / 1000000000 == 0, now * 1000 > 1L << 40, CLOCKS_PER_SEC);',
    '1 1 1000000',
  ],
  [
    'size_t',
    'size_t hash = 5381; for (int i = 0; i < 9; i++) hash = hash * 33 + i; printf("%lu %d", hash, SIZE_MAX == ULONG_MAX);',
    '249740242890624329 1',
    including('stdint', 'inttypes'),
  ],
  ['sizeof', 'int a[3], back = -1; printf("%lu %lu", back % (sizeof a / sizeof a[0] + 4), sizeof(size_t));', '1 8'],
  [
    'the types of stdint.h',
    'uint_fast32_t f = -1; printf("%" PRId64 " %lu %ld", INT64_C(1) << 40, f >> 32, (intptr_t)1 << 33);',
    '1099511627776 4294967295 8589934592',
  ],
];

const ORDER: Case[] = [
  [
    'inside a macro',
    'count = 0; SHOW();',
    '2 1',
    'int count; int up(void) { return ++count; }\nvoid two(int a, int b) { printf("%d %d", a, b); }\n#define SHOW() two(up(), up())\n',
  ],
  ['through a macro', 'count = 0; PASS(up(), up() * 10);', '20 1', '#define PASS(a, b) two(b, a)\n'],
  [
    'with a macro for the name or the arguments',
    'count = 0; TWO(BOTH);',
    '2 1',
    '#define TWO two\n#define BOTH up(), up()\n',
  ],
  ['through a pointer in a struct', 'struct { void (*f)(int, int); } s = {two}; count = 0; s.f(up(), up());', '2 1'],
  ['beside a variable that a call changes', 'count = 0; two(count, up()); two(up(), count);', '1 12 1'],
  [
    'in functions that clang knows',
    'count = 1; double a = pow(up(), up()), b = fmax(up() * 10, up()); printf("%.0f %.0f", a, b);',
    '9 50',
  ],
  ['from left to right in an initial value', 'count = 0; path_point p = {up(), up()}; two(p.x, p.y);', '1 2'],
];

const FILES: Case[] = [
  [
    'are read back',
    'FILE *f = fopen("a.txt", "w"); fprintf(f, "80 %s\\n", "x"); fclose(f); int n; char c; f = fopen("./a.txt", "r"); fscanf(f, "%d %c", &n, &c); printf("%d%c%d", n, c, fclose(f));',
    '80x0',
  ],
  [
    'are appended to',
    'FILE *f = fopen("a.txt", "a"); fputs("more", f); fclose(f); f = fopen("a.txt", "r"); fseek(f, -4, SEEK_END); char s[9]; printf("%ld ", ftell(f)); printf("%s", fgets(s, 9, f)); fclose(f);',
    '5 more',
  ],
  [
    'are read by lines',
    'FILE *f = fopen("a.txt", "r"); char *line = NULL; size_t room = 0; while (getline(&line, &room, f) != -1) printf("[%c]", *line); free(line); fclose(f);',
    '[8][m]',
  ],
  [
    'hold bytes',
    'int a[999] = {[998] = 7}, b[999]; FILE *f = tmpfile(); fwrite(a, sizeof a, 1, f); rewind(f); int n = fread(b, 4, 999, f); printf("%d %d", n, b[998]); fclose(f);',
    '999 7',
  ],
  [
    'are renamed and removed',
    'int a = rename("a.txt", "b.txt"), b = !fopen("a.txt", "r"), c = remove("b.txt"); printf("%d %d %d %d", a, b, c, remove("b.txt"));',
    '0 1 0 -1',
  ],
];

/** These make the build go through LLVM's IR. */
const CONVERSIONS: Case[] = [
  [
    'a negative float as an unsigned',
    'float f = -3.5f; double d = -300; unsigned a = f; unsigned char b = d; unsigned long c = f; printf("%u %d %lu", a, b, c);',
    '4294967293 212 18446744073709551613',
  ],
  [
    'a huge float as an unsigned',
    'double d = 1e19, e = 5e9; printf("%lu %u", (unsigned long)d, (unsigned)e);',
    '10000000000000000000 705032704',
  ],
  [
    '%zu',
    'size_t n = 1UL << 40; sscanf("8589934592", "%zu", &n); printf("%zu %zu %s", n, strlen(strdup("ab")), "end");',
    '8589934592 2 end',
    including('string'),
  ],
  [
    'a format of the wrong width',
    'long n = (1L << 32) + 5; int i = 6; printf("%d %ld %s %d %s", n, i, "a", sizeof i, "b");',
    '5 6 a 4 b',
  ],
  ['an int for a long, above the definition', 'printf("%d", later(4, 5));', '9'],
  ['a void function above its definition', 'greet(2);', '2'],
];

describe('C under the bundled compiler', () => {
  describe('runs as under gcc:', () => itPrints([...LANGUAGE, ...SIZES, ...ORDER, ...FILES]));

  describe('converts as under gcc:', () => {
    const below = 'int later(long a, int b) { return a + b; }\nvoid greet(int n) { printf("%d", n); }';
    itPrints(CONVERSIONS, 'linux-gcc', below);
  });

  describe('leaves names to the solver:', () => {
    itPrints([
      ['index', 'index = 3; printf("%d", index + rindex(1));', '4', 'int index; int rindex(int n) { return n; }\n'],
      [
        'names that the library uses inside',
        'fclose(tmpfile()); printf("%d %d", close(1, 1.05), read);',
        '1 2',
        'int read = 2; int close(float a, float b) { return fabs(a - b) < 0.1; }\n',
      ],
      [
        'its own strlen',
        'printf("%d %s", (int)strlen("abc"), "abc");',
        '3 abc',
        'size_t strlen(const char *s) { return *s ? 1 + strlen(s + 1) : 0; }\n',
      ],
      ['names that only other libraries have', 'printf("%.0f", HUGE);', '9', 'const float HUGE = 9;\n'],
      [
        'library functions without their header',
        'char s[9]; memset(s, 0, 9); printf("%d%c", s[3], toupper(97));',
        '0A',
        including('setjmp', 'malloc'),
      ],
    ]);
  });

  it('prints standard error with the rest', async () => {
    assert.equal(await printedBy(solverWith('fprintf(stderr, "a"); puts("b"); putchar(99);')), 'ab\nc');
  });

  it('keeps files for the seeds of a block, up to a limit, and starts each block with none', async () => {
    const body = `static char megabyte[1 << 20]; FILE *f = fopen("log", "a"); fwrite(megabyte, 1, sizeof megabyte, f); fclose(f);
      f = fopen("log", "r"); fseek(f, 0, SEEK_END); for (long n = ftell(f) >> 20; n > 0; n--) declare_peak(0, 0); fclose(f);`;
    const seeds = Array.from({ length: 102 }, (_, seed) => seed);
    const { runs } = await evaluate(solverWith(body), { seeds, scoresOnly: true });
    assert.deepEqual(
      [0, 1, 14, 15, 99, 100, 101].map((index) => runs[index].calls),
      [1, 2, 15, 15, 15, 1, 2],
    );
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

  it('works again after a file that exhausts the compiler', async () => {
    const { findings } = await evaluate(solverWith(`int x = ${'-('.repeat(100_000)}1${')'.repeat(100_000)};`));
    assert.equal(findings[0].code, 'compile-error');
    assert.equal(await printedBy(solverWith('printf("fine");')), 'fine');
  });
});
