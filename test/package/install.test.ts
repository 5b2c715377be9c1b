import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { runNpm } from '../../scripts/lib/programs';
import {
  assertScoresClimber,
  assertShipsOnlyTheProduct,
  freshClone,
  newFolder,
  plainEnv,
  SET_UP_TIMEOUT_MS,
} from './support';

function assertInstalled(modules: string, commands: string): void {
  const folder = path.join(modules, 'the-mountain');
  assert.deepEqual(
    fs.readdirSync(modules).filter((name) => !name.startsWith('.')),
    ['the-mountain'],
  );
  assertShipsOnlyTheProduct(folder);
  // On Windows the command is a batch file, which only a shell can start.
  if (process.platform === 'win32') assertScoresClimber([`"${path.join(commands, 'mountain.cmd')}"`], { shell: true });
  else assertScoresClimber([path.join(commands, 'mountain')]);
}

function installInProject(name: string, spec: string): void {
  const project = newFolder(name);
  fs.writeFileSync(path.join(project, 'package.json'), '{}');
  runNpm(['install', spec], { cwd: project, env: plainEnv });
  assertInstalled(path.join(project, 'node_modules'), path.join(project, 'node_modules', '.bin'));
}

describe('the command, installed elsewhere', function () {
  this.timeout(SET_UP_TIMEOUT_MS);
  let clone: string;
  let gitUrl: string;

  before(() => {
    clone = freshClone('origin');
    gitUrl = `git+${pathToFileURL(clone)}`;
  });

  it('works from `npm pack` in a fresh clone', () => {
    runNpm(['pack'], { cwd: clone, env: plainEnv });
    const tarball = fs.readdirSync(clone).find((name) => name.endsWith('.tgz'))!;
    installInProject('from pack', path.join(clone, tarball));
  });

  it('works from a git URL, in a project', () => {
    installInProject('from git', gitUrl);
  });

  it('works from a git URL, globally', () => {
    const prefix = newFolder('global');
    runNpm(['install', '--global', '--prefix', prefix, gitUrl], { cwd: prefix, env: plainEnv });
    if (process.platform === 'win32') assertInstalled(path.join(prefix, 'node_modules'), prefix);
    else assertInstalled(path.join(prefix, 'lib', 'node_modules'), path.join(prefix, 'bin'));
  });
});
