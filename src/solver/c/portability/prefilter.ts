// A syntax tree costs one more run of the compiler. These look at the text to see that most solvers need none.
// They may say yes wrongly, and must not say no wrongly. `code` has no comments or strings.

const WORD = /[A-Za-z_]\w*/g;
const RANDOM_FUNCTIONS = ['rand', 'rand_r', 'random', 'drand48', 'lrand48', 'mrand48'];
const MACRO = /^[ \t]*#[ \t]*define[ \t]+(\w+)((?:\\\n|.)*)/gm;

export function mayDependOnPointerSize(code: string): boolean {
  const hasPointerToPointer = /\*\s*\*|\w\s*\*\s*\w+\s*\[[^\]]*\]\s*[;=,)]|\btypedef\b[^;]*\*/.test(code);
  if (hasPointerToPointer && /\b(sizeof|\w+alloc|mem\w+)\b/.test(code)) return true;
  // A name after a star, or an array among parameters.
  const pointers = new Set(
    Array.from(
      code.matchAll(/\*\s*(?:const\s+)?(\w+)|\w\s+(\w+)\s*(?:\[[^\]]*\]\s*)+[,)]/g),
      (match) => match[1] ?? match[2],
    ),
  );
  const macros = Array.from(code.matchAll(MACRO), ([, , body]) => body);
  return (
    macros.some((body) => body.includes('sizeof')) ||
    Array.from(code.matchAll(/\bsizeof\b\s*(\([^()]*\)?|[^;,)/]*)/g)).some(
      ([, operand]) => /\*\s*\)|&/.test(operand) || (operand.match(WORD) ?? []).some((word) => pointers.has(word)),
    )
  );
}

/** Looks for a statement with a call and an operator, in which something else may depend on that call. */
export function mayDependOnOrder(code: string, functions: string[], globals: string[]): boolean {
  const own = new Set(functions);
  const macros = Array.from(code.matchAll(MACRO), ([, name, body]) => ({ name, words: body.match(WORD) ?? [], body }));
  const isCall = (word: string): boolean => own.has(word) || RANDOM_FUNCTIONS.includes(word);
  // A macro may hide a call, a variable or an operator.
  const hiding = new Set(
    macros.filter(({ words }) => words.some((word) => !/^[A-Z_\d]+$/.test(word))).map(({ name }) => name),
  );
  return code.split(/[;{}]|&&|\|\|/).some((statement) => {
    const words = statement.match(WORD) ?? [];
    const calls = words.filter(isCall);
    const hidden = words.filter((word) => hiding.has(word));
    if (hidden.length > 0 && calls.length + hidden.length > 1) return true;
    if (calls.length === 0 || !/[-+*|^<>[]|[=!]=|\w\s*&/.test(statement)) return false;
    if (calls.length > 1) return true;
    // A function can also change a global, or what an argument points to.
    const [, before, passed] = new RegExp(`([^]*?)\\b${calls[0]}\\b([^]*)`).exec(statement) ?? [];
    const outside = (before.replace(/^\s*(?:\w+\s+)*\w+\s*=(?!=)/, '').match(WORD) ?? []) as string[];
    const mayChange = (word: string): boolean =>
      globals.includes(word) || (passed.match(WORD) ?? []).some((other) => other === word);
    const isStoredVariable = /^[^=]*\]\s*=\s*\w+\s*$/.test(passed);
    return own.has(calls[0]) && (isStoredVariable || (/[-+*&|^<>[=]/.test(before) && outside.some(mayChange)));
  });
}
