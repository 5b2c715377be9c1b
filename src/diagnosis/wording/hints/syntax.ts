import type { Rule } from './rule';

/** A compiler that cannot read a line says little about why, so most of these look at the line itself. */
const UNREADABLE = /^(?:expected|unexpected|extraneous)\b/;

const ELSE_WITHOUT_IF =
  'This "else" has no "if" directly before it. Look for a semicolon after the if ( ), or for several statements that need { } around them.';

/** Errors in the form of C code. The first rule that fits is used. */
export const SYNTAX_HINTS: Rule[] = [
  [
    /non-ASCII|unexpected character|stray '|Unicode character|character <U\+/,
    'There is a character here that C does not know. It may be a quote or a dash that you copied from a document. Delete it and type it again.',
  ],
  [/unterminated (?:\/\* )?comment/, 'A comment begins here with /* and never ends. Close it with */.'],
  [
    /missing terminating/,
    'A string or a character begins here and never ends. Add the closing quote on the same line.',
  ],
  [
    /^(?:expected|unexpected)/,
    'A string begins on this line and never ends. Add the closing quote.',
    { line: /^(?:[^"'\n]|"(?:\\.|[^"\\\n])*")*"(?:\\.|[^"\\\n])*(?:\n|$)/ },
  ],

  [
    /invalid preprocessing directive/,
    'The word after # has a spelling mistake. The usual ones are #include and #define. A comment starts with //, not with #.',
  ],
  [/unknown type name '(define|include)'/, 'The # is missing. Write #$1.'],
  [/"FILENAME" or <FILENAME>/, 'Put the name of the file in < > or in " ", as in #include <stdio.h>.'],
  [/macro name/, '#define needs a name and then a value, as in #define STEP 5.'],
  [/without #if|unterminated (?:conditional|#if)/, 'Each #if, #ifdef and #ifndef needs exactly one #endif.'],
  [
    /^(?:expected|unexpected)|indirection|unary '\*'/,
    'The #define of $1 ends with a semicolon, which is copied to every place where $1 is used. Remove the semicolon.',
    { line: /^[ \t]*#\s*define\s+(\w+)[^;\n]*;[ \t]*$/m, kind: 'one-fix' },
  ],
  [
    UNREADABLE,
    'Do not use = in a #define. Write #define $1 and then the value.',
    { line: /^[ \t]*#\s*define\s+(\w+)\s*=/m, kind: 'one-fix' },
  ],
  [
    /expected identifier|not assignable|lvalue required/,
    '$1 is a constant from gradient.h. You can use it, but you cannot declare it or change it.',
    { line: /\b(VIEW_SIZE|VIEW_RADIUS)\s*[-+]?=(?!=)/ },
  ],

  [
    /'(?:iostream|vector|cmath|cstd\w+|algorithm)' file not found|^(?:iostream|vector|cmath|cstd\w+|algorithm): No such|'(?:using|cout|std)'/,
    'This is C++, but the solver must be written in C. Use the headers of C, such as stdio.h, and print with printf.',
    { kind: 'one-fix' },
  ],
  [
    /default arguments|or '\)' before '=' token/,
    'In C, a parameter cannot have a default value. Pass the value in every call.',
  ],
  [
    UNREADABLE,
    'C has no reference parameters. Pass a pointer instead: write * in the parameter, and & in the call.',
    { line: /[(,]\s*(?:int|float|double|path_point)\s*&\s*\w/ },
  ],

  [
    /expected|redefinition/,
    'The three parts of a for loop are separated by two semicolons: for (start; condition; step).',
    { line: /\bfor\s*\((?:[^;()]|\([^;()]*\))*;?(?:[^;()]|\([^;()]*\))*\)/ },
  ],
  [
    /invalid '==' at end of declaration|before '==' token/,
    'Use = to give a variable its value. == only compares two values.',
    { line: /\b(?:int|float|double|char|long|path_point)\s+\w+\s*==/ },
  ],
  [/'else' without/, ELSE_WITHOUT_IF],
  [/expected expression/, ELSE_WITHOUT_IF, { at: /^else\b/ }],
  [UNREADABLE, 'In C, write "else if", as two words.', { line: /\b(?:elif|elseif|elsif)\s*\(/ }],
  [
    /expected ';'/,
    '"else" cannot have a condition. For another condition, write else if ( ).',
    { line: /\belse\s*\(/ },
  ],
  [/expected '\('/, 'The condition after $1 must be inside ( ).', { line: /\b(if|while|switch|for)\s+[^\s(]/ }],
  [
    /expected identifier/,
    'The whole condition must be inside one pair of ( ), as in if (a && b).',
    { line: /\b(?:if|while)\s*\([^()]*\)\s*(?:&&|\|\|)/ },
  ],
  [
    /expected '\)'|undeclared identifier 'not'|'not' undeclared/,
    'In C, "and" is &&, "or" is ||, and "not" is !.',
    { line: /\b(?:and|or|not)\b(?=(?:[^"]*"[^"]*")*[^"]*$)/ },
  ],
  [/expected expression/, 'C has no $1. The comparisons are <=, >=, == and !=.', { line: /(=>|=<|<>|===|!==)/ }],
  [
    /expected expression/,
    'Outside a declaration, a list in { } needs a type before it. Put the type before this list, as in (path_point){x, y}.',
    { line: /(?:=|\breturn)\s*\{/, at: /^\{/ },
  ],
  [
    /expected expression/,
    'To convert a value, put the type in ( ) before it, as in ($1)value.',
    { at: /^(int|float|double)\s*\(/ },
  ],
  [
    /expected expression/,
    'Do not write types in a call. Pass only the names or the values.',
    { at: /^(?:int|float|double|char)\b/, line: /\w\s*\((?:[^()]*,)?\s*(?:int|float|double|char)\s/ },
  ],
  [
    /expected expression/,
    'To pass an array, write only its name, without [ ].',
    { line: /\w\[\s*\](?:\[\s*\])?\s*[,)]/ },
  ],
  [/brackets are not allowed|before '\[' token/, 'In C, the [ ] comes after the name, as in int values[10].'],
  [
    /invalid suffix|expected identifier/,
    'A name cannot start with a digit. To multiply, write the *, as in 2 * x.',
    { line: /\b\d+[a-df-wyz_]\w*|\b[1-9]\d*x/i },
  ],
  [/in octal constant/, 'A number that starts with 0 is in base 8. Remove the 0 at the start.'],
  [
    /expected identifier/,
    "'$1' is a type, not a variable. Declare a variable of that type, and use its name.",
    { line: /\b(path_point)\s*\./ },
  ],
  [
    /expected identifier/,
    "'$1' is a keyword of C, so it cannot be a name. Choose another name.",
    {
      line: /\b(?:int|float|double)\s+(long|short|double|signed|default|switch|case|break|continue|return|register|auto|do)\s*[=;,]/,
    },
  ],

  [
    /function definition is not allowed here|nested function/,
    'This function begins inside another one. Is a } missing above it? If not, move the function outside. Only gcc allows a function inside a function.',
    { kind: 'one-fix' },
  ],
  [
    /expected '}'|at end of input/,
    'A { has no matching }. Indent the code, and look for the block that is never closed.',
  ],
  [
    /extraneous closing brace|identifier or '\(' before '}' token/,
    'This } has no matching {. Is there an extra }, here or above?',
  ],
  [
    /expected identifier or '\('/,
    'This { is outside any function. Is there an extra semicolon between the ( ) of a function and its {?',
    { at: /^\{/ },
  ],
  [
    /expected identifier or '\('/,
    'This statement is outside any function. Is there an extra } above it?',
    { at: /^(?:for|if|while|do|return|else|switch)\b/, kind: 'one-fix' },
  ],
  [
    /expected identifier/,
    'A name is missing here, or the name is not allowed. A name has only letters, digits and _, and is not a keyword.',
  ],
  [/extraneous '\)'|';' before '\)' token/, 'This line closes more brackets than it opens. Count the ( and the ).'],
  [/expected (?:'.' or )?';'/, 'A semicolon (;) is missing, here or at the end of the line before.'],
  [
    /expected '=', ',', ';'/,
    'This declaration does not end where it should. Is a semicolon or an = missing, or does a name have a space in it?',
  ],
  [/expected '[)\]]'/, 'A ( or [ on this line is not closed, or an operator or a comma is missing inside it.'],
  [/expected expression/, 'A value is missing here. Look for an extra operator, comma or bracket.'],

  [
    /^'?(break|continue)'? statement not/,
    '$1 works only inside a loop. Check which } closes your loop. To leave a function, use return.',
  ],
  [
    /not (?:in|within a) switch statement/,
    '"case" and "default" work only inside a switch. Check which } closes the switch.',
  ],
  [/duplicate case value/, 'Two cases of this switch have the same value. Each value may appear only once.'],
  [
    /case label does not reduce|not an integer constant expression/,
    'This needs a fixed whole number, not a variable. To compare with a variable, use if and else.',
  ],
  [/undeclared label '(\w+)'|label '(\w+)' used but not/, "goto needs a label '$1:' in the same function."],
];
