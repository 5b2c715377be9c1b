import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { runNpm } from '../../scripts/lib/programs';
import {
  assertInstalled,
  assertInstallsInProject,
  assertServesCompetition,
  freshClone,
  newFolder,
  plainEnv,
  SET_UP_TIMEOUT_MS,
} from './support';

describe('the command, from a git URL', function () {
  this.timeout(SET_UP_TIMEOUT_MS);
  let gitUrl: string;

  before(() => {
    gitUrl = `git+${pathToFileURL(freshClone('origin'))}`;
  });

  it('works in a project', () => {
    assertInstallsInProject('from git', gitUrl);
  });

  it('works globally, and serves the competition', async () => {
    const prefix = newFolder('global');
    runNpm(['install', '--global', '--prefix', prefix, gitUrl], { cwd: prefix, env: plainEnv });
    const [modules, commands] = process.platform === 'win32' ? ['node_modules', ''] : ['lib/node_modules', 'bin'];
    await assertServesCompetition(assertInstalled(path.join(prefix, modules), path.join(prefix, commands)));
  });
});
