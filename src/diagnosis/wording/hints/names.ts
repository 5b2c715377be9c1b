import type { Rule } from './rule';

const ONE_FIX = { kind: 'one-fix' } as const;

/** Matches what the compilers say of an unknown variable, type or function with one of these names. */
function unknown(names: string): RegExp {
  return new RegExp(
    `(?:unknown type name|undeclared identifier|(?:undeclared|declaration of|declaring)(?: library| built-in)? function) '(${names})'|^'(${names})' undeclared`,
  );
}

function needsHeader(names: string, header: string): Rule {
  return [unknown(names), `This name comes from ${header}. Add #include <${header}> at the top of the file.`, ONE_FIX];
}

/** Names that are unknown, or defined twice. The first rule that fits is used. */
export const NAME_HINTS: Rule[] = [
  [
    /^unused (?:variable|function|parameter|label|typedef)|(?:set|defined) but not used/,
    'Did you forget to use it? If you do not need it, remove it.',
    { kind: 'unused' },
  ],
  [
    unknown('path_point|VIEW_SIZE|VIEW_RADIUS|generate_view|declare_peak'),
    'This name comes from the course\'s header. Is #include "gradient.h" at the top of the file?',
    ONE_FIX,
  ],
  needsHeader('bool|true|false', 'stdbool.h'),
  needsHeader('U?(?:INT|LONG|LLONG)_M(?:AX|IN)', 'limits.h'),
  needsHeader('(?:FLT|DBL)_(?:MAX|MIN|EPSILON)', 'float.h'),
  needsHeader('u?int(?:8|16|32|64)_t', 'stdint.h'),
  needsHeader('str(?:len|n?cpy|n?cmp|n?cat|chr|str)|mem(?:set|cpy|move|cmp)', 'string.h'),
  needsHeader('is(?:digit|alpha|space|upper|lower)|to(?:upper|lower)', 'ctype.h'),
  needsHeader('assert', 'assert.h'),
  needsHeader('u?sleep', 'unistd.h'),
  [
    unknown('True|False|TRUE|FALSE|boolean'),
    'In C these are bool, true and false, in small letters. They need #include <stdbool.h>.',
    ONE_FIX,
  ],
  [unknown('null|Null|None|nullptr'), 'In C, a pointer to nothing is NULL, in capital letters.', ONE_FIX],
  [unknown('[sS]tring'), 'C has no string type. Use an array of char.', ONE_FIX],
  [
    /(?:function '|^')(min|max)'(?:;|$| is used but)/,
    "C has no function called '$1'. Write your own, or use f$1 from math.h for floats.",
    ONE_FIX,
  ],
  [
    /must use '(struct|enum)' tag|use '(struct|enum)' keyword/,
    'Write $1 before the name of this type, or give the type a name with typedef.',
    ONE_FIX,
  ],
  [
    /incomplete type|storage size of/,
    'Write path_point without struct before it.',
    { line: /\bstruct\s+path_point\b/, ...ONE_FIX },
  ],
  [
    /undeclared identifier '(\w+)'|'(\w+)' undeclared/,
    "'$1' is not declared here. Check its spelling. Declare it above this line. A variable that is declared inside { } exists only there.",
    ONE_FIX,
  ],
  [
    /unknown type name|type specifier missing|defaults to 'int'/,
    'Each parameter needs its own type, as in (int x, int y).',
    { line: /^[\w\s*]+\(\s*(?:int|float|double)\s+\w+\s*,\s*\w+\s*[,)]/ },
  ],
  [
    /unknown type name '(\w+)'/,
    "'$1' is not a type here. Check its spelling. Also check that it is defined above this line.",
    ONE_FIX,
  ],
  [
    /type specifier missing|defaults to 'int'|has no type or storage/,
    'This function has no return type, so the compiler assumes int. Write the type before its name, or void if it returns nothing.',
    { line: /^\s*(?:static\s+)?\w+\s*\([^;]*\)\s*(?:\{|$)/ },
  ],
  [
    /type specifier missing|defaults to 'int'|has no type or storage/,
    'The compiler reads this as a declaration without a type. Add the type. If it is a statement, move it inside a function.',
  ],

  [
    /'([jy][01n]|index|time|rand|random|abs|exit|round|floor|log|exp|clock|remove|div)' (?:as different kind|redeclared as different)/,
    "The C library already has a function called '$1'. Give your variable another name.",
  ],
  [
    /conflicting types for '(generate_view|declare_peak|find_highest_point)'/,
    '$1 is declared in gradient.h. Its return type and parameters must be the same here.',
  ],
  [
    /conflicting types for '(\w+)'|static declaration of '(\w+)' follows/,
    "'$1' is used or declared with different types above. Put the function, or its prototype (its first line and a ;), above its first call.",
    ONE_FIX,
  ],
  [
    /(?:call to undeclared|implicit declaration of|implicitly declaring)(?: library| built-in)? function '(\w+)'/,
    "'$1' is called before it is declared, so the compiler guesses its types. Put its prototype (its first line and a ;) above this line, or #include its header.",
    { ...ONE_FIX, predicts: 'gcc-differs' },
  ],
  [/gradient\.c defines '(main)'/, "The course's gradient.c has its own main. Remove yours before you hand in."],
  [/gradient\.c defines '(\w+)'/, "Give your '$1' another name."],
  [
    /(?:duplicate symbol:?|multiple definition of) [`']?(\w+)/,
    "'$1' is defined twice. The course's gradient.c has its own main and functions. Your file needs only find_highest_point and your own functions.",
  ],
  [/^['"](\w+)['"] (?:macro )?redefined/, '$1 already has a #define. Remove one of the two.'],
  [
    /(?:redefinition|redeclaration) of '(\w+)'|'(\w+)' redeclared/,
    "'$1' is defined twice. Remove one, or rename it. To give an existing variable a new value, leave out the type.",
  ],
  [
    /undefined (?:symbol|reference to)|is used but (?:never|not) defined|not defined anywhere/,
    'This name is used, but no file defines it. Check its spelling: capital letters matter.',
  ],
  [
    /hides the '\w+' of line/,
    'A type before a name makes a new variable. To change the one that you already have, leave out the type.',
    { kind: 'bug' },
  ],
  [
    /changes the parameter '(\w+)'/,
    "'$1' is a copy, so the variable in the calling function does not change. Return the new value, or pass a pointer.",
    { kind: 'bug' },
  ],
  [
    /'((?:windows|conio|dos|graphics)\.h)' file not found|^((?:windows|conio|dos|graphics)\.h): No such/i,
    '$1 exists only on Windows. Remove it, and the calls that need it.',
  ],
  [
    /'([^']+)' file not found|(\S+): No such file/,
    "Check the spelling of $1. Your own headers must be in the solver's folder.",
  ],
  [
    /compiling took more than/,
    'If the computer was busy, try again. Otherwise look for a macro that grows very large, or a huge array with initial values.',
  ],
  [
    /Setjmp\/longjmp/,
    'This compiler does not support setjmp and longjmp. Use return instead, or evaluate with your own compiler.',
  ],
];
