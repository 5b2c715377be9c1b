import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { COURSE_ASSIGNMENT } from '../../../src/assignment/assignment';
import { jsonSchema } from '../../../src/assignment/file/schema';
import { findAssignmentFile } from '../../../src/assignment/find';
import { loadAssignment } from '../../../src/assignment/load';
import { terrainOf } from '../../../src/assignment/profiles';
import { formatSeeds, parseSeeds } from '../../../src/assignment/seeds';
import { packageFile } from '../../../src/paths';
import { createWorld } from '../../../src/terrain/terrain';
import { read, useFolder } from './files';

describe('the assignment file', () => {
  const folder = useFolder();

  it("leaves everything the course's where it sets nothing", async () => {
    assert.deepEqual(await read({}), COURSE_ASSIGNMENT);
    assert.deepEqual(
      await read({ version: 1, $schema: 'x.json', limits: {}, size: { min: 100, max: 199 } }),
      COURSE_ASSIGNMENT,
    );
  });

  it('sets every part of an assignment', async () => {
    const limits = { calls: 500, steps: 20_000, seconds: 0.5, memoryMb: 32, outputKb: 4 };
    const common = { title: 'Géant <2>', platform: 'windows-mingw', viewSize: 7, limits };
    const marks = { bands: [{ mean: 12.5, points: 7.5 }], rankBy: ['mean'] };
    const rest = { landscapes: 50, seconds: 5 };
    const assignment = await read({
      ...common,
      terrain: [{ step: 'cone' }, { step: 'plateaus', count: 3 }],
      size: { min: 30, max: 40 },
      rows: 20,
      seeds: ['0-9', 27],
      grading: { ...marks, competition: { profile: 'island', ...rest } },
    });
    const steps = [
      { step: 'cone', height: 400 },
      { step: 'plateaus', count: 3, radius: 9 },
    ];
    assert.deepEqual(assignment, {
      ...common,
      profile: 'custom',
      terrain: { kind: 'recipe', recipe: { columns: { min: 30, max: 40 }, rows: { min: 20, max: 20 }, steps } },
      seeds: '0-9,27',
      grading: { ...marks, competition: { terrain: terrainOf('island'), ...rest } },
    });
  });

  it('keeps a changed course profile a cone, and holds the competition on that kind', async () => {
    const { terrain, grading } = await read({ size: 50, cone: { peakHeight: { min: 10, max: 20 }, plateaus: 0 } });
    const shape = { size: { min: 50, max: 50 }, peakHeight: { min: 10, max: 20 }, plateaus: 0, plateauRadius: 10 };
    assert.deepEqual(terrain, { kind: 'cone', shape });
    assert.deepEqual(grading.competition.terrain, terrain);
  });

  it('makes landscapes of the least and the greatest size', async () => {
    for (const [file, side] of [
      [{ size: 8, cone: { plateauRadius: 7 } }, 8],
      [{ size: 8, profile: 'eroded' }, 8],
      [{ size: 2048, profile: 'fractal' }, 2048],
    ] as const) {
      const { landscape } = createWorld((await read(file)).terrain, 'linux-gcc', 3);
      assert.deepEqual([landscape.width, landscape.height], [side, side]);
      assert.equal(Math.round(landscape.heightAt(landscape.peak.x, landscape.peak.y)), 400);
    }
  });

  it('reads the same however it was saved', async () => {
    const text = '// Année 2\r\n{\r\n\t"title": "Géant", /* odd */ "viewSize": 7.0,\r\n\t"seeds": [1, 2,],\r\n}\r\n';
    const utf16 = Buffer.from(`\ufeff${text}`, 'utf16le');
    const forms = [
      text,
      `\ufeff${text}`,
      text.replaceAll('\n', ''),
      Buffer.from(text, 'latin1'),
      utf16,
      Buffer.from(utf16).swap16(),
    ];
    for (const form of forms) {
      const assignment = await loadAssignment(folder.write('saved.json', form));
      assert.deepEqual(assignment, { ...COURSE_ASSIGNMENT, title: 'Géant', viewSize: 7, seeds: '1,2' });
    }
  });

  it('refuses a title in an unclear encoding, but not a comment', async () => {
    const windows1251 = '\xc3\xee\xf0\xe0';
    const saved = (text: string) => loadAssignment(folder.write('legacy.json', Buffer.from(text, 'latin1')));
    await assert.rejects(saved(`{\n"title": "${windows1251}" }`), /legacy\.json:2: .*Save the file as UTF-8/);
    assert.equal((await saved(`// ${windows1251}\n{ "title": "Ascensão" }`)).title, 'Ascensão');
  });

  it('names the file, line and column of each mistake', async () => {
    const file = folder.write('wrong.json', '{\r\n  "sedes": "1",\r\n  "profile": "ilsand"\r\n}');
    await assert.rejects(loadAssignment(file), {
      name: 'UserError',
      message:
        `${file}:2:3: "sedes" is not a setting here. Did you mean "seeds"?\n` +
        `${file}:3:14: "ilsand" is not a profile. Did you mean "island"?`,
    });
  });

  it('says why a file cannot be read', async () => {
    await assert.rejects(
      loadAssignment(path.join(folder.path, 'none.json')),
      /UserError: There is no file .*none\.json/,
    );
    await assert.rejects(loadAssignment(folder.path), /UserError: .* is a folder, not a file/);
    await assert.rejects(loadAssignment(folder.write('big.json', ' '.repeat(1_000_001))), /The limit is 1 MB/);
  });

  it('is found in a folder above, but not above the last one to search', async () => {
    const file = folder.write('course/mountain.json', '{}');
    const inner = path.dirname(folder.write('course/week/one/solver.c', ''));
    assert.equal(await findAssignmentFile(inner), file);
    assert.equal(await findAssignmentFile(inner, path.dirname(inner)), undefined);
  });
});

describe('the JSON schema', () => {
  it('is up to date: else run `npx tsx scripts/schema.ts`', () => {
    assert.deepEqual(
      JSON.parse(fs.readFileSync(packageFile('resources', 'mountain.schema.json'), 'utf8')),
      jsonSchema(),
    );
  });

  it('has help for every setting', () => {
    let settings = 0;
    JSON.stringify(jsonSchema(), (key, value) => {
      for (const [name, setting] of key === 'properties' ? Object.entries<any>(value) : []) {
        assert.ok(setting.description, name);
        settings++;
      }
      return value;
    });
    assert.ok(settings > 100);
  });
});

describe('a list of seeds', () => {
  it('keeps its order, and is written back in short', () => {
    assert.deepEqual(parseSeeds(' 7, 2 - 4,7'), [7, 2, 3, 4, 7]);
    assert.equal(formatSeeds([7, 2, 3, 4, 7]), '7,2-4,7');
  });
});

describe("the manual's assignment files", () => {
  it('are all valid', async () => {
    const pages = ['assignment.md', 'terrain.md'].map((name) => fs.readFileSync(packageFile('docs', name), 'utf8'));
    const examples = [...pages.join('').matchAll(/```jsonc\s([^`]*)```/g)].map(([, text]) => text);
    assert.ok(examples.length > 3);
    for (const text of examples.filter((example) => !example.includes('"png"'))) await read(text);
  });
});
