import fs from 'node:fs';
import path from 'node:path';
import { folderWith } from '../test/support/folders';
import { atMost, measureCli, medianOf, ROOT, type Row, STRIDER } from './measure';

const SHARED_HEAP_MB = 4096;

const fixture = (name: string): string => fs.readFileSync(path.join(ROOT, 'test', 'fixtures', name), 'utf8');
const afterAView = (text: string): string =>
  text.replace(/find_highest_point\(\) \{/, '$& float view[VIEW_SIZE][VIEW_SIZE]; generate_view(view, 0, 0);');

/** The second of each kind is one that no shortcut of the engine applies to. */
const SOLVERS = {
  'Endless recursion': fixture('faults/recurses-at-once.c'),
  'Endless recursion after a view': afterAView(`#include "gradient.h"
    int down(int n) { return down(n + 1) + 1; }
    path_point find_highest_point() { return (path_point){down(0), 0}; }`),
  'Printing while stuck': fixture('faults/prints-while-stuck.c'),
  'Printing while stuck, with a counter': fixture('faults/prints-while-stuck.c').replace(
    'for (;;) {',
    'for (int step = 0;; step++) { printf("%s %d\\n", "Step", step);',
  ),
  'Allocating for ever': fixture('faults/leaks-for-ever.c'),
  'Allocating for ever after a view': afterAView(fixture('faults/leaks-for-ever.c')),
  'Bouncing over the peak': fixture('solvers/bounces.c'),
  'Bouncing over the peak, with a counter': fixture('solvers/bounces.c').replace(
    'for (;;)',
    'for (int step = 0;; step++)',
  ),
};

const HOARDING_SCRIPT = `const kept = [];
  export function findHighestPoint() { kept.push(new Array(750_000).fill(0.5)); return { x: 0, y: 0 }; }`;

export async function benchBrokenSolvers(): Promise<Row[]> {
  const commandMs = (file: string): Promise<number> => medianOf(3, async () => (await measureCli(['eval', file])).ms);
  const soundMs = await commandMs(STRIDER);
  const rows: Row[] = [];
  for (const [name, text] of Object.entries(SOLVERS)) {
    const ms = await commandMs(path.join(folderWith({ 'solver.c': text }), 'solver.c'));
    rows.push(
      atMost(3, `${name}, against a sound solver`, ms / soundMs, `${ms.toFixed(0)} ms, ${soundMs.toFixed(0)} ms`),
    );
  }
  const script = path.join(folderWith({ 'solver.js': HOARDING_SCRIPT }), 'solver.js');
  const { megabytes } = await measureCli(['eval', script, '--jobs', '8', '--seeds', '0-1599']);
  const measure = 'A script that keeps 6 MB a seed, 8 workers: peak memory against 4 GB';
  return [...rows, atMost(1, measure, megabytes / SHARED_HEAP_MB, `${megabytes.toFixed(0)} MB`)];
}
