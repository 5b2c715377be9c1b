import fs from 'node:fs';
import path from 'node:path';
import { COURSE_ASSIGNMENT } from '../../../src/assignment/assignment';
import { withSymptoms } from '../../../src/diagnosis/finding';
import { worldOf } from '../../../src/evaluation/world';
import { evaluate, FIXTURES } from '../../support/engine';

export const FOLDER = path.join(FIXTURES, 'checked');
const read = (name: string) => fs.readFileSync(path.join(FOLDER, name), 'utf8');

/** The functions that a file made with cases.h chooses from. */
export function casesIn(name: string) {
  return /SOLVER_OF\(([^)]*)\)/.exec(read(name))![1].split(/,\s*/);
}

/** The marked lines of a file. overruns.c explains the marks. */
export function faultsIn(name: string) {
  return read(name)
    .split('\n')
    .flatMap((text, index) => {
      const [code, ...rest] = /; \/\/ (.*)/.exec(text)?.[1].split(' | ') ?? [];
      if (!code) return [];
      const words = rest.filter((part) => part !== 'crashes' && part !== 'gcc misses it');
      return {
        line: index + 1,
        code,
        words,
        crashes: rest.includes('crashes'),
        gccMisses: rest.includes('gcc misses it'),
      };
    });
}

/** What runs show of a file, with two seeds for each of its cases, so that a leak can grow. Nothing in it looks for the peak. */
export async function findingsIn(name: string) {
  const count = casesIn(name).length;
  const runsOfCase: number[] = Array(count).fill(0);
  const seeds: number[] = [];
  for (let seed = 0; seeds.length < 2 * count; seed++) {
    const chosen = worldOf({ assignment: COURSE_ASSIGNMENT }, seed).stream.next() % count;
    if (runsOfCase[chosen]++ < 2) seeds.push(seed);
  }
  const files = { [name]: read(name), 'cases.h': read('cases.h') };
  const { findings } = await evaluate({ language: 'c', folder: FOLDER, entry: name, files }, { seeds });
  return ofTheCode(findings);
}

export function ofTheCode(findings: Awaited<ReturnType<typeof evaluate>>['findings']) {
  return withSymptoms(findings).filter(
    ({ code, example }) => example && !['gave-up', 'never-declared', 'missed-peak'].includes(code),
  );
}
