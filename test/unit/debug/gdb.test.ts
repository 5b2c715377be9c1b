import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { COURSE_ASSIGNMENT } from '../../../src/assignment/assignment';
import { buildForDebugging } from '../../../src/kit/debugBuild';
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
    const globals = session.globals().filter((each) => each.file === file).flatMap((each) => session.variables(each, 0, 100));
    [...session.variables({ context }, 0, 100), ...globals].forEach(read);
    steps.push({ place: `${path.basename(file)}:${line} ${name}`, numbers });
  } while ((await session.move('stepIn')).reason !== 'end' && steps.length < MAX_STEPS);
  return { steps, source };
}

/** Takes as many steps in gdb, and prints the same expressions at each. */
async function gdbSteps({ steps, source }: Awaited<ReturnType<typeof ourSteps>>): Promise<Step[]> {
  const folder = folderWith();
  const world = await engine.world({ assignment: COURSE_ASSIGNMENT }, SEED);
  const { program, args, cwd } = await buildForDebugging(source, COURSE_ASSIGNMENT, world, folder);
  const start = ['skip -gfi gradient.c', 'skip -gfi *.S', 'break find_highest_point', 'run', 'delete'];
  const commands = steps.flatMap(({ numbers }) => [
    'echo @step\\n',
    'frame',
    ...Object.keys(numbers).map((expression) => `printf "@value ${expression} %.17g\\n", (double)(${expression})`),
    'step',
  ]);
  const script = path.join(folder, 'commands.gdb');
  fs.writeFileSync(script, ['set debug-file-directory', ...start, ...commands].join('\n'));
  // Where the two part, gdb ends at a name that it does not know, and the comparison shows where.
  const { stdout } = await run('gdb', ['--batch', '--nx', '-x', script, '--args', program, ...args], { cwd }).catch((error) => error);
  return String(stdout)
    .split('@step\n')
    .slice(1)
    .map((text) => {
      const [, name, file, line] = /^#0 +(?:0x\w+ in )?(\w+) \([^]*?\) at (.*):(\d+)$/m.exec(text)!;
      const values = [...text.matchAll(/^@value (.*) (\S+)$/gm)].map(([, expression, value]) => [expression, Number(value)]);
      return { place: `${path.basename(file)}:${line} ${name}`, numbers: Object.fromEntries(values) };
    });
}

describe("stepping, beside gdb on gcc's build", () => {
  for (const name of ['recursion.c', 'heap.c', 'files/gradient_sol.c']) {
    it(`finds the same lines and values in ${name}`, async function () {
      if (process.platform !== 'linux' || !(await findProgram('gdb'))) this.skip();
      const ours = await ourSteps(name);
      const theirs = await gdbSteps(ours);
      assert.deepEqual(ours.steps.map(({ place }) => place), theirs.map(({ place }) => place));
      assert.deepEqual(ours.steps, theirs);
      assert.ok(ours.steps.length > 40 && ours.steps.length < MAX_STEPS);
      assert.ok(ours.steps.flatMap(({ numbers }) => Object.keys(numbers)).length > 150);
    });
  }
});
