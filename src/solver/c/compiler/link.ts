import { C_ENTRY_NAME, findEntry } from '../../entry';
import type { BuildProblem } from '../../build';
import { compiledFiles, type SolverSource, textOfLine } from '../../source';
import { cFiles } from '../files';
import { definedInTwoFiles } from '../linkedFiles';
import { undefinedSymbolProblem } from '../problems';
import * as commands from './commands';
import { compileDirectly, type CompileJob, compileThroughIr, diskWith, startsWithIr, toolError } from './compile';
import { withGccRewrites } from './gccRewrites';
import type { Llvm } from './llvm';
import { narrowSizeWarnings, preludeForCompileErrors, preludeForLengths, preludeForLinkErrors } from './prelude';

export type { CompileJob };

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

/** One way to build. */
interface Plan {
  files: Record<string, string>;
  /** Text that comes before each .c file. */
  prelude: string;
  throughIr: boolean;
}

interface Attempt extends LinkResult {
  /** A plan with which the build might go as it does under gcc. */
  better?: Partial<Plan>;
}

const MAX_ATTEMPTS = 4;

/** Compiles and links a solver. Every variant of a build goes through here, so all run the same C. */
export function linkSolver(llvm: Llvm, job: CompileJob, flags: commands.ExtraFlags = {}): LinkResult {
  const plain = cFiles(job.source, job.options.viewSize);
  const rewritten = withGccRewrites(plain);
  const result = linkFiles(llvm, job, flags, rewritten);
  const onRewrittenLines = result.problems.filter(
    ({ place }) => place && textOfLine(plain, place) !== textOfLine(rewritten, place),
  );
  // Errors must speak of the student's own text, and a rewrite must never be their cause.
  if (onRewrittenLines.some((problem) => problem.severity === 'error')) return linkFiles(llvm, job, flags, plain);
  for (const { place } of onRewrittenLines) delete place?.column;
  return result;
}

/** Nearly every solver takes one attempt. */
function linkFiles(llvm: Llvm, job: CompileJob, flags: commands.ExtraFlags, files: Plan['files']): LinkResult {
  let plan: Plan = { files, prelude: '', throughIr: startsWithIr(job, flags) };
  const first = attempt(llvm, job, flags, plan);
  let last = first;
  for (let count = 1; last.better && count < MAX_ATTEMPTS; count++) {
    plan = { ...plan, ...last.better };
    last = attempt(llvm, job, flags, plan);
  }
  if (!last.linked || !plan.prelude) return last;
  // The prelude hides the warnings that name the missing declarations.
  const warnings = first.problems.filter(({ severity, code }) => severity === 'warning' && code !== 'gcc-differs');
  const differences = last.problems.filter(({ code }) => code === 'gcc-differs');
  return { ...last, problems: [...differences, ...narrowSizeWarnings(plan.prelude, job.source), ...warnings] };
}

function attempt(llvm: Llvm, job: CompileJob, flags: commands.ExtraFlags, plan: Plan): Attempt {
  const { source, options } = job;
  const withPrelude = (more: string): Attempt['better'] =>
    more && !plan.prelude.includes(more) ? { prelude: plan.prelude + more } : undefined;
  const disk = diskWith(plan.files, preludeForLengths(source) + plan.prelude);
  const { succeeded, problems, needsIr } = (plan.throughIr ? compileThroughIr : compileDirectly)(
    llvm,
    job,
    flags,
    disk,
  );
  if (!succeeded) return { problems, better: withPrelude(preludeForCompileErrors(problems, source)) };
  if (needsIr) return { problems, better: { throughIr: true } };

  disk.write(commands.IMPORTS_FILE, commands.importsText(flags));
  const linker = llvm.run(commands.linkCommand(compiledFiles(source).length, options.platform, flags), disk);
  const namesAfter = (words: string): string[] => [
    ...new Set(Array.from(linker.output.matchAll(new RegExp(`${words}: (\\S+)`, 'g')), (match) => match[1])),
  ];
  const mismatched = namesAfter('function signature mismatch');
  const errors = [
    ...namesAfter('undefined symbol').map((name) => undefinedSymbolProblem(name, source)),
    ...namesAfter('duplicate symbol').flatMap((name) => definedInTwoFiles(name, source) ?? []),
    ...(mismatched.includes(C_ENTRY_NAME) ? [wrongSignature(source)] : []),
  ];
  if (errors.length > 0) return { problems: [...errors, ...problems] };

  const clashing = [...mismatched, ...namesAfter('(?:duplicate symbol|symbol type mismatch)')];
  const better =
    withPrelude(preludeForLinkErrors(clashing, source)) ??
    (mismatched.length > 0 && !plan.throughIr ? { throughIr: true } : undefined);
  if (!linker.succeeded) return { problems: [toolError(linker.output), ...problems], better };
  const linked = { wasm: disk.read(commands.PROGRAM_FILE), linkMap: disk.read(commands.MAP_FILE).toString() };
  return { linked, problems, better };
}

function wrongSignature({ entry, files }: SolverSource): BuildProblem {
  const place = { file: entry, line: findEntry(files[entry], 'c')?.line ?? 1 };
  const detail = 'find_highest_point must take no arguments and return a path_point';
  return { code: 'compile-error', severity: 'error', detail, place };
}
