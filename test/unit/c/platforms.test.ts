import assert from 'node:assert/strict';
import { evaluate, fixture } from '../../support/engine';
import { including, itPrints, onPlatform } from './support';

const NEXT = 'int next(int *i) { return ++*i; }\n';
const ORDER = 'int i = 0; printf("%d %d", next(&i), next(&i));';
const MULTIPLY_ADD =
  'float a = 4097, c = -16785408; double x = 134217729; printf("%g %g", a * a + c, x * x - 18014398777917440.0);';

describe('C on linux-clang', () => {
  itPrints(
    [
      ['evaluates arguments from left to right', ORDER, '1 2', NEXT],
      ['rounds a product before it adds to it', MULTIPLY_ADD, '0 0'],
    ],
    'linux-clang',
  );
});

describe('C on windows-mingw', () => {
  itPrints(
    [
      ['evaluates arguments from right to left', ORDER, '2 1', NEXT],
      ["has Microsoft's rand()", 'srand(1); printf("%d %d", rand(), RAND_MAX);', '41 32767'],
      [
        'has a long of 32 bits',
        'printf("%ld %lu %d", LONG_MAX, -1UL, (int)sizeof(long));',
        '2147483647 4294967295 4',
        including('limits'),
      ],
      [
        'has it in the library too',
        'long a[2] = {0, 7}; sscanf("-1", "%ld", a); printf("%ld %ld", a[1], strtol("5000000000", 0, 10));',
        '7 2147483647',
      ],
      ['has a size_t of 64 bits', 'printf("%zu %d", (size_t)-1, 1);', '18446744073709551615 1'],
    ],
    'windows-mingw',
  );
});

describe('C on macos-arm64', () => {
  itPrints(
    [
      ['evaluates arguments from left to right', ORDER, '1 2', NEXT],
      [
        'starts rand() from 1, whatever the seed',
        'printf("%d %d %d", rand(), rand(), rand());',
        '16807 282475249 1622650073',
      ],
      [
        'has two streams',
        'srand(1); srandom(0); printf("%ld %d %ld", random(), rand(), random());',
        '577655601 16807 1248161417',
      ],
      ['fuses a multiplication and an addition', MULTIPLY_ADD, '1 1'],
      [
        'converts a float to the nearest integer that fits',
        'float big = 1e20, back = -3; printf("%d %u", (int)big, (unsigned)back);',
        '2147483647 0',
      ],
    ],
    'macos-arm64',
  );

  for (const [name, mean] of Object.entries({ 'strider.c': 10.57, 'climber.c': 8892.13 })) {
    it(`${name} scores ${mean}`, async () => {
      assert.equal(
        (await evaluate(await fixture(name), { ...onPlatform('macos-arm64'), scoresOnly: true })).summary.mean,
        mean,
      );
    });
  }
});
