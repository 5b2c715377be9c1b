import assert from 'node:assert/strict';
import fs from 'node:fs';
import { contributes } from '../../../package.json';
import { PROFILE_NAMES } from '../../../src/assignment/profiles';
import { MAX_SEED_COUNT } from '../../../src/assignment/seeds';
import { packageFile } from '../../../src/paths';
import { PLATFORMS } from '../../../src/terrain/randomStream';

describe("The extension's manifest", () => {
  const settings = contributes.configuration.properties;
  const commands = contributes.commands.map(({ command }) => command);

  it("offers the engine's own choices and limits", () => {
    assert.deepEqual(settings['mountain.profile'].enum, PROFILE_NAMES);
    assert.deepEqual(settings['mountain.platform'].enum, PLATFORMS);
    assert.equal(settings['mountain.huntSeeds'].maximum, MAX_SEED_COUNT);
  });

  it('names only commands and files that exist', () => {
    const { steps } = contributes.walkthroughs[0];
    const linked = steps.flatMap(({ description }) => description.match(/(?<=command:)[\w.]+/g));
    const inMenus = Object.values(contributes.menus).flatMap((menu) => menu.map(({ command }) => command));
    for (const command of [...linked, ...inMenus]) assert.ok(commands.includes(command), command);
    for (const file of [...steps.map(({ media }) => media.markdown), contributes.jsonValidation[0].url]) {
      assert.ok(fs.existsSync(packageFile(file)), file);
    }
  });

  it('has each command, setting and colour in the docs', () => {
    const docs = fs.readFileSync(packageFile('docs', 'editor.md'), 'utf8');
    for (const name of [...commands, ...Object.keys(settings), ...contributes.colors.map(({ id }) => id)]) {
      assert.ok(docs.includes(`\`${name}\``), name);
    }
  });
});
