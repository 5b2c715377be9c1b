import type { Assignment } from '../assignment/assignment';
import { formatSeeds, parseSeeds } from '../assignment/seeds';
import { readResource } from '../paths';
import { randomNumbersCode } from '../solver/native/randomNumbers';
import type { ConeShape } from '../terrain/cone';
import { PLATFORM_TRAITS } from '../terrain/platforms';

type Setting = [name: string, value: string | number, meaning?: string];

/** The starter kit's gradient.c. */
export function coneHarness(assignment: Assignment, shape: ConeShape): string {
  const { compiler, processor } = PLATFORM_TRAITS[assignment.platform];
  const settings: Setting[] = [
    ['SEEDS', `"${formatSeeds(parseSeeds(assignment.seeds))}"`],
    ['MIN_SIDE', shape.size.min],
    ['MAX_SIDE', shape.size.max],
    ['MIN_PEAK_HEIGHT', shape.peakHeight.min],
    ['MAX_PEAK_HEIGHT', shape.peakHeight.max],
    ['PLATEAUS', shape.plateaus],
    ['PLATEAU_RADIUS', shape.plateauRadius, 'Every plateau has a smaller radius than this.'],
    ['PEAK_COLUMN_FIRST', Number(compiler === 'clang'), `The order of ${assignment.platform}.`],
    ['FUSED_MULTIPLY_ADD', Number(processor === 'arm64'), 'Whether a * b + c is rounded only once.'],
  ];
  return harness(assignment, settings, 'cone.c', 'main.c');
}

/** A harness that runs one seed on a landscape from a file, so that it serves every terrain. */
export function storedHarness(assignment: Assignment, longestSide: number): string {
  return harness(assignment, [['MAX_SIDE', longestSide]], 'stored.c', 'debug-main.c');
}

function harness({ platform, limits }: Assignment, settings: Setting[], landscape: string, main: string): string {
  const callLimit: Setting = [
    'ANSWERED_CALLS',
    limits.calls ?? 'INT_MAX',
    'At most one more than the landscape has cells.',
  ];
  const defines = [...settings, callLimit].map(
    ([name, value, meaning]) => `#define ${name} ${value}${meaning ? ` /* ${meaning} */` : ''}\n`,
  );
  return [
    readResource('kit', 'intro.c'),
    `/* ---- The assignment ---- */\n\n${defines.join('')}`,
    randomNumbersCode(platform),
    ...['state.c', landscape, 'oracle.c', main].map((part) => readResource('kit', part)),
  ].join('\n');
}
