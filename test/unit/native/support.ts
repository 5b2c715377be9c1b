import { execFile, execFileSync } from 'node:child_process';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';
import { type Assignment, COURSE_ASSIGNMENT, type Limits } from '../../../src/assignment/assignment';
import { starterKit } from '../../../src/kit/starterKit';
import { writeFiles } from '../../../src/kit/write';
import { findCompiler } from '../../../src/solver/native/compiler';

export const run = promisify(execFile);

/** A solver whose `body` starts on line 10, after one call. `before` is line 5. */
export function solverAfterOneCall(body: string, before = '') {
  return `#include <assert.h>
#include <string.h>
#include <unistd.h>
#include "gradient.h"
${before}
path_point find_highest_point() {
  float view[VIEW_SIZE][VIEW_SIZE];
  path_point at = {50, 50};
  generate_view(view, at.y, at.x);
  ${body}
  return at;
}
`;
}

export function limitedTo(limits: Partial<Limits>): Assignment {
  return { ...COURSE_ASSIGNMENT, limits: { ...COURSE_ASSIGNMENT.limits, ...limits } };
}

export async function skipUnlessGcc(test: Mocha.Context) {
  if ((await findCompiler()).family !== 'gcc') test.skip();
}

/** Exports the kit, puts the solver in, and builds with the handout's command. Gives a function that runs it. */
export async function buildKit(folder: string, solver?: string, assignment = COURSE_ASSIGNMENT, flags: string[] = []) {
  await writeFiles(folder, { ...starterKit(assignment).files, ...(solver && { 'gradient_sol.c': solver }) });
  const { program } = await findCompiler();
  const handout = ['gradient.c', 'gradient_sol.c', '-lm', '-o', 'gradient'];
  const { stderr: warnings } = await run(program, [...handout, ...flags], { cwd: folder });
  const start = async (...args: string[]) => {
    const running = run(path.join(folder, 'gradient'), args, { cwd: folder, maxBuffer: 2 ** 28 });
    running.child.stdin?.end();
    return (await running).stdout.replaceAll('\r', '');
  };
  return Object.assign(start, { warnings });
}

export function printedScores(output: string) {
  return Array.from(output.matchAll(/Attempt \d+ peak at \d+-\d+, found in (\d+) tries/g), (match) => Number(match[1]));
}

/** The live processes whose command line has this text. */
export function processesWith(text: string) {
  const rows = execFileSync('ps', ['-A', '-ww', '-o', 'stat=,args='], { encoding: 'utf8' }).split('\n');
  return rows.filter((row) => row.includes(text) && !row.trim().startsWith('Z'));
}

export async function until(isTrue: () => boolean) {
  while (!isTrue()) await setTimeout(100);
}
