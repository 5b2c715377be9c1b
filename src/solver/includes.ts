import path from 'node:path';
import { blankCommentsOnly } from './comments';
import type { Language } from './source';

/** The name in an `#include` or an import, and where it starts in the text. */
export interface IncludedName {
  name: string;
  index: number;
}

const REFERENCES: Record<Language, RegExp> = {
  c: /^[ \t]*#[ \t]*include[ \t]*["<]([^">\n]+)(?=[">])/gm,
  script: /\b(?:from|import|require)\s*(?:\(\s*)?["'](\.\.?\/[^"'\n]*)(?=["'])/g,
};

const SCRIPT_ENDINGS = ['.ts', '.mts', '.cts', '.js', '.mjs', '.cjs', '.json', '/index.ts', '/index.js'];

export function includesIn(text: string, language: Language): IncludedName[] {
  return [...blankCommentsOnly(text).matchAll(REFERENCES[language])].map((match) => ({
    name: match[1],
    index: match.index + match[0].length - match[1].length,
  }));
}

/** The files that `name` may mean when it is written in `from`, the likeliest first. */
export function candidatesFor(name: string, from: string, language: Language): string[] {
  const spelled = name.replaceAll('\\', '/');
  if (path.win32.isAbsolute(spelled)) return [path.posix.basename(spelled)];
  const beside = path.posix.join(path.posix.dirname(from), spelled);
  if (language === 'c') return [beside, path.posix.normalize(spelled)];
  // TypeScript has its users import "./x.js" to mean x.ts.
  return [beside, beside.replace(/\.([cm]?)js$/, '.$1ts'), ...SCRIPT_ENDINGS.map((ending) => beside + ending)];
}

/** Finds a name as Windows and macOS would, whatever its letter case. An exact match wins. */
export function matchName(name: string, names: readonly string[]): string | undefined {
  const folded = (text: string): string => text.normalize().toLowerCase();
  return names.includes(name) ? name : names.find((other) => folded(other) === folded(name));
}

/** The one of `files` that `name` means when it is written in `from`. */
export function resolveReference(
  name: string,
  from: string,
  language: Language,
  files: readonly string[],
): string | undefined {
  return candidatesFor(name, from, language)
    .map((candidate) => matchName(candidate, files))
    .find((file) => file !== undefined);
}
