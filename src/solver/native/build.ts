import fs from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import { randMaxOf } from '../../terrain/randomStream';
import { EXTRA_CLANG_WARNINGS } from '../c/compiler/commands';
import { boundViewParameters } from '../c/compiler/gccRewrites';
import { cFiles } from '../c/files';
import { definedInTwoFiles } from '../c/linkedFiles';
import { findName } from '../c/names';
import { clashesWithHarness, sourceFileOf } from '../c/problems';
import type { Build, BuildOptions } from '../build';
import type { SolverSource } from '../source';
import type { Executable, NativeArtifact } from './artifact';
import { annotate, type AnnotatedAssembly, SHARED_PREFIX } from './assembly';
import { compile, type Compiler, executableName, findCompiler, libraryFlags } from './compiler';
import { compileHarness, type Harness, HARNESS_OBJECT, harnessFor } from './harness';
import { problemsOf } from './problems';
import type { ToolResult } from './tools';
import { courseFlags, writeSolver } from './workspace';

/** Line numbers, in the one form that every compiler can write. They change no instruction. */
const LINE_FLAGS = ['-gdwarf-4', '-g1'];
const CHECK_FLAGS = ['-fsanitize=bounds', '-fsanitize-coverage=trace-pc', '-w'];
/** clang's bounds would also add a check that can only crash. */
const CLANG_CHECK_FLAGS = ['-fno-sanitize=local-bounds', '-fno-sanitize-trap=all'];
const SHARED_TWICE = new RegExp(`(?:multiple definition|duplicate symbol).*?${SHARED_PREFIX}(\\w+)`, 'g');
const KEEPS_STATE = /rand48$|^strtok$|alloc$/;

type Program = AnnotatedAssembly & { file: string };

interface Job {
  source: SolverSource;
  options: BuildOptions;
  compiler: Compiler;
  harness: Harness;
  folder: string;
  signal?: AbortSignal;
}

/** Builds with gcc or clang from PATH. Rejects with a UserError where there is none. */
export async function buildNative(
  source: SolverSource,
  options: BuildOptions,
  signal?: AbortSignal,
): Promise<Build<NativeArtifact>> {
  const compiler = await findCompiler();
  const harness = harnessFor(options, compiler.isForWindows);
  const folder = await fs.mkdtemp(path.join(os.tmpdir(), 'mountain-'));
  let build: Build<NativeArtifact> | undefined;
  try {
    return (build = await buildIn({ source, options, compiler, harness, folder, signal }));
  } finally {
    if (!build?.artifact) await discardNative({ folder });
  }
}

export async function discardNative({ folder }: Pick<NativeArtifact, 'folder'>): Promise<void> {
  // Windows keeps an executable locked for a moment after it has ended.
  await fs.rm(folder, { recursive: true, force: true, maxRetries: 5 });
}

async function buildIn(job: Job): Promise<Build<NativeArtifact>> {
  const { source, options, compiler, harness, folder, signal } = job;
  const files = cFiles(source, options.viewSize);
  const boundFiles = Object.fromEntries(Object.entries(files).map(([name, text]) => [name, boundViewParameters(text)]));
  const checkFlags = [...CHECK_FLAGS, ...(compiler.family === 'clang' ? CLANG_CHECK_FLAGS : [])];
  const warningFlags = ['-Wall', ...(compiler.family === 'clang' ? EXTRA_CLANG_WARNINGS : [])];

  const harnessIsReady = compileHarness(compiler, harness, { folder, signal });
  const steps = [
    buildVariant(job, 'plain', files, warningFlags, harnessIsReady),
    buildVariant(job, 'checked', boundFiles, checkFlags, harnessIsReady),
    harnessIsReady,
  ] as const;
  // No compiler may still be writing when a failure has the folder removed.
  await Promise.allSettled(steps);
  const [plain, checked] = await Promise.all(steps);

  const duplicates = new Set(Array.from(plain.result.output.matchAll(SHARED_TWICE), ([, name]) => name));
  const errors = [...duplicates].flatMap((name) => definedInTwoFiles(name, source) ?? []);
  const problems = errors.length > 0 ? errors : problemsOf(plain.result, source, compiler);
  if (!plain.program) return { problems };
  const executableOf = ({ file, frames }: Program): Executable => ({
    file,
    frames,
    canRestart: !compiler.isForWindows,
  });
  const { variables, exported, imported } = plain.program;
  const artifact: NativeArtifact = {
    kind: 'native',
    folder,
    viewSize: options.viewSize,
    plain: executableOf(plain.program),
    checked: checked.program && executableOf(checked.program),
    variables: variables.map((name) => ({ name, place: findName(name, source, 'declaration') })),
    hasLibraryState: imported.some((name) => KEEPS_STATE.test(name)),
  };
  return { artifact, problems: [...problems, ...clashesWithHarness(exported, source)] };
}

/** Compiles to assembly, annotates that, and links it with the harness. */
async function buildVariant(
  { source, options, compiler, harness, folder: parent, signal }: Job,
  name: string,
  files: Record<string, string>,
  extraFlags: string[],
  harnessIsReady: Promise<void>,
): Promise<{ result: ToolResult; program?: Program }> {
  const folder = path.join(parent, name);
  const { includeFlags, inputs } = await writeSolver(folder, { ...source, files }, randMaxOf(options.platform));
  const flags = [...courseFlags(compiler), ...LINE_FLAGS, ...extraFlags, '-fno-common', ...includeFlags];
  const compiled = await compile(compiler, [...flags, '-S', ...inputs], { folder, signal });
  if (!compiled.succeeded) return { result: compiled };

  const assemblyFiles = inputs.map((input) => `${path.posix.parse(input).name}.s`);
  // Latin-1 keeps every byte as it is.
  const assemblies = await Promise.all(assemblyFiles.map((file) => fs.readFile(path.join(folder, file), 'latin1')));
  const annotated = annotate(assemblies, compiler, harness.hooks, (recorded) => sourceFileOf(recorded, source));
  const writes = assemblyFiles.map((file, index) =>
    fs.writeFile(path.join(folder, file), annotated.texts[index], 'latin1'),
  );
  await Promise.all([...writes, harnessIsReady]);

  const program = executableName(compiler, 'mountain-solver');
  // A solver that reads past its view may meet a return address. A low one passes for a height of 0, not for a peak.
  const placement = compiler.hasOptionalPie ? ['-no-pie'] : [];
  const linkFlags = [`../${HARNESS_OBJECT}`, ...assemblyFiles, ...placement, ...libraryFlags(compiler), '-o', program];
  const { succeeded, output } = await compile(compiler, linkFlags, { folder, signal });
  const result = { succeeded, output: compiled.output + (succeeded ? '' : output) };
  return { result, program: succeeded ? { ...annotated, file: path.join(folder, program) } : undefined };
}
