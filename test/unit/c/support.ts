import assert from 'node:assert/strict';
import { COURSE_ASSIGNMENT } from '../../../src/assignment/assignment';
import type { Platform } from '../../../src/terrain/randomStream';
import { printedBy, solverWith } from '../../support/c';
import { folderWith } from '../../support/folders';
import { buildKit, skipUnlessGcc } from '../native/support';

export const onPlatform = (platform: Platform) => ({ assignment: { ...COURSE_ASSIGNMENT, platform } });
export const including = (...names: string[]) => names.map((name) => `#include <${name}.h>\n`).join('');

export type Case = [name: string, body: string, printed: string, above?: string];

/** A test for each case. They share one build, and on the course's platform gcc must print the same. */
export function itPrints(cases: Case[], platform: Platform = 'linux-gcc', below = '') {
  const functions = cases.map(([, body, , above = ''], index) => `${above}void case${index}(void) { ${body} }\n`);
  const calls = cases.map((_, index) => `case${index}(); putchar('~');`);
  const solver = solverWith(calls.join('\n'), functions.join('')) + below;
  let output: Promise<string> | undefined;
  cases.forEach(([name, , printed], index) => {
    it(name, async () => {
      output ??= printedBy(solver, { ...onPlatform(platform), unchecked: true });
      assert.equal((await output).split('~')[index], printed);
    });
  });
  if (platform !== 'linux-gcc' || process.platform !== 'linux' || process.arch !== 'x64') return;
  it('and gcc prints the same', async function () {
    await skipUnlessGcc(this);
    const start = await buildKit(folderWith(), solver);
    assert.deepEqual(
      (await start('27')).split('~').slice(0, -1),
      cases.map(([, , printed]) => printed),
    );
  });
}
