import path from 'node:path';
import { blankComments } from '../../comments';
import { C_ENTRY_NAME, findEntry } from '../../entry';
import type { BuildOptions, BuildProblem } from '../../build';
import { type SolverSource, textOfLine } from '../../source';
import { cFiles, DEEP_ROOT } from '../files';
import { parseCompilerOutput, undefinedSymbolProblem } from '../problems';
import * as commands from './commands';
import { withGccRewrites } from './gccRewrites';
import type { Llvm } from './llvm';
import { MemoryDisk } from './memoryDisk';

export interface CompileJob {
  source: SolverSource;
  options: BuildOptions;
  memoryMb: number;
}

/** A program as the linker wrote it. */
export interface LinkedSolver {
  wasm: Uint8Array;
  linkMap: string;
}

export interface LinkResult {
  /** Missing where the build failed. */
  linked?: LinkedSolver;
  problems: BuildProblem[];
}

interface BuildAttempt extends LinkResult {
  /** Declarations with which the build might go as it does under gcc. */
  betterPrelude?: string;
}

const USUAL_HEADERS = ['stdio', 'stdlib', 'string', 'math', 'time'].map((name) => `#include <${name}.h>\n`).join('');

/** Compiles and links a solver. Every variant of a build goes through here, so all run the same C. */
export function linkSolver(llvm: Llvm, job: CompileJob, flags: commands.ExtraFlags = {}): LinkResult {
  const attempt = (files: Record<string, string>): LinkResult => {
    const first = compileAndLink(llvm, job, flags, files, '');
    if (!first.betterPrelude) return first;
    const second = compileAndLink(llvm, job, flags, files, first.betterPrelude);
    // The first attempt's warnings name the missing declarations.
    return second.linked ? { ...second, problems: first.problems.filter((p) => p.severity === 'warning') } : second;
  };
  const plain = cFiles(job.source, job.options.viewSize);
  const rewritten = withGccRewrites(plain, job.options);

  const result = attempt(rewritten);
  const onRewrittenLines = result.problems.filter(
    ({ place }) => place && textOfLine(plain, place) !== textOfLine(rewritten, place),
  );
  // Errors must speak of the student's own text, and a rewrite must never be their cause.
  if (onRewrittenLines.some((problem) => problem.severity === 'error')) return attempt(plain);
  for (const { place } of onRewrittenLines) delete place?.column;
  return result;
}

function compileAndLink(
  llvm: Llvm,
  { source, options }: CompileJob,
  flags: commands.ExtraFlags,
  files: Record<string, string>,
  prelude: string,
): BuildAttempt {
  const disk = new MemoryDisk();
  for (const [name, text] of Object.entries(files)) disk.write(path.posix.join(DEEP_ROOT, name), text);
  disk.write(commands.PRELUDE_FILE, prelude);
  disk.prepareOutput(commands.OBJECT_FILE);
  disk.write(commands.IMPORTS_FILE, commands.importsText(flags));

  const compiled = llvm.run(commands.compileCommand(source.entry, options, flags), disk);
  const problems = parseCompilerOutput(compiled.output, source);
  if (!compiled.succeeded) {
    if (!problems.some((problem) => problem.severity === 'error')) problems.push(toolError(compiled.output));
    return { problems, betterPrelude: lateVoidFunctions(problems, source) };
  }

  const linked = llvm.run(commands.linkCommand(flags), disk);
  const namesAfter = (words: string): string[] => [
    ...new Set(Array.from(linked.output.matchAll(new RegExp(`${words}: (\\S+)`, 'g')), (match) => match[1])),
  ];
  const errors = namesAfter('undefined symbol').map((name) => undefinedSymbolProblem(name, source));
  const mismatched = namesAfter('function signature mismatch');
  if (mismatched.includes(C_ENTRY_NAME)) errors.push(wrongSignature(source));
  if (!linked.succeeded && errors.length === 0) errors.push(toolError(linked.output));
  if (errors.length > 0) return { problems: [...errors, ...problems] };
  const program = {
    wasm: disk.read(commands.PROGRAM_FILE),
    linkMap: Buffer.from(disk.read(commands.MAP_FILE)).toString(),
  };
  // WebAssembly traps on a call whose guessed signature is wrong, where the course's machines carry on.
  return { linked: program, problems, betterPrelude: mismatched.length > 0 ? prelude + USUAL_HEADERS : undefined };
}

/** gcc lets a void function be called above its definition, where clang sees conflicting types. */
function lateVoidFunctions(problems: BuildProblem[], source: SolverSource): string {
  const code = Object.values(source.files).map(blankComments).join('\n');
  const undeclared = problems.filter(({ detail }) => detail.startsWith('call to undeclared function'));
  return undeclared
    .filter(({ name }) => problems.some(({ detail }) => detail === `conflicting types for '${name}'`))
    .filter(({ name }) => new RegExp(`(?<!\\bstatic\\s+)\\bvoid\\s+${name}\\s*\\(`).test(code))
    .map(({ name }) => `void ${name}();\n`)
    .join('');
}

function toolError(output: string): BuildProblem {
  const detail = /error: (.*)/.exec(output)?.[1] ?? 'the compiler stopped without giving a reason';
  return { code: 'compile-error', severity: 'error', detail };
}

function wrongSignature({ entry, files }: SolverSource): BuildProblem {
  const place = { file: entry, line: findEntry(files[entry], 'c')?.line ?? 1 };
  const detail = 'find_highest_point must take no arguments and return a path_point';
  return { code: 'compile-error', severity: 'error', detail, place };
}
