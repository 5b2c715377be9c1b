import { parseCompilerOutput, undefinedSymbolProblem } from '../c/problems';
import type { BuildProblem } from '../solver';
import type { SolverSource } from '../source';
import type { Compiler } from './compiler';
import type { ToolResult } from './tools';

/** As GNU ld, lld and Apple's linker say it. */
const UNDEFINED_SYMBOL =
  /undefined reference to [`'‘]([\w$@]+)|undefined symbol: ([\w$]+)|"_([\w$]+)", referenced from/g;
const TELLING_LINE = /^(?!collect2).*(multiple definition|duplicate symbol|\bcannot\b|\berror\b)/i;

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
    const reason = tellingLine(output);
    const detail = `your compiler, ${compiler.name}, could not build the solver${reason && `: ${reason}`}`;
    problems.push({ code: 'compile-error', severity: 'error', detail });
  }
  return problems;
}

/** The line of a tool's output that is most likely to say why it failed. */
export function tellingLine(output: string): string {
  const lines = output.trim().split(/\r?\n/);
  return (lines.find((line) => TELLING_LINE.test(line)) ?? lines[0]).slice(0, 300);
}
