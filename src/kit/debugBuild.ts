import fs from 'node:fs/promises';
import path from 'node:path';
import type { Assignment } from '../assignment/assignment';
import { cFiles } from '../solver/c/files';
import { gradientHeader, HEADER_NAME } from '../solver/c/header';
import { compile, executableName, findCompiler, libraryFlags } from '../solver/native/compiler';
import { problemsOf } from '../solver/native/problems';
import { bytesOf, findProgram } from '../solver/native/tools';
import { courseFlags, layOutSolver, lineDirective } from '../solver/native/workspace';
import type { SolverSource } from '../solver/source';
import { randMaxOf } from '../terrain/randomStream';
import type { World } from '../terrain/terrain';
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
const ENTRY_FUNCTION = 'find_highest_point';

/**
 * Builds a program in `folder` that runs one seed, as `single_run` does. Its debug information names the student's
 * own files, so their breakpoints hold. Rejects with a UserError where it can't be built.
 */
export async function buildForDebugging(
  source: SolverSource,
  assignment: Assignment,
  { seed, landscape, stream }: World & { seed: number },
  folder: string,
  signal?: AbortSignal,
): Promise<DebugBuild> {
  if (source.language !== 'c') throw new UserError(`Only a C solver can be debugged this way, not ${source.entry}.`);
  const compiler = await findCompiler();
  const files = cFiles(source, assignment.viewSize);
  for (const name of Object.keys(source.files)) {
    files[name] = lineDirective(path.resolve(source.folder, name)) + files[name];
  }
  // A header from an earlier build must not stand in for one that is now missing.
  await fs.rm(path.join(folder, 'solver'), { recursive: true, force: true });
  const inputs = await layOutSolver(folder, { ...source, files }, randMaxOf(assignment.platform));

  const { width, height, peak, heights } = landscape.toMap();
  const outline = Int32Array.of(width, height, peak.x, peak.y, ...stream.state());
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

/** gdb or lldb, set to stop at the start of the solver. Start it in `build.cwd`. Rejects with what to install. */
export async function findTerminalDebugger(build: Launch, env: NodeJS.ProcessEnv = process.env): Promise<Launch> {
  const debuggee = [build.program, ...build.args];
  const argsFor = {
    gdb: ['--quiet', '-ex', `break ${ENTRY_FUNCTION}`, '-ex', 'run', '--args', ...debuggee],
    lldb: ['-o', `breakpoint set --name ${ENTRY_FUNCTION}`, '-o', 'run', '--', ...debuggee],
  };
  // On macOS gdb works only after it has been signed by hand.
  for (const name of process.platform === 'darwin' ? (['lldb', 'gdb'] as const) : (['gdb', 'lldb'] as const)) {
    const program = await findProgram(name, env);
    if (program) return { program, args: argsFor[name] };
  }
  throw new UserError(
    'No C debugger was found. Install the CodeLLDB extension, which brings its own, or install gdb or lldb and add it to PATH.',
  );
}
