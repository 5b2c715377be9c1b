import assert from 'node:assert/strict';
import fc from 'fast-check';
import { COURSE_ASSIGNMENT } from '../../../src/assignment/assignment';
import { createStream, type Platform } from '../../../src/terrain/randomStream';
import { printedBy, solverWith } from '../../support/c';
import { engine, requestFor, sourceOf } from '../../support/engine';
import { folderWith } from '../../support/folders';
import { buildKit, skipUnlessGcc } from '../native/support';

export const onPlatform = (platform: Platform) => ({ assignment: { ...COURSE_ASSIGNMENT, platform } });
export const including = (...names: string[]) => names.map((name) => `#include <${name}.h>\n`).join('');

/** Gives a function that draws a whole number under its limit. */
export const randomChoices = fc.noShrink(fc.noBias(fc.nat())).map((seed) => {
  const stream = createStream('linux-gcc', seed);
  return (limit: number) => stream.next() % limit;
});

/** Skips a test unless this machine has the course's C. */
export async function skipUnlessCourseGcc(test: Mocha.Context) {
  if (process.platform !== 'linux' || process.arch !== 'x64') test.skip();
  await skipUnlessGcc(test);
}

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
  if (platform !== 'linux-gcc') return;
  it('and gcc prints the same', async function () {
    await skipUnlessCourseGcc(this);
    const start = await buildKit(folderWith(), solver);
    assert.deepEqual(
      (await start('27')).split('~').slice(0, -1),
      cases.map(([, , printed]) => printed),
    );
  });
}

/** The warnings that gcc may differ, as the editor shows them while the student types. */
export async function differencesIn(text: string, platform: Platform = 'linux-gcc') {
  const findings = await engine.prepare(requestFor(sourceOf(text), onPlatform(platform)));
  return findings
    .filter(({ code }) => code === 'gcc-differs')
    .flatMap((finding) => [finding, ...(finding.related ?? [])].map(({ line }) => ({ ...finding, line })));
}
