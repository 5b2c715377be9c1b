import { type Node, parse, type Program } from 'acorn';
import { transform } from 'sucrase';
import { messageOf } from '../../../userError';
import { blankComments } from '../../comments';
import type { BuildProblem } from '../../build';

export interface ParsedScript {
  file: string;
  /** JavaScript, with every line where the student wrote it. */
  code: string;
  tree: Program;
}

const MODULE_SYNTAX = /(?<![.\w$])(?:import\s*[\w${*;]|export\s*[\w{*])/;

/** One file's syntax tree, or its first syntax error. */
export function parseScript(file: string, text: string): ParsedScript | BuildProblem {
  try {
    const code = toJavaScript(file, text.replace(/^#!/, '//'));
    const sourceType = isModule(code) ? 'module' : 'script';
    const options = { ecmaVersion: 2024, locations: true, preserveParens: true } as const;
    return { file, code, tree: parse(code, { ...options, sourceType }) };
  } catch (error) {
    const line = (error as { loc?: { line: number } }).loc?.line ?? 1;
    const detail = messageOf(error).replace(/ \(\d+:\d+\)$/, '');
    return { code: 'compile-error', severity: 'error', detail, place: { file, line } };
  }
}

function toJavaScript(file: string, text: string): string {
  if (/\.json$/i.test(file)) return `module.exports = ${text}`;
  if (!/\.[cm]?ts$/i.test(file)) return text;
  return transform(text, { transforms: ['typescript'], disableESTransforms: true }).code;
}

function isModule(code: string): boolean {
  // An import of a file for its effects alone is followed by a string, which blanking removes.
  return MODULE_SYNTAX.test(blankComments(code)) || /^[ \t]*import\s*['"]/m.test(code);
}

export function lineOf(node: Node): number {
  return node.loc?.start.line ?? 1;
}
