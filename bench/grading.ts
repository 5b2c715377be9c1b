import fs from 'node:fs';
import path from 'node:path';
import { COURSE_ASSIGNMENT } from '../src/assignment/assignment';
import { withProfile } from '../src/assignment/profiles';
import { seedRange } from '../src/assignment/seeds';
import { secretSeeds } from '../src/evaluation/world';
import { readClassReport } from '../src/grading/classReport';
import { OUTPUT_FILES } from '../src/grading/outFolder';
import { keyFileText } from '../src/grading/secretKey';
import { starterKit } from '../src/kit/starterKit';
import { folderWith } from '../test/support/folders';
import { atMost, measureCli, millisecondsOf, type Row, run, STRIDER } from './measure';

const STUDENTS = 200;
const SMALL_CLASS = 50;
/** gcc's time is the same for each, so one in ten stands for the rest. */
const GCC_SAMPLE = 20;
const MAX_MEMORY_GROWTH = 1.3;
const KEY = 'benchmark';

/** Each starts somewhere else, so that no build and no run can be shared. */
function submissions(count: number): Record<string, string> {
  const strider = fs.readFileSync(STRIDER, 'utf8');
  const startingAt = (n: number): string =>
    strider.replace('{75, 75}', `{${60 + (n % 20)}, ${60 + Math.floor(n / 20)}}`);
  return Object.fromEntries(seedRange(0, count).map((n) => [`student-${n}.c`, startingAt(n)]));
}

async function grade(count: number): Promise<{ ms: number; megabytes: number }> {
  const out = folderWith({ [OUTPUT_FILES.key]: keyFileText(KEY) });
  const cost = await measureCli(['grade', folderWith(submissions(count)), '--out', out]);
  const report = await readClassReport(path.join(out, OUTPUT_FILES.report));
  const whole = report?.students.filter(({ competition }) => competition?.skipped === 0);
  if (whole?.length !== count) throw new Error('Not every submission was graded in full.');
  return cost;
}

/** The harnesses are compiled once, and each solver once, which is less work than the handout's command. */
async function gccMsEach(): Promise<number> {
  const course = starterKit(COURSE_ASSIGNMENT).files;
  const competition = starterKit(withProfile(COURSE_ASSIGNMENT, 'competition')).files['gradient.c'];
  const solvers = submissions(GCC_SAMPLE);
  const folder = folderWith({ ...course, 'competition.c': competition, ...solvers });
  const { landscapes } = COURSE_ASSIGNMENT.grading.competition;
  const hiddenSeeds = seedRange(0, landscapes).map((seed) => secretSeeds(KEY, seed).landscape);
  run('gcc', ['-c', 'gradient.c', 'competition.c'], folder);
  const ms = await millisecondsOf(() => {
    for (const solver of Object.keys(solvers)) {
      run('gcc', ['-c', solver, '-o', 'solver.o'], folder);
      run('gcc', ['gradient.o', 'solver.o', '-lm', '-o', 'course'], folder);
      run('gcc', ['competition.o', 'solver.o', '-lm', '-o', 'competition'], folder);
      run(path.join(folder, 'course'), []);
      run(path.join(folder, 'competition'), [hiddenSeeds.join(',')]);
    }
  });
  return ms / GCC_SAMPLE;
}

export async function benchGrading(): Promise<Row[]> {
  const small = await grade(SMALL_CLASS);
  const whole = await grade(STUDENTS);
  const gccMs = STUDENTS * (await gccMsEach());
  const seconds = (ms: number): string => `${(ms / 1000).toFixed(0)} s`;
  return [
    atMost(
      1,
      `Grading ${STUDENTS} submissions, against gcc on each in turn`,
      whole.ms / gccMs,
      `${seconds(whole.ms)} against ${seconds(gccMs)}`,
    ),
    atMost(
      MAX_MEMORY_GROWTH,
      `Peak memory grading ${STUDENTS} submissions, against ${SMALL_CLASS}`,
      whole.megabytes / small.megabytes,
      `${whole.megabytes.toFixed(0)} MB against ${small.megabytes.toFixed(0)} MB`,
    ),
  ];
}
