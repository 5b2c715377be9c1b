import { lineAt } from '../text';
import { blankComments } from './comments';
import type { Language } from './source';

export const C_ENTRY_NAME = 'find_highest_point';
const SCRIPT_NAME = '(?:findHighestPoint|find_highest_point)';

const DEFINITIONS: Record<Language, RegExp> = {
  c: /\bfind_highest_point\s*\([^()]*\)\s*\{/,
  script: new RegExp(
    `(?<=\\bfunction\\s{1,9})${SCRIPT_NAME}\\b|\\b${SCRIPT_NAME}\\s*(?:=(?!=)|:|\\([^()]*\\)\\s*(?::[^=;{]{1,200})?\\{)`,
  ),
};

/** The language of a file that could be a solver. Headers and type declarations are not. */
export function languageOf(fileName: string): Language | undefined {
  if (/\.c$/i.test(fileName)) return 'c';
  return /(?<!\.d)\.[cm]?[jt]s$/i.test(fileName) ? 'script' : undefined;
}

/** Where a text defines the solver function. A prototype or a call does not count. */
export function findEntry(text: string, language: Language): { line: number } | undefined {
  if (!/find_highest_point|findHighestPoint/.test(text)) return undefined;
  const match = DEFINITIONS[language].exec(blankComments(text));
  return match ? { line: lineAt(text, match.index) } : undefined;
}

/** The course's gradient.c, under whatever name: it defines the oracle itself. */
export function isCourseHarness(text: string): boolean {
  return text.includes('generate_view') && /\bvoid\s+generate_view\s*\([^;{}]{0,1000}\)\s*\{/.test(blankComments(text));
}
