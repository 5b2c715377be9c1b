import assert from 'node:assert/strict';
import { spawnSync, type SpawnSyncOptions } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { ROOT, run, runNpm } from '../../scripts/lib/programs';
import { NO_OPTIMISING } from '../server/support/program';
import { ROSTER_FILE, solver, TestSite } from '../server/support/site';
import { folderWith } from '../support/folders';

/** For a step that installs the dependencies and builds. */
export const SET_UP_TIMEOUT_MS = 15 * 60_000;

export const SERVER_FILE = /^(dist\/server[./]|resources\/site\/)/;

const home = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'mountain-package-')));
after(() => fs.rmSync(home, { recursive: true, force: true, maxRetries: 5 }));

/** The packages are in npm's cache by now, and need not be asked about again. */
const QUIET_NPM = { npm_config_prefer_offline: 'true', npm_config_audit: 'false', npm_config_fund: 'false' };

/** The environment of a new terminal, without what `npm test` adds to it. */
export const plainEnv = Object.fromEntries(
  Object.entries({ ...process.env, ...QUIET_NPM }).filter(
    ([name]) => !/^(npm_(package|lifecycle)_|INIT_CWD|MOUNTAIN_(VSIX|TEST))/i.test(name),
  ),
);

export function newFolder(name: string): string {
  const folder = path.join(home, name);
  fs.mkdirSync(folder);
  return folder;
}

export function filesIn(folder: string): string[] {
  const names = fs.readdirSync(folder, { recursive: true, encoding: 'utf8' });
  return names
    .filter((name) => fs.statSync(path.join(folder, name)).isFile())
    .map((name) => name.replaceAll('\\', '/'));
}

/** A git repository with the working copy as its one commit: nothing installed, nothing built. */
export function freshClone(name: string): string {
  const folder = newFolder(name);
  for (const file of run('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard']).split('\0')) {
    if (file && fs.existsSync(path.join(ROOT, file))) fs.cpSync(path.join(ROOT, file), path.join(folder, file));
  }
  const settings = ['user.name=Test', 'user.email=test@example.com', 'commit.gpgsign=false'];
  for (const args of [['init'], ['add', '--all'], ['commit', '--no-verify', '--message=All']]) {
    run('git', [...settings.flatMap((setting) => ['-c', setting]), ...args], { cwd: folder });
  }
  return folder;
}

/** Runs an installed command on climber.c, in a student's folder far from the package. */
export function assertScoresClimber([program, ...args]: string[], options: SpawnSyncOptions = {}): void {
  const cwd = fs.mkdtempSync(path.join(home, 'my work é '));
  fs.copyFileSync(path.join(ROOT, 'test', 'fixtures', 'solvers', 'climber.c'), path.join(cwd, 'climber.c'));
  const result = spawnSync(program, [...args, 'eval', 'climber.c', '--json'], { ...options, cwd, encoding: 'utf8' });
  assert.equal(result.status, 1, result.error?.message ?? result.stderr + result.stdout);
  const { found, mean } = JSON.parse(result.stdout).summary;
  assert.deepEqual({ found, mean }, { found: 59, mean: 8877.51 });
}

/** What holds for the .vsix and the npm package alike, once unpacked in `folder`. */
export function assertShipsOnlyTheProduct(folder: string): void {
  const files = filesIn(folder);
  const product = /^(dist|docs|examples|media|resources)\/|^(package\.json|(readme|changelog)\.md|license(\.txt)?)$/i;
  assert.deepEqual(
    files.filter((name) => !product.test(name) || name.endsWith('.map')),
    [],
  );
  const resources = filesIn(path.join(ROOT, 'resources')).map((name) => `resources/${name}`);
  for (const name of resources) assert.ok(files.includes(name) || SERVER_FILE.test(name), name);
  assert.ok(files.some((name) => /^changelog\.md$/i.test(name)));
  for (const name of ['dist/THIRD-PARTY-LICENSES.txt', 'docs/findings.md']) assert.ok(files.includes(name), name);

  const secret = 'find_tip_of_cone';
  assert.ok(fs.readFileSync(path.join(ROOT, 'par', 'best-known.c')).includes(secret));
  assert.deepEqual(
    files.filter((name) => fs.readFileSync(path.join(folder, name)).includes(secret)),
    [],
  );
}

/** Runs the site of the package in `folder`, from the first start to a score on the leaderboard. */
export async function assertServesCompetition(folder: string): Promise<void> {
  const command = [process.execPath, NO_OPTIMISING, path.join(folder, 'dist', 'cli.js')];
  const site = new TestSite(folderWith({ [ROSTER_FILE]: 'name\nStudent One' }), { command });
  try {
    await site.start();
    const { state } = await site.students[0].enter(solver('strider.c'));
    assert.deepEqual([state.summary.seeds, (await site.board())[0].mean], [1000, state.summary.meanFound]);
    for (const url of ['/me', '/site.css', '/site.js', '/icon.svg']) await site.students[0].ok(url);
  } finally {
    await site.server.kill();
  }
}

/** Gives the package's folder. */
export function assertInstalled(modules: string, commands: string): string {
  const folder = path.join(modules, 'the-mountain');
  assert.deepEqual(
    fs.readdirSync(modules).filter((name) => !name.startsWith('.')),
    ['the-mountain'],
  );
  assertShipsOnlyTheProduct(folder);
  // On Windows the command is a batch file, which only a shell can start.
  if (process.platform === 'win32') assertScoresClimber([`"${path.join(commands, 'mountain.cmd')}"`], { shell: true });
  else assertScoresClimber([path.join(commands, 'mountain')]);
  return folder;
}

export function assertInstallsInProject(name: string, spec: string): string {
  const project = newFolder(name);
  fs.writeFileSync(path.join(project, 'package.json'), '{}');
  runNpm(['install', spec], { cwd: project, env: plainEnv });
  return assertInstalled(path.join(project, 'node_modules'), path.join(project, 'node_modules', '.bin'));
}
