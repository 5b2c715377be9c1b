import path from 'node:path';
import { lineAt } from '../../../text';
import { blankComments } from '../../comments';
import { C_ENTRY_NAME, findEntry } from '../../entry';
import type { Build, BuildOptions, BuildProblem } from '../../build';
import { type SolverSource, type SourcePlace, textOfLine } from '../../source';
import { type CArtifact, STACK_BYTES, type StoredVariable } from '../artifact';
import { cFiles, DEEP_ROOT } from '../files';
import { findName } from '../names';
import { clashesWithHarness, parseCompilerOutput, sourceFileOf, undefinedSymbolProblem } from '../problems';
import { instrument } from '../wasm/instrument';
import * as commands from './commands';
import { withGccRewrites } from './gccRewrites';
import type { Llvm } from './llvm';
import { MemoryDisk } from './memoryDisk';

export interface CompileJob {
  source: SolverSource;
  options: BuildOptions;
  memoryMb: number;
}

interface BuildAttempt {
  /** Set where it compiled and linked. */
  disk?: MemoryDisk;
  problems: BuildProblem[];
  /** Declarations with which the build might go as it does under gcc. */
  betterPrelude?: string;
}

const USUAL_HEADERS = ['stdio', 'stdlib', 'string', 'math', 'time'].map((name) => `#include <${name}.h>\n`).join('');

export function buildC(llvm: Llvm, { source, options, memoryMb }: CompileJob): Build<CArtifact> {
  const attempt = (files: Record<string, string>): BuildAttempt => {
    const first = compileAndLink(llvm, source, files, options, '');
    if (!first.betterPrelude) return first;
    const second = compileAndLink(llvm, source, files, options, first.betterPrelude);
    // The first attempt's warnings name the missing declarations.
    return second.disk ? { ...second, problems: first.problems.filter((p) => p.severity === 'warning') } : second;
  };
  const plain = cFiles(source, options.viewSize);
  const rewritten = withGccRewrites(plain, options);

  let { disk, problems } = attempt(rewritten);
  const onRewrittenLines = problems.filter(
    ({ place }) => place && textOfLine(plain, place) !== textOfLine(rewritten, place),
  );
  // Errors must speak of the student's own text, and a rewrite must never be their cause.
  if (onRewrittenLines.some((problem) => problem.severity === 'error')) ({ disk, problems } = attempt(plain));
  else for (const { place } of onRewrittenLines) delete place?.column;
  if (!disk) return { problems };

  const linked = disk.read(commands.PROGRAM_FILE);
  const { bytes, codeMap, memoryBytes } = instrument(linked, memoryMb, (file) => sourceFileOf(file, source));
  const module = new WebAssembly.Module(bytes);
  const variables = variablesIn(Buffer.from(disk.read(commands.MAP_FILE)).toString(), source);
  const artifact: CArtifact = {
    kind: 'c',
    module,
    viewSize: options.viewSize,
    codeMap,
    variables,
    staticBytes: memoryBytes - STACK_BYTES,
  };
  const defined = WebAssembly.Module.exports(module).map(({ name }) => name);
  return { artifact, problems: [...problems, ...clashesWithHarness(defined, source)] };
}

function compileAndLink(
  llvm: Llvm,
  source: SolverSource,
  files: Record<string, string>,
  options: BuildOptions,
  prelude: string,
): BuildAttempt {
  const disk = new MemoryDisk();
  for (const [name, text] of Object.entries(files)) disk.write(path.posix.join(DEEP_ROOT, name), text);
  disk.write(commands.PRELUDE_FILE, prelude);
  disk.prepareOutput(commands.OBJECT_FILE);
  disk.write(commands.IMPORTS_FILE, commands.IMPORTS_TEXT);

  const compiled = llvm.run(commands.compileCommand(source.entry, options.randMax), disk);
  const problems = parseCompilerOutput(compiled.output, source);
  if (!compiled.succeeded) {
    if (!problems.some((problem) => problem.severity === 'error')) problems.push(toolError(compiled.output));
    return { problems, betterPrelude: lateVoidFunctions(problems, source) };
  }

  const linked = llvm.run(commands.linkCommand(), disk);
  const namesAfter = (words: string): string[] => [
    ...new Set(Array.from(linked.output.matchAll(new RegExp(`${words}: (\\S+)`, 'g')), (match) => match[1])),
  ];
  const errors = namesAfter('undefined symbol').map((name) => undefinedSymbolProblem(name, source));
  const mismatched = namesAfter('function signature mismatch');
  if (mismatched.includes(C_ENTRY_NAME)) errors.push(wrongSignature(source));
  if (!linked.succeeded && errors.length === 0) errors.push(toolError(linked.output));
  if (errors.length > 0) return { problems: [...errors, ...problems] };
  // WebAssembly traps on a call whose guessed signature is wrong, where the course's machines carry on.
  return { disk, problems, betterPrelude: mismatched.length > 0 ? prelude + USUAL_HEADERS : undefined };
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

/** The solver's globals and statics, from the linker's map. A static is listed as function.variable. */
function variablesIn(linkMap: string, source: SolverSource): StoredVariable[] {
  const rows =
    /^ *([\da-f]+) +[\da-f]+ +([\da-f]+) +\/solver\.o:\(\.(?:bss|data)\.(?:(\w+)\.)?([A-Za-z_]\w*)(?:\.\d+)?\)$/gm;
  return Array.from(linkMap.matchAll(rows), ([, address, size, owner, name]) => ({
    name,
    place: owner ? staticPlace(owner, name, source) : findName(name, source, 'declaration'),
    address: parseInt(address, 16),
    size: parseInt(size, 16),
  }));
}

function staticPlace(owner: string, name: string, source: SolverSource): SourcePlace | undefined {
  const declaration = new RegExp(`\\b${owner}\\s*\\([^;{]*\\{[^]*?\\bstatic\\b[^;]*?\\b${name}\\b`);
  for (const [file, text] of Object.entries(source.files)) {
    const match = declaration.exec(blankComments(text));
    if (match) return { file, line: lineAt(text, match.index + match[0].length) };
  }
  return undefined;
}
