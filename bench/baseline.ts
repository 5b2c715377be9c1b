import fs from 'node:fs';
import path from 'node:path';
import { COURSE_ASSIGNMENT } from '../src/assignment/assignment';
import { starterKit } from '../src/kit/starterKit';
import { writeFiles } from '../src/kit/write';
import { folderWith } from '../test/support/folders';
import { medianOf, millisecondsOf, run, STRIDER } from './measure';

const MANY_SEEDS = 40_000;

export interface Baseline {
  compileAndRunMs: number;
  /** Times it once more. A shared machine changes its speed within seconds, so short measures take turns with it. */
  timeCompileAndRun(): Promise<number>;
  /** Times many seeds, and gives the microseconds for each past start-up. */
  timeOneSeed(): Promise<number>;
}

/** What students do without the extension: the handout's gcc command on the starter kit, then the program. */
export async function measureBaseline(): Promise<Baseline> {
  const folder = folderWith();
  await writeFiles(folder, {
    ...starterKit(COURSE_ASSIGNMENT).files,
    'gradient_sol.c': fs.readFileSync(STRIDER, 'utf8'),
  });
  const program = path.join(folder, process.platform === 'win32' ? 'a.exe' : 'a.out');
  const timeCompileAndRun = (): Promise<number> =>
    millisecondsOf(() => {
      run('gcc', ['gradient.c', 'gradient_sol.c', '-lm'], folder);
      run(program, [], folder);
    });
  const runMs = (seeds: number): Promise<number> => millisecondsOf(() => run(program, [`0-${seeds - 1}`], folder));
  return {
    timeCompileAndRun,
    compileAndRunMs: await medianOf(11, timeCompileAndRun),
    timeOneSeed: async () => (1000 * ((await runMs(100 + MANY_SEEDS)) - (await runMs(100)))) / MANY_SEEDS,
  };
}
