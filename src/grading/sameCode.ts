import { sha256 } from '../digest';
import { readResource } from '../paths';
import { isCourseHeader } from '../solver/c/header';
import { blankCommentsOnly, mapLiterals } from '../solver/comments';
import type { SolverSource } from '../solver/source';
import { groupBy } from './groupBy';

/** Every other word is a name that a student could have chosen. */
const FIXED_WORDS = new Set(
  (
    'break case char const continue default define do double else enum float for function goto if int let long return ' +
    'short sizeof static struct switch typedef unsigned void while VIEW_RADIUS VIEW_SIZE abs declare_peak fabs ' +
    'generate_view path_point rand random sqrt'
  ).split(' '),
);
const TOKEN = /(?:\.|->)\s*[xy]\b|\d[\w.]*|[\p{L}\w$]+|\S/gu;
/** Two students who add less than this to the skeleton may well write the same. */
const MIN_OWN_TOKENS = 40;
const MAX_NAMED = 5;

interface Author {
  id: string;
  name: string;
  origins: string[];
  source?: SolverSource;
}

/** A flag for each student whose solver is another's but for names, comments and spacing. */
export function sameCodeFlags(students: readonly Author[]): Map<string, string> {
  const skeleton = tokensOf(readResource('kit', 'skeleton.c'));
  const flags = new Map<string, string>();
  for (const [fingerprint, group] of groupBy(students, ({ source }) => source && fingerprintOf(source, skeleton))) {
    for (const student of fingerprint ? group : []) {
      // The members of a team share one submission.
      const others = group.filter(({ origins }) => origins[0] !== student.origins[0]).map(({ name }) => name);
      if (others.length === 0) continue;
      const more = others.length > MAX_NAMED ? ` and ${others.length - MAX_NAMED} more` : '';
      const names = others.slice(0, MAX_NAMED).join(', ') + more;
      flags.set(student.id, `The same code as ${names}, apart from names, comments and spacing.`);
    }
  }
  return flags;
}

function fingerprintOf({ files }: SolverSource, skeleton: string[]): string | undefined {
  const own = Object.entries(files).flatMap(([name, text]) => (isCourseHeader(name) ? [] : [tokensOf(text)]));
  if (countBeyond(own.flat(), skeleton) < MIN_OWN_TOKENS) return undefined;
  return sha256(
    own
      .map((tokens) => tokens.join(' '))
      .sort()
      .join('\n'),
  );
}

function tokensOf(text: string): string[] {
  const withoutMessages = mapLiterals(blankCommentsOnly(text), (literal) => (literal.startsWith('"') ? '""' : literal));
  const code = withoutMessages.replace(/^[ \t]*#[ \t]*include.*/gm, '');
  return Array.from(code.matchAll(TOKEN), ([token]) =>
    /^[\p{L}_$]/u.test(token) && !FIXED_WORDS.has(token) ? 'name' : token.replace(/\s/g, ''),
  );
}

/** How many tokens are left when one is taken away for each of the skeleton's. */
function countBeyond(tokens: string[], skeleton: string[]): number {
  const given = groupBy(skeleton, (token) => token);
  return tokens.filter((token) => given.get(token)?.pop() === undefined).length;
}
