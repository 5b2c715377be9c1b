import { parseCompilerOutput, undefinedSymbolProblem } from '../c/problems';
import type { BuildProblem } from '../solver';
import type { SolverSource } from '../source';
import type { Compiler } from './compiler';
import type { ToolResult } from './tools';

/** As GNU ld, lld and Apple's linker say it. */
const UNDEFINED_SYMBOL =
  /undefined reference to [`'‘]([\w$@]+)|undefined symbol: ([\w$]+)|"_([\w$]+)", referenced from/g;
const TELLING_LINE = /multiple definition|duplicate symbol|\berror\b/i;

/** What a compiler or linker had to say. A failure always gives at least one error. */
export function problemsOf(
  { succeeded, output }: ToolResult,
  source: SolverSource,
  compiler: Compiler,
): BuildProblem[] {
  const problems = parseCompilerOutput(output, source);
  const undefinedNames = new Set([...output.matchAll(UNDEFINED_SYMBOL)].map((match) => match.slice(1).join('')));
  problems.push(...[...undefinedNames].map((name) => undefinedSymbolProblem(name, source)));
  if (!succeeded && !problems.some(({ severity }) => severity === 'error')) {
    const lines = output.trim().split(/\r?\n/);
    const reason = lines.find((line) => TELLING_LINE.test(line)) ?? lines[0];
    const detail = `${compiler.name} could not build the solver${reason && `: ${reason.slice(0, 300)}`}`;
    problems.push({ code: 'compile-error', severity: 'error', detail });
  }
  return problems;
}
