import type { BuildProblem } from '../../solver/build';
import { blankCommentsOnly } from '../../solver/comments';
import type { SolverSource, SourcePlace } from '../../solver/source';
import { NAME_HINTS } from './hints/names';
import type { HintClassification } from './hints/rule';
import { SCRIPT_HINTS } from './hints/script';
import { SYNTAX_HINTS } from './hints/syntax';
import { TYPE_HINTS } from './hints/types';
import { WARNING_HINTS } from './hints/warnings';

const RULES = { c: [...SYNTAX_HINTS, ...NAME_HINTS, ...TYPE_HINTS, ...WARNING_HINTS], script: SCRIPT_HINTS };
/** No person wrote a longer line, and the rules would be slow on it. */
const LONGEST_LINE = 400;

const uncommented = new WeakMap<SolverSource, Map<string, string[]>>();

/** What a common error or warning of a compiler means, for a beginner. */
export function readDiagnostic(
  { detail, place }: Pick<BuildProblem, 'detail' | 'place'>,
  source: SolverSource,
): (HintClassification & { hint: string }) | undefined {
  const said = detail.replace(/[‘’]/g, "'");
  const code = codeAt(place, source);
  for (const [says, hint, { line, at, ...meaning } = {}] of RULES[source.language]) {
    const match = says.exec(said);
    if (!match) continue;
    const matches = [match, line ? line.exec(code.line) : [], at ? at.exec(code.at) : []];
    if (matches.includes(null)) continue;
    const name = matches.flatMap((groups) => groups?.slice(1) ?? []).find(Boolean) ?? '';
    return { ...meaning, hint: hint.replaceAll('$1', () => name) };
  }
  return undefined;
}

function codeAt(place: SourcePlace | undefined, source: SolverSource): { line: string; at: string } {
  if (!place || !Object.hasOwn(source.files, place.file)) return { line: '', at: '' };
  const files = uncommented.get(source) ?? new Map<string, string[]>();
  const lines = files.get(place.file) ?? blankCommentsOnly(source.files[place.file]).split('\n');
  uncommented.set(source, files.set(place.file, lines));
  const text = (lines[place.line - 1] ?? '').slice(0, LONGEST_LINE);
  const words = new Set(text.match(/\w+/g));
  const macros = lines.filter((other) => words.has(/^\s*#\s*define\s+(\w+)/.exec(other)?.[1] ?? ''));
  return {
    line: [text, ...macros.map((macro) => macro.slice(0, LONGEST_LINE))].join('\n'),
    at: text.slice((place.column ?? 1) - 1),
  };
}
