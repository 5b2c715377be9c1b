import type { BuildProblem } from '../../build';
import { blankComments } from '../../comments';
import { type SolverSource, textOfLine } from '../../source';

const FOLDED = /folded to constant array|folding it to a constant/;
const CONST_DECLARATION = /\bconst\b([^;(){}]*=[^;{}]*);/g;

/**
 * clang takes a const variable as the size of a global array or as a case, with a warning, and gcc refuses that.
 * Whatever else clang folds to a constant, gcc folds too.
 */
export function withConstantWarnings(problems: BuildProblem[], source: SolverSource): BuildProblem[] {
  if (!problems.some(({ detail }) => FOLDED.test(detail))) return problems;
  const code = Object.fromEntries(Object.entries(source.files).map(([file, text]) => [file, blankComments(text)]));
  const declarations = Array.from(Object.values(code).join('\n').matchAll(CONST_DECLARATION), (match) => match[1]);
  const constants: string[] = declarations.flatMap((text) => text.match(/\w+(?=\s*=)/g) ?? []);
  return problems.flatMap((problem): BuildProblem[] => {
    if (!FOLDED.test(problem.detail) || !problem.place) return [problem];
    const words = textOfLine(code, problem.place)?.match(/\w+\b(?!\s*=)/g);
    const name = words?.find((word) => constants.includes(word));
    return name ? [{ ...problem, code: 'gcc-differs', reason: 'not-constant', name }] : [];
  });
}
