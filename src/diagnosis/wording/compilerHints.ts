import type { Language } from '../../solver/source';

/** A pattern for what clang, gcc or a linker says, and its meaning. $1 is the pattern's first group. */
type Translation = [pattern: RegExp, hint: string];

const VIEW_CALL = 'generate_view takes the view, then the row (y), then the column (x); declare_peak takes x, then y.';

export const LEFT_OVER = /^unused (?:variable|function|parameter|label|typedef)|(?:set|defined) but not used/i;

const C_HINTS: Translation[] = [
  [LEFT_OVER, 'This does no harm. Remove it, unless you meant to use it somewhere.'],
  [
    /'([jy][01n]|index|time|rand|random|abs|exit)' (?:as different kind|redeclared as different)/,
    "The C library already has a function called '$1'. Give your variable another name.",
  ],
  [/will call itself|infinite recursion/, 'A function that calls itself needs a case in which it stops.'],
  [/not modified in loop body/, 'This loop tests one variable but changes another, or none, so it cannot end.'],
  [
    /compiling took more than/,
    'If the computer was busy, try again. Otherwise look for a macro that expands without end, or a huge array with initial values.',
  ],
  [
    /Setjmp\/longjmp/,
    'The bundled compiler cannot build setjmp and longjmp. Use return instead, or evaluate with your own compiler.',
  ],
  [
    /(?:unknown type name|undeclared identifier) '(path_point|VIEW_SIZE|VIEW_RADIUS)'|'(?:VIEW_SIZE|VIEW_RADIUS)' undeclared/,
    'This name comes from the course\'s header. Is #include "gradient.h" at the top of the file?',
  ],
  [
    /(?:unknown type name|undeclared identifier) '(?:bool|true|false)'|'(?:bool|true|false)' undeclared/,
    'In C, bool, true and false need #include <stdbool.h>.',
  ],
  [
    /'(?:INT_M\w+|FLT_M\w+|DBL_M\w+)'/,
    'INT_MAX and INT_MIN need #include <limits.h>; FLT_MAX needs #include <float.h>.',
  ],
  [
    /undeclared identifier '(\w+)'|'(\w+)' undeclared/,
    "Nothing called '$1' is known here. Check its spelling, and that it is declared above this line and not inside other { }.",
  ],
  [
    /unknown type name '(\w+)'|must use 'struct' tag/,
    'Check the spelling of the type, and that it is defined above this line.',
  ],
  [
    /function definition is not allowed here|nested function/,
    'This function begins inside another. Is a } missing above it? If you meant that, move it out, or evaluate with your own compiler: only gcc allows it.',
  ],
  [
    /expected '}'|at end of input/,
    'A { has no matching }. Indent the code evenly, and look for the block that never closes.',
  ],
  [
    /extraneous closing brace|expected identifier or '\('/,
    'This code seems to stand outside any function. Is there one } too many above it, or a ; before the { of a function?',
  ],
  [/expected (?:'.' or )?';'|expected ',' or ';'/, 'A ; is missing, here or at the end of the line before.'],
  [/expected '[)\]]'|extraneous '\)'/, 'Count the brackets on this line: each ( and [ needs its partner.'],
  [
    /expected expression/,
    'Something is missing or out of place here. Look for a stray symbol, or an else without its if.',
  ],
  [
    /(?:'([^']+)' file not found|(\S+): No such file)/,
    "Check the name $1. Your own headers belong in the solver's folder; those of one system, such as windows.h and conio.h, are not available.",
  ],
  [/too (?:few|many) arguments/, `Compare the call with the function's declaration. ${VIEW_CALL}`],
  [
    /conflicting types for '(generate_view|declare_peak|find_highest_point)'/,
    '$1 is declared in gradient.h. Its return type and parameters must be the same here.',
  ],
  [
    /conflicting types for '(\w+)'|static declaration of '(\w+)' follows/,
    "'$1' was used or declared differently further up. Put the function, or its prototype, above its first call.",
  ],
  [
    /(?:call to undeclared|implicit declaration of|implicitly declaring)(?: library)? function '(\w+)'/,
    "'$1' is called before it is declared, so the compiler guesses its types. Put its prototype, or its #include, above this line.",
  ],
  [
    /(?:duplicate symbol:?|multiple definition of) [`']?(\w+)/,
    "'$1' is defined twice. The course's gradient.c has its own main and functions: your file needs only the solver and its helpers.",
  ],
  [
    /redefinition of|redeclaration of/,
    'This name is defined twice. Remove one, or leave the type out if you meant to assign to it.',
  ],
  [
    /undefined (?:symbol:?|reference to) [`']?(\w+)|is used but (?:never|not) defined|not defined anywhere/,
    'It is used, but no file defines it. Check its spelling: capitals matter.',
  ],
  [
    /no member named|has no member/,
    'Check the name after the dot. A path_point has two fields: x (the column) and y (the row).',
  ],
  [
    /member reference|invalid type argument of '->'|request for member|is a pointer; did you mean/,
    'Use . on a struct, and -> on a pointer to one.',
  ],
  [/array subscript is not an integer/, 'An index must be an int. Heights are floats; rows and columns are not.'],
  [/subscripted value/, 'Only an array or pointer takes [ ]. A view takes exactly two: view[row][column].'],
  [
    /incompatible (?:result )?type.*path_point|path_point.*incompatible/,
    'A path_point is a struct. Declare one, set its x and y, and use the whole variable.',
  ],
  [
    /incompatible (?:pointer|integer)|makes (?:pointer|integer) from|to parameter of incompatible type|incompatible type for argument/,
    'The value is not of the type that is needed. A view is declared as float view[VIEW_SIZE][VIEW_SIZE], and passed by its name alone.',
  ],
  [
    /incompatible type 'void'|void value not ignored/,
    'This function returns nothing. generate_view fills the array that you pass to it.',
  ],
  [
    /not assignable|lvalue required|assignment to expression with array/,
    'The left of = must be one variable or element. To compare, use ==.',
  ],
  [
    /invalid operands/,
    'This operator does not work on these types. Compare points field by field, and use % only on whole numbers.',
  ],
  [/assignment as a condition|assignment used as truth/, '= stores a value and == compares two. Which did you mean?'],
  [
    /comparison result unused|statement with no effect|expression result unused/,
    'This works something out and then drops it. Did you mean to store it with =?',
  ],
  [
    /empty body|does not guard/,
    'Only the statement straight after if, for or while belongs to it. Look for a stray ; or missing { }.',
  ],
  [/format specifies|format '%/, 'The format does not fit the value: %d is for an int, and %f for a float.'],
  [/absolute value function/, 'abs is for whole numbers and drops the fraction. fabs is for floats.'],
  [
    /past the end of the array|before the beginning of the array|array bounds/,
    'An array of N elements has the indexes 0 to N - 1.',
  ],
  [
    /address of (?:stack memory|local variable)/,
    'A local variable is gone once its function returns. Return its value, not its address.',
  ],
  [
    /non-ASCII|unexpected character|stray '|Unicode character/,
    'There is a character here that C does not know, such as a curly quote or a long dash pasted from a document. Type it again.',
  ],
  [/unterminated|missing terminating/, 'A comment or a quotation begins here and never ends.'],
  [/not (?:in|within) (?:a )?loop/, 'break and continue work only inside a loop. Check where its { } end.'],
  [
    /not a compile-time constant|initializer element is not constant/,
    'A global or static variable can only start as a constant. Set it inside a function instead.',
  ],
];

const SCRIPT_HINTS: Translation[] = [
  [
    /already been declared/,
    'This name is declared twice. Remove one, or leave out let or const if you meant to assign to it.',
  ],
  [
    /cannot be imported/i,
    "A solver can import './gradient', its own files by a path that begins with ./ or ../, and Node's modules, but no packages.",
  ],
  [/there is no file/, 'Check the name. The path starts from the folder of the file that imports it.'],
  [/has no export/, 'Check the spelling against that file, or against gradient.d.ts: capitals matter.'],
  [/\bawait\b|\basync\b/, 'Every call answers at once, so a solver needs no async or await.'],
  [/Unterminated/, 'A comment or a quotation begins here and never ends.'],
  [
    /Unexpected token|Missing semicolon/,
    'Something is missing or out of place, here or just before. Check that each (, [ and { has its partner, and that a file with types ends in .ts.',
  ],
];

/** What the commonest complaints of a compiler mean, for a beginner. */
export function compilerHint(detail: string, language: Language): string | undefined {
  const plain = detail.replace(/[‘’]/g, "'");
  for (const [pattern, hint] of language === 'c' ? C_HINTS : SCRIPT_HINTS) {
    const match = pattern.exec(plain);
    if (match) return hint.replace('$1', () => match.slice(1).find(Boolean) ?? '');
  }
  return undefined;
}

export function readDiagnostic(
  detail: string,
  _line: string,
  language: Language,
): { hint: string; kind?: 'unused' | 'one-fix' | 'bug' } | undefined {
  const hint = compilerHint(detail, language);
  return hint === undefined ? undefined : { hint, kind: LEFT_OVER.test(detail) ? 'unused' : undefined };
}
