// Compiles a solver's .c files to objects: in one step, or through LLVM IR where that must be edited.
import path from 'node:path';
import { PLATFORM_TRAITS } from '../../../terrain/platforms';
import type { BuildOptions, BuildProblem } from '../../build';
import { compiledFiles, type SolverSource } from '../../source';
import { DEEP_ROOT } from '../files';
import { parseCompilerOutput } from '../problems';
import * as commands from './commands';
import { convertsToUnsigned, withProcessorArithmetic } from './irArithmetic';
import { withMatchingCalls } from './irCalls';
import type { Llvm, ToolResult } from './llvm';
import { MemoryDisk } from './memoryDisk';

export interface CompileJob {
  source: SolverSource;
  options: BuildOptions;
  memoryMb: number;
}

export interface Compiled {
  succeeded: boolean;
  problems: BuildProblem[];
  /** True where these objects, made in one step, would not behave as on the platform. */
  needsIr?: boolean;
}

/** With these, an argument of printf may be narrower or wider than its format says. */
const FORMAT_MISMATCH = /warning: (format specifies|field \w+ should have) type/;
const SIZE_FORMAT = /%[-+ #\d.*]*[zt][diouxX]/;
/** clang makes 0 of `int least = INFINITY`, and gcc the largest int. With a cast, clang gives no warning. */
const HUGE_CONSTANT_WARNING = /warning: implicit conversion of out of range value/;
const HUGE_CONSTANT = /\b(INFINITY|HUGE_VALF?|(FLT|DBL)_MAX|\d[.\d]*[eE]\+?[1-9]\d)/;
const CAST_OF_CONSTANT = /\b(int|long|short|unsigned|char|\w+_t)\s*\)[\s(-]*[A-Z\d]/;
/** LLVM's name for a call that does not match the function's definition. */
const CALL_MISMATCH = '_bitcast';
/** As where a pointer to malloc is kept. The two types are the same on the course's machines. */
const NARROW_SIZE_WARNING = /warning: incompatible function pointer types.*__s?size_t/;

/** These are all `long` on the course's machines, and not all here. */
const LONG = String.raw`'(?:unsigned long|long|(?:signed |unsigned )?(?:__)?(?:s?size_t|ptrdiff_t))(?: \*)?'`;
const FALSE_FORMAT_WARNING = new RegExp(`warning: format specifies type ${LONG}.* argument has type ${LONG}`);

export function diskWith(files: Record<string, string>, prelude: string): MemoryDisk {
  const disk = new MemoryDisk();
  for (const [name, text] of Object.entries(files)) disk.write(path.posix.join(DEEP_ROOT, name), text);
  disk.write(commands.PRELUDE_FILE, prelude);
  return disk;
}

/** Tells from the text alone that one step will not do, which saves trying it. */
export function startsWithIr({ source, options }: CompileJob, flags: commands.ExtraFlags): boolean {
  const isFused = PLATFORM_TRAITS[options.platform].processor === 'arm64';
  const text = Object.values(source.files).join('\n');
  const castsHugeConstant = HUGE_CONSTANT.test(text) && CAST_OF_CONSTANT.test(text);
  return isFused || flags.editIr !== undefined || SIZE_FORMAT.test(text) || castsHugeConstant;
}

export function compileDirectly(llvm: Llvm, job: CompileJob, flags: commands.ExtraFlags, disk: MemoryDisk): Compiled {
  const objects = compiledFiles(job.source).map((_, index) => commands.objectFile(index));
  const results = runFrontEnd(llvm, job, flags, disk, objects);
  const compiled = summarize(results, job.source);
  if (!compiled.succeeded) return compiled;
  const needsIr =
    results.some(({ output }) =>
      [FORMAT_MISMATCH, HUGE_CONSTANT_WARNING, NARROW_SIZE_WARNING].some((warning) => warning.test(output)),
    ) ||
    objects
      .map((name) => disk.read(name))
      .some((object) => object.includes(CALL_MISMATCH) || convertsToUnsigned(object));
  return { ...compiled, needsIr };
}

export function compileThroughIr(llvm: Llvm, job: CompileJob, flags: commands.ExtraFlags, disk: MemoryDisk): Compiled {
  const { source, options } = job;
  const files = compiledFiles(source);
  const irFiles = files.map((_, index) => `solver${index}.ll`);
  const results = runFrontEnd(llvm, job, flags, disk, irFiles);
  if (results.some(({ succeeded }) => !succeeded)) return summarize(results, source);

  const traits = PLATFORM_TRAITS[options.platform];
  const originals = irFiles.map((name) => withProcessorArithmetic(disk.read(name).toString(), traits.processor));
  const { modules, problems: mismatches } = withMatchingCalls(originals, traits.longBits, source);
  modules.forEach((ir, index) => {
    const object = commands.objectFile(index);
    disk.write(irFiles[index], flags.editIr?.(ir, files[index]) ?? ir);
    disk.prepareOutput(object);
    results.push(llvm.run(commands.irToObjectCommand(irFiles[index], object, options.platform, flags), disk));
  });
  const { succeeded, problems } = summarize(results, source);
  return { succeeded, problems: [...mismatches, ...problems] };
}

export function toolError(output: string): BuildProblem {
  const detail = /error: (.*)/.exec(output)?.[1] ?? 'the compiler stopped without giving a reason';
  return { code: 'compile-error', severity: 'error', detail };
}

function runFrontEnd(
  llvm: Llvm,
  { source, options: { platform } }: CompileJob,
  flags: commands.ExtraFlags,
  disk: MemoryDisk,
  outputs: string[],
): ToolResult[] {
  const lastArgumentFirst = PLATFORM_TRAITS[platform].compiler === 'gcc';
  return compiledFiles(source).map((file, index) => {
    disk.prepareOutput(outputs[index]);
    return llvm.run(commands.compileCommand(file, outputs[index], platform, flags), disk, { lastArgumentFirst });
  });
}

function summarize(results: ToolResult[], source: SolverSource): Compiled {
  // A header that several files include gives the same warning in each.
  const lines = new Set(results.flatMap(({ output }) => output.split('\n')));
  const output = [...lines]
    .filter((line) => !FALSE_FORMAT_WARNING.test(line) && !NARROW_SIZE_WARNING.test(line))
    .join('\n');
  const problems = parseCompilerOutput(output, source);
  const succeeded = results.every((result) => result.succeeded);
  if (!succeeded && !problems.some(({ severity }) => severity === 'error')) problems.push(toolError(output));
  return { succeeded, problems };
}
