import fs from 'node:fs/promises';
import path from 'node:path';
import type { Assignment } from '../assignment/assignment';
import { cFiles } from '../solver/c/files';
import { gradientHeader, HEADER_NAME } from '../solver/c/header';
import { compile, executableName, findCompiler, libraryFlags } from '../solver/native/compiler';
import { problemsOf } from '../solver/native/problems';
import { bytesOf } from '../solver/native/protocol';
import { courseFlags, layOutSolver, lineDirective } from '../solver/native/workspace';
import type { SolverSource } from '../solver/source';
import { randMaxOf } from '../terrain/randomStream';
import type { StoredWorld } from '../terrain/terrain';
import { UserError } from '../userError';
import { storedHarness } from './harnessText';

/** A program to start, without a shell. */
export interface Launch {
  program: string;
  args: string[];
}

export interface DebugBuild extends Launch {
  /** The folder to start it in. */
  cwd: string;
}

const LANDSCAPE_FILE = 'landscape.bin';

/**
 * Builds a C solver in an empty `folder`, as a program that runs one seed as `single_run` does. Its debug information
 * names the student's own files, so their breakpoints hold. Rejects with a UserError where it can't be built.
 */
export async function buildForDebugging(
  source: SolverSource,
  assignment: Assignment,
  { seed, map, streamState }: StoredWorld,
  folder: string,
  signal?: AbortSignal,
): Promise<DebugBuild> {
  const compiler = await findCompiler();
  const files = cFiles(source, assignment.viewSize);
  for (const name of Object.keys(source.files)) {
    files[name] = lineDirective(path.resolve(source.folder, name)) + files[name];
  }
  const inputs = await layOutSolver(folder, { ...source, files }, randMaxOf(assignment.platform));

  const { width, height, peak, heights } = map;
  const outline = Int32Array.of(width, height, peak.x, peak.y, ...streamState);
  await fs.writeFile(path.join(folder, LANDSCAPE_FILE), [outline, heights].map(bytesOf));
  await fs.writeFile(path.join(folder, HEADER_NAME), gradientHeader(assignment.viewSize));
  await fs.writeFile(path.join(folder, 'gradient.c'), storedHarness(assignment, Math.max(width, height)));

  const program = executableName(compiler, 'gradient');
  const flags = [...courseFlags(compiler), '-g', 'gradient.c', ...inputs, ...libraryFlags(compiler), '-o', program];
  const result = await compile(compiler, flags, { folder, signal });
  const error = problemsOf(result, source, compiler).find(({ severity }) => severity === 'error');
  if (error) {
    const where = error.place ? `${error.place.file}, line ${error.place.line}: ` : '';
    throw new UserError(`${source.entry} could not be built for debugging. ${where}${error.detail}`);
  }
  return { program: path.join(folder, program), args: [String(seed), LANDSCAPE_FILE], cwd: folder };
}
