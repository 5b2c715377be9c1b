import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { COURSE_ASSIGNMENT } from '../../../src/assignment/assignment';
import { buildForDebugging, type DebugBuild } from '../../../src/kit/debugBuild';
import { findEntry } from '../../../src/solver/entry';
import { findProgram } from '../../../src/solver/native/tools';
import { engine } from '../../support/engine';
import { folderWith } from '../../support/folders';
import { run } from '../native/support';
import { debug, debugFixture } from './support';

const SEED = 27;
const MAX_STEPS = 300;

interface Step {
  /** Such as "heap.c:12 push". */
  place: string;
  /** Each number that is set, by its expression. */
  numbers: Record<string, number>;
}

/** Steps into everything, and reads every variable down to its numbers. */
async function ourSteps(name: string) {
  const { session, source } = await debug(await debugFixture(name), SEED);
  const steps: Step[] = [];
  do {
    const [{ file, line, name }] = session.stack(0, 1).frames;
    const context = { frame: 0 };
    const numbers: Step['numbers'] = {};
    const read = (variable: any) => {
      const children = variable.childCount > 0 ? session.variables({ context, node: variable }, 0, 8) : [];
      children.forEach(read);
      if (variable.childCount > 0 || variable.value === 'not set' || variable.type.includes('*')) return;
      numbers[variable.expression] = Number(session.evaluate(context, `(double)(${variable.expression})`).value);
    };
    const globals = session
      .globals()
      .filter((each) => each.file === file)
      .flatMap((each) => session.variables(each, 0, 100));
    [...session.variables({ context }, 0, 100), ...globals].forEach(read);
    steps.push({ place: `${path.basename(file)}:${line} ${name}`, numbers });
  } while ((await session.move('stepIn')).reason !== 'end' && steps.length < MAX_STEPS);
  return { steps, source };
}

/** Steps through gcc's build, and gives what the commands of each step printed. */
async function runGdb({ program, args, cwd }: DebugBuild, commandsByStep: string[][]) {
  const start = [
    'set debug-file-directory',
    'skip -gfi gradient.c',
    'skip -gfi *.S',
    'break find_highest_point',
    'run',
    'delete',
  ];
  const commands = commandsByStep.flatMap((commands) => ['echo @step\\n', 'backtrace', ...commands, 'step']);
  const script = path.join(cwd, 'commands.gdb');
  fs.writeFileSync(script, [...start, ...commands].join('\n'));
  // gdb ends at the first command that fails, as after the program's end, and the comparison shows where.
  const { stdout } = await run('gdb', ['--batch', '--nx', '-x', script, '--args', program, ...args], { cwd }).catch(
    (error) => error,
  );
  return String(stdout)
    .split('@step\n')
    .slice(1)
    .map((text) => ({
      stack: Array.from(
        text.matchAll(/^#\d+ +(?:0x\w+ in )?(\w+) \([^]*?\) at (.*):(\d+)$/gm),
        ([, name, file, line]) => `${path.basename(file)}:${line} ${name}`,
      ),
      numbers: Object.fromEntries(
        Array.from(text.matchAll(/^@value (.*) (\S+)$/gm), ([, expression, value]) => [expression, Number(value)]),
      ),
    }));
}

/** gdb also stops at a few places that are no new line: after some returns, and at the head of a function with a variable-length array. */
async function gdbSteps({ steps, source }: Awaited<ReturnType<typeof ourSteps>>): Promise<Step[]> {
  const world = await engine.world({ assignment: COURSE_ASSIGNMENT }, SEED);
  const build = await buildForDebugging(source, COURSE_ASSIGNMENT, world, folderWith());
  const stacks = (await runGdb(build, Array(2 * steps.length).fill([]))).map(({ stack }) => stack);
  const head = `${source.entry}:${findEntry(source.files[source.entry], 'c').line} find_highest_point`;
  const isLine = ([place, ...callers]: string[], index: number) => {
    const isBackFromCall =
      stacks[index - 1]?.length > callers.length + 1 && stacks[index - 1].at(-callers.length - 1) === place;
    return place !== undefined && !place.startsWith('gradient.c') && place !== head && !isBackFromCall;
  };
  const lines = stacks.flatMap((stack, index) => (isLine(stack, index) ? index : []));
  const printing = (index: number) =>
    Object.keys(steps[lines.indexOf(index)]?.numbers ?? {}).map(
      (each) => `printf "@value ${each} %.17g\\n", (double)(${each})`,
    );
  const printed = await runGdb(
    build,
    stacks.slice(0, lines.at(-1) + 1).map((_, index) => printing(index)),
  );
  return lines.map((index) => ({ place: stacks[index][0], numbers: printed[index]?.numbers }));
}

describe("stepping, beside gdb on gcc's build", () => {
  for (const name of ['recursion.c', 'heap.c', 'files/gradient_sol.c']) {
    it(`finds the same lines and values in ${name}`, async function () {
      if (process.platform !== 'linux' || !(await findProgram('gdb'))) this.skip();
      const ours = await ourSteps(name);
      const theirs = await gdbSteps(ours);
      assert.deepEqual(
        ours.steps.map(({ place }) => place),
        theirs.map(({ place }) => place),
      );
      assert.deepEqual(ours.steps, theirs);
      assert.ok(ours.steps.length > 40 && ours.steps.length < MAX_STEPS);
      assert.ok(ours.steps.flatMap(({ numbers }) => Object.keys(numbers)).length > 150);
    });
  }
});
