import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { runNpm } from '../../scripts/lib/programs';
import {
  assertInstalled,
  assertInstallsInProject,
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

  it('works globally', () => {
    const prefix = newFolder('global');
    runNpm(['install', '--global', '--prefix', prefix, gitUrl], { cwd: prefix, env: plainEnv });
    if (process.platform === 'win32') assertInstalled(path.join(prefix, 'node_modules'), prefix);
    else assertInstalled(path.join(prefix, 'lib', 'node_modules'), path.join(prefix, 'bin'));
  });
});
