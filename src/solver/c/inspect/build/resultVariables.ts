// A struct variable that is returned is built where the caller wants it, and a hidden first parameter points there.
// clang leaves such a variable out of the debug information where its declaration comes after a branch.
import { blankComments } from '../../../comments';
import type { SolverSource } from '../../../source';
import type { DebugFunction } from '../debugInfo';

const DECLARATION = /^ *#dbg_declare\(ptr %0,.*\n/gm;

export function lacksResultVariable(
  { file, line, endLine, variables, unit }: DebugFunction,
  { files }: SolverSource,
): boolean {
  const code = blankComments(files[file])
    .split('\n')
    .slice(line - 1, endLine)
    .join('\n');
  const known = [...variables, ...unit.globals].map(({ name }) => name);
  const returned = Array.from(code.matchAll(/\breturn\b[\s(]*([A-Za-z_]\w*)[\s)]*;/g), ([, name]) => name);
  return returned.some((name) => !known.includes(name) && !/^(true|false|[A-Z_\d]+)$/.test(name));
}

/** Moves those declarations to the start of their functions, which changes no instruction. */
export function declareResultsFirst(ir: string): string {
  return ir.replace(/^(define [^(\n]*\(ptr [^%\n]*sret\(.*\n)([^]*?^\})/gm, (_, head: string, body: string) => {
    return head + (body.match(DECLARATION) ?? []).join('') + body.replace(DECLARATION, '');
  });
}
