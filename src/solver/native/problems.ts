import { findName } from '../c/names';
import { parseCompilerOutput, undefinedSymbolProblem } from '../c/problems';
import type { BuildProblem } from '../build';
import type { SolverSource } from '../source';
import type { Compiler } from './compiler';
import type { ToolResult } from './tools';

/** As GNU ld, lld and Apple's linker say it. */
const UNDEFINED_SYMBOL =
  /undefined reference to [`'‘]([\w$@]+)|undefined symbol: ([\w$]+)|"_([\w$]+)", referenced from/g;
const DEFINED_TWICE = /(?:multiple definition of [`'‘]|duplicate symbol:? (?:'_)?)(\w+)/g;
const ERROR_LINE = /^(?!collect2).*(\bcannot\b|\berror\b)/i;

/** What a compiler or linker had to say. A failure always gives at least one error. */
export function problemsOf(
  { succeeded, output }: ToolResult,
  source: SolverSource,
  compiler: Compiler,
): BuildProblem[] {
  const problems = parseCompilerOutput(output, source);
  const undefinedNames = new Set([...output.matchAll(UNDEFINED_SYMBOL)].map((match) => match.slice(1).join('')));
  problems.push(...[...undefinedNames].map((name) => undefinedSymbolProblem(name, source)));
  const definedTwice = new Set([...output.matchAll(DEFINED_TWICE)].map((match) => match[1]));
  problems.push(
    ...[...definedTwice].map((name): BuildProblem => {
      const detail = `the course's gradient.c defines '${name}' too, so yours needs another name`;
      return { code: 'compile-error', severity: 'error', detail, name, place: findName(name, source, 'declaration') };
    }),
  );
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
  return (lines.find((line) => ERROR_LINE.test(line)) ?? lines[0]).slice(0, 300);
}
