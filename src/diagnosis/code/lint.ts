import type { BuildProblem } from '../../solver/build';
import { blankComments } from '../../solver/comments';
import type { SolverSource } from '../../solver/source';
import { findDuplicates } from './duplicates';
import { findLostChanges } from './parameters';
import { findShadowing } from './shadowing';
import { tokensOf } from './tokens';

const MAX_WARNINGS = 20;
/** A larger file is a table of data, and reading it would delay the score. */
const MAX_CHARACTERS = 100_000;
const CONDITIONAL_CODE = /^[ \t]*#[ \t]*(?:else|elif)\b/m;
const MACRO = /^[ \t]*#[ \t]*define[ \t](?:\\\r?\n|.)*/gm;
const IMPURE_MACRO = /^[ \t]*#[ \t]*define[ \t]+(\w+)[ \t].*(?:\w\s*\(|\+\+|--)/gm;

/** Warnings for mistakes in C that the compilers let pass. The code must compile. */
export function lint({ language, files }: SolverSource): BuildProblem[] {
  if (language !== 'c') return [];
  const texts = Object.entries(files).filter(([, text]) => text.length <= MAX_CHARACTERS);
  const macros = new Set(
    texts.flatMap(([, text]) => Array.from(blankComments(text).matchAll(IMPURE_MACRO), ([, name]) => name)),
  );
  const namesInMacros = new Set(texts.flatMap(([, text]) => text.match(MACRO)?.join(' ').match(/\w+/g) ?? []));
  return texts.flatMap(([file, text]) => {
    // Both sides of an #else would be read as one program.
    if (CONDITIONAL_CODE.test(text)) return [];
    const tokens = tokensOf(text);
    const remarks = [
      ...findDuplicates(tokens, macros),
      ...findShadowing(tokens),
      ...findLostChanges(tokens, namesInMacros),
    ];
    return remarks.slice(0, MAX_WARNINGS).map(({ at: { line, column }, ...words }): BuildProblem => {
      return { code: 'compile-warning', severity: 'warning', ...words, place: { file, line, column } };
    });
  });
}
