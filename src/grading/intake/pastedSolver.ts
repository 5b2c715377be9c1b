import { blankComments } from '../../solver/comments';
import { C_ENTRY_NAME } from '../../solver/entry';

/** A function, a variable or a type at the top level of a file. */
interface Declaration {
  start: number;
  end: number;
  /** What it declares. Empty for a type, which is always kept. */
  names: string[];
  code: string;
}

const PROVIDED = ['main', 'generate_view', 'declare_peak', 'print_view', 'rand', 'random', 'srand', 'srandom'];
/** The handout forbids these. Without their definitions, a solver that uses one is reported as usual. */
const FORBIDDEN = /^(matrix|landscape_(width|height|peak)|queries_made|user_path|print_matrix)$/;
const PREPROCESSOR_LINE = /^[ \t]*#(?:\\\n|.)*/gm;

/**
 * A solver that was pasted into the course's gradient.c, without the course's code. What the solver does not use becomes
 * spaces, so every line keeps its number.
 */
export function withoutHarness(text: string): string {
  const code = blankComments(text);
  const declarations = declarationsIn(code.replace(PREPROCESSOR_LINE, blank));
  const kept = new Set(declarations.filter(({ names }) => names.length === 0 || names.includes(C_ENTRY_NAME)));
  const candidates = declarations.filter(
    ({ names }) => !names.some((name) => PROVIDED.includes(name) || FORBIDDEN.test(name)),
  );
  const words = new Set<string>();
  const calls = new Set<string>();
  function keepWhatIsUsedIn(user: string): void {
    for (const { 1: word, 2: bracket } of user.matchAll(/(\w+)(\s*\()?/g)) (bracket ? calls : words).add(word);
    for (const other of candidates) {
      // A local variable may have the name of one of the course's functions, so only a call counts for those.
      const isUsed = (name: string): boolean => calls.has(name) || (words.has(name) && !usesTheLandscape(other));
      if (!kept.has(other) && other.names.some(isUsed)) kept.add(other);
    }
  }
  keepWhatIsUsedIn(code.match(PREPROCESSOR_LINE)?.join('\n') ?? '');
  // A Set's iterator also visits what is added on the way.
  for (const declaration of kept) keepWhatIsUsedIn(declaration.code);

  let result = '';
  let copied = 0;
  for (const { start, end } of declarations.filter((declaration) => !kept.has(declaration))) {
    const lines = text.slice(start, end).split('\n');
    result += text.slice(copied, start) + lines.map((line) => (/^\s*#/.test(line) ? line : '')).join('\n');
    copied = end;
  }
  result += text.slice(copied);
  // The starter kit's harness needs this header, and the bundled compiler does not have it.
  return calls.has('setjmp') ? result : result.replace(/^#include <setjmp\.h>/m, '');
}

function usesTheLandscape({ code }: Declaration): boolean {
  return code.split(/\W+/).some((word) => FORBIDDEN.test(word));
}

function blank(text: string): string {
  return text.replace(/[^\n]/g, ' ');
}

function declarationsIn(code: string): Declaration[] {
  const declarations: Declaration[] = [];
  let [start, depth, head] = [0, 0, ''];
  for (const { 0: token, index } of code.matchAll(/\w+|\S/g)) {
    if (head === '') start = index;
    if (/^[)\]}]$/.test(token)) depth--;
    if (depth === 0) head += ` ${token}`;
    if (/^[([{]$/.test(token)) depth++;
    if (depth > 0 || !(token === ';' || (token === '}' && head.endsWith(') { }')))) continue;
    declarations.push({ start, end: index + 1, names: namesIn(head), code: code.slice(start, index + 1) });
    [depth, head] = [0, ''];
  }
  return declarations;
}

/** `head` is a declaration with nothing inside its brackets, such as "int a [ ] = { } , b ;". */
function namesIn(head: string): string[] {
  if (/^ typedef |^ (struct|union|enum) (\w+ )?\{/.test(head)) return [];
  return head.split(',').flatMap((part) => /(\w+) *(?:[=[(;]|$)/.exec(part)?.[1] ?? []);
}
