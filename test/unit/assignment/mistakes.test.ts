import assert from 'node:assert/strict';
import { parseAssignment } from '../../../src/assignment/load';
import { profileFileText } from '../../../src/assignment/profiles';
import { problemsOf, read } from './files';

/** Each file has one mistake, and « » stand around the text that is to be marked. */
const MISTAKES: [file: string, message: RegExp][] = [
  ['«»', /is empty/],
  ['«[»]', /The file must be settings in \{ \}/],
  ['{ "version": «2», "new": true }', /of version 2.*Update/],
  ['{ "version": «"1"» }', /must be the number 1/],
  ['{ "viewSize": «7»\n  "seeds": "1" }', /comma is missing after this/],
  ['{ "seeds": «"1, }»', /no closing double quote/],
  ['{ "size": 100«»', /closing \} is missing/],
  ['{ "terrain": [{ "step": "cone" }«}»', /doesn't match/],
  ['{} «{»}', /inside one pair/],
  ['{ «size»: 100 }', /need double quotes/],
  ['{ «“size”»: 100 }', /straight double quotes/],
  ["{ «'size'»: 100 }", /straight double quotes/],
  ['«#» note\n{}', /comment with \/\//],
  ['{ "size": 1,«500» }', /can't hold a comma/],
  ['{ "seeds": «"0-1,000"» }', /"1,000" is not one number\. Write 1000/],
  ['{ "seeds": «"0-9,999"» }', /Write 9999/],
  ['{ "size": «.5» }', /not a number/],
  ['{ "size": «NaN» }', /not a number/],
  ['«```json»\n{}\n```', /Markdown/],
  ['{ "title": «"\\u001b[31m"» }', /plain text on one line/],
  ['{ "terrain": [{ "step": "png", "file": «"maps\\new.png"» }] }', /with \/ and not \\ in a path/],
  ['{ "seeds": 0«-99» }', /ranges of seeds in double quotes/],
  ['{ "title": «"C:\\maps"» }', /backslash/],
  ['{ "size": 20,\n  «"size"»: 30 }', /"size" is set twice/],
  ['{ «"viewsize"»: 7 }', /Did you mean "viewSize"\?$/],
  ['{ «"view"»: 7 }', /Did you mean "viewSize"\?$/],
  ['{ «"__proto__"»: "hills" }', /not a setting here.*The choices are: .*profile, terrain/],
  ['{ "limits": { «"memory"»: 64 } }', /Did you mean "memoryMb"/],
  ['{ "size": { «"mn"»: 20, "max": 30 } }', /Did you mean "min"/],
  ['{ "platform": «"windows"» }', /not a platform. Did you mean "windows-mingw"/],
  ['{ "grading": { "rankBy": ["mean", «"wrost"»] } }', /Did you mean "worst"/],
  ['{ "terrain": [{ "step": «"normalize"» }] }', /not a step. Did you mean "normalise"/],
  ['{ "terrain": [{ "step": "blend", "with": [\n{ "step": "fbm", «"octave"»: 2 }] }] }', /Did you mean "octaves"/],
  ['{ "terrain": [{ "step": "terragenesis", "smoothness": «"very rough"» }] }', /Did you mean "very-rough"/],
  ['{ "terrain": [«{» "count": 2 }] }', /"step" is missing here. It must be one of: cone, /],
  ['{ "terrain": [{ «"type"»: "hills" }] }', /Did you mean "step"/],
  ['{ "terrain": [«"hills"»] }', /Item 1 of "terrain" must be a step such as/],
  ['{ «"terrain"»: [] }', /1 to 64 steps/],
  ['{ "terrain": [{ "step": "smooth", «"kernel"»: [1, 1] }] }', /odd number of weights/],
  ['{ "terrain": [{ "step": "clamp", "min": 5, "max": «4» }] }', /at least "min", which is 5/],
  ['{ "size": «2049» }', /from 8 to 2,048, but it is 2049/],
  ['{ "size": { "min": 20, "max": «1e9» } }', /from 8 to 2,048/],
  ['{ "size": { "min": 30, "max": «20» } }', /at least "min"/],
  ['{ "size": «10» }', /more than the cone's "plateauRadius" \(10\)/],
  ['{ "viewSize": «10» }', /must be odd/],
  ['{ "viewSize": «"11"» }', /but it is the text "11"/],
  ['{ "seeds": «100» }', /such as "0-99,250"/],
  ['{ "seeds": «"9-1"» }', /goes backwards/],
  ['{ "seeds": «"0-2000000000"» }', /The limit is 5,000,000/],
  ['{ "profile": «"hills"», "terrain": [{ "step": "cone" }] }', /not both/],
  ['{ "profile": "hills", «"cone"»: {} }', /only with the "course" and "competition"/],
  ['{ "grading": { "competition": { "rows": «50» } } }', /can't take "rows"/],
  ['{ "grading": { "bands": [{ "mean": 5, "points": «16» }] } }', /from 0 to 15/],
  [
    '{ "size": 2048, "terrain": [{ "step": "cone" },\n{ "step": «"smooth"», "passes": 100 }] }',
    /2,048 by 2,048 cells would take .* the limit is 2,000 million.*"smooth"/,
  ],
];

function placeOf(before: string) {
  const lines = before.split('\n');
  return [lines.length, lines.at(-1)!.length + 1];
}

describe('a mistake in the assignment file', () => {
  for (const [file, message] of MISTAKES) {
    it(`is marked in ${file.replaceAll('\n', ' ')}`, async () => {
      const [before, marked, after] = file.split(/[«»]/);
      const [problem, ...others] = await problemsOf(before + marked + after);
      assert.match(problem.message, message);
      const { line, column, endLine, endColumn } = problem;
      assert.deepEqual([line, column, endLine, endColumn], [...placeOf(before), ...placeOf(before + marked)]);
      assert.deepEqual(others, []);
      if (problem.replacement) await read(before + problem.replacement + after);
    });
  }

  it('is refused where the file is too long, too deep or has too many steps', async () => {
    const cones = Array(40).fill({ step: 'cone' });
    for (const [file, message] of [
      [`{ "title": "${'x'.repeat(250_000)}" }`, /limit is 250,000 characters/],
      ['['.repeat(100_000), /at most 32 deep/],
      ['[}'.repeat(100_000), /at most 32 deep/],
      [{ terrain: [...cones, { step: 'blend', with: cones }] }, /81 steps.*The limit is 64/],
    ] as const) {
      assert.match((await problemsOf(file))[0].message, message);
    }
  });

  it('is one of at most 20 that are told', async () => {
    const file = Object.fromEntries(Array.from({ length: 10_000 }, (_, index) => [`key${index}`, 0]));
    assert.equal((await problemsOf(file)).length, 20);
  });

  it('never makes the reader throw, wherever a character is lost or typing stops', async () => {
    const text = profileFileText('faults');
    for (let at = 0; at < text.length; at++) {
      for (const broken of [text.slice(0, at), text.slice(0, at) + text.slice(at + 1)]) {
        const { assignment, problems } = await parseAssignment(broken, '.');
        assert.equal(problems.length === 0, assignment !== undefined);
      }
    }
  });
});
