import fs from 'node:fs/promises';
import path from 'node:path';
import { promisify } from 'node:util';
import type { AsyncZipOptions, AsyncZippable, AsyncZippableFile } from 'fflate';
import type { Assignment } from '../assignment/assignment';
import { writeAtomically } from '../atomicWrite';
import type { Engine } from '../evaluation/engine';
import { packageFile, readResource } from '../paths';
import { messageOf, UserError } from '../userError';
import { acceptSolver } from './acceptSolver';
import { assess, type Grade, gradeOf } from './assess';
import { freshKey } from './competition';
import { peek } from './intake/archives';
import { itemOnDisk } from './intake/disk';
import { readWhole } from './intake/items';
import { OUTPUT_FILES, realPathOf } from './outFolder';
import { gradescopeResults } from './output/gradescopeResults';
import { AS_A_SECRET, keyFileText, parseKey, readKey } from './secretKey';
import { exists, readVersioned } from './storedFiles';

const ASSIGNMENT_FILE = 'assignment.json';
const ASSIGNMENT_FORMAT_VERSION = 1;
const SCRIPTS = ['setup.sh', 'run_autograder'];
const PROGRAM = ['package.json', 'LICENSE', 'dist', 'resources'];
/** The editor's and the competition site's files. */
const NOT_NEEDED = /^dist\/(webview|extension\.js|server|server\.js)$|^resources\/site$|\.map$/;
const UNIX_PROGRAM = { os: 3, attrs: 0o100755 * 0x10000 };

/**
 * Writes a Gradescope autograder. It holds the key, so it is for the lecturer alone. Without `keyFile` it keeps the key
 * of the autograder that it replaces, so that scores from before and after a change can stand on one leaderboard.
 */
export async function exportAutograder(assignment: Assignment, zipPath: string, keyFile?: string): Promise<void> {
  if (!/\.zip$/i.test(zipPath)) throw new UserError(`An autograder is a zip file, so ${zipPath} should end in .zip.`);
  const key = await chooseKey(zipPath, keyFile);
  const settings = JSON.stringify({ formatVersion: ASSIGNMENT_FORMAT_VERSION, assignment }, null, 2);
  const files: AsyncZippable = {
    [ASSIGNMENT_FILE]: Buffer.from(settings),
    [OUTPUT_FILES.key]: Buffer.from(keyFileText(key)),
  };
  for (const name of SCRIPTS) {
    const script = readResource('grading', name);
    files[name] = [Buffer.from(script.replaceAll('\r', '')), UNIX_PROGRAM];
  }
  for (const name of PROGRAM) await addFromPackage(name, files);

  const { zip } = await import('fflate');
  // Nearly all of it is the compiler, which a higher level would make a little smaller in several times the time.
  const bytes = await promisify<AsyncZippable, AsyncZipOptions, Uint8Array>(zip)(files, { level: 1 });
  try {
    await fs.mkdir(path.dirname(path.resolve(zipPath)), { recursive: true });
    await writeAtomically(zipPath, bytes, AS_A_SECRET);
  } catch (error) {
    throw new UserError(`The autograder can't be written to ${zipPath}: ${messageOf(error)}`);
  }
}

/** Throws if `zipPath` is some other file, which exporting would replace. */
export async function chooseKey(zipPath: string, keyFile?: string): Promise<string> {
  const earlierKey = (await exists(zipPath)) ? await keyOfAutograder(zipPath) : undefined;
  return keyFile === undefined ? (earlierKey ?? freshKey()) : readKey(keyFile);
}

async function keyOfAutograder(zipPath: string): Promise<string> {
  const items = await peek(await itemOnDisk(await realPathOf(zipPath)));
  const keyFile = items.find(({ name }) => name === OUTPUT_FILES.key);
  if (keyFile?.kind !== 'file' || !items.some(({ name }) => name === ASSIGNMENT_FILE)) {
    throw new UserError(`${zipPath} exists and is not an autograder. Choose another name, so that it is not lost.`);
  }
  return parseKey(await readWhole(keyFile), `in ${zipPath}`);
}

async function addFromPackage(name: string, files: Record<string, AsyncZippableFile>): Promise<void> {
  // vsce renames LICENSE in the package that it makes.
  const location =
    name === 'LICENSE' && !(await exists(packageFile(name))) ? packageFile('LICENSE.txt') : packageFile(name);
  if (NOT_NEEDED.test(name)) return;
  if ((await fs.stat(location)).isFile()) files[`mountain/${name}`] = await fs.readFile(location);
  else for (const child of await fs.readdir(location)) await addFromPackage(`${name}/${child}`, files);
}

/** Grades `root`/submission by the zip unpacked in `root`/source, writes `root`/results, and gives the flags. */
export async function runAutograder(engine: Engine, root: string, signal?: AbortSignal): Promise<string[]> {
  const settings = path.join(root, 'source', ASSIGNMENT_FILE);
  const { assignment } = (await readVersioned<{ assignment: Assignment }>(settings, ASSIGNMENT_FORMAT_VERSION)) ?? {};
  if (!assignment) throw new UserError(`${settings} is missing or damaged. Unpack an exported autograder there.`);
  const key = await readKey(path.join(root, 'source', OUTPUT_FILES.key));

  const folder = await itemOnDisk(path.resolve(root, 'submission'));
  // Never scripts: one could read the key.
  const accepted = await acceptSolver([{ ...folder, name: '' }], { viewSize: assignment.viewSize });
  const grade: Grade =
    accepted.status === 'found'
      ? gradeOf(await assess(engine, accepted.source, { assignment, key, signal }), assignment, accepted.remarks)
      : { ...accepted, findings: [] };

  await fs.mkdir(path.join(root, 'results'), { recursive: true });
  const results = gradescopeResults(grade, assignment.grading.rankBy);
  await writeAtomically(path.join(root, 'results', 'results.json'), `${JSON.stringify(results, null, 2)}\n`);
  return grade.marks?.flags ?? [];
}
