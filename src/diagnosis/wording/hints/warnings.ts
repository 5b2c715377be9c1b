import type { Rule } from './rule';

const BUG = { kind: 'bug' } as const;
const WRONG_FORMAT = /format specifies type|format '%[^']*' expects argument/;
const NO_EFFECT = /(?:comparison|expression) result unused|with no effect|has no effect|value computed is not used/;

/** Code that compiles, but probably does not do what was meant. The first rule that fits is used. */
export const WARNING_HINTS: Rule[] = [
  [
    /will call itself|infinite recursion/,
    'A function that calls itself needs a case in which it stops.',
    { ...BUG, predicts: 'stack-overflow' },
  ],
  [
    /not modified in loop body/,
    'The loop tests a variable that it never changes. Look at the third part of for ( ; ; ). Does it change the right variable?',
    { ...BUG, predicts: 'infinite-loop' },
  ],
  [
    /both in the loop header and in the loop body/,
    'The counter changes twice each time the loop runs, so the loop skips values. Change it in one place only.',
    BUG,
  ],
  [
    /assignment as a condition|assignment used as truth/,
    '= stores a value, and == compares two values. Which did you mean?',
    BUG,
  ],
  [
    /empty body/,
    'Remove the semicolon directly after the ( ). It ends the if or the loop, so the code below is not part of it.',
    { ...BUG, predicts: 'infinite-loop' },
  ],
  [
    /misleading indentation|does not guard/,
    'Without { }, only one statement belongs to an if or a loop. Put { } around all the statements that should belong to it.',
    BUG,
  ],
  [
    /dangling else|ambiguous 'else'/,
    'An "else" belongs to the nearest "if". Indentation does not change that. Add { } to show which "if" you mean.',
  ],
  [
    /operand of comma/,
    'A comma here makes C ignore the value on its left. For two indexes write [row][column], and for two conditions use && or ||.',
    BUG,
  ],
  [
    NO_EFFECT,
    'This compares two values and does nothing with the answer. To store a value, use = instead of ==.',
    { line: /(?:^|[;{)])\s*[\w.[\]]+\s*==[^;()]*;/, ...BUG },
  ],
  [
    NO_EFFECT,
    'This does not call $1. To call a function, add ( ).',
    { line: /(?:^|[;{])\s*(rand|declare_peak|generate_view|getchar)\s*;/, ...BUG },
  ],
  [
    /comparison result unused/,
    'This compares two values and does nothing with the answer. Did you mean to use it in an if or a loop?',
    BUG,
  ],
  [
    NO_EFFECT,
    'This calculates a value and does nothing with it. Did you mean to store it with =, or to test it with if?',
    BUG,
  ],
  [
    /ignoring return value/,
    'This function does not change its argument. It returns the result, so store that with =.',
    BUG,
  ],
  [/to itself/, 'This gives a variable the value that it already has. Should one side be another variable?', BUG],
  [/intended as compound assignment \((.=)\)/, 'The two symbols are in the wrong order. Did you mean $1?', BUG],
  [
    /unsequenced|operation on '.*' may be undefined/,
    'This changes a variable and uses it again in one expression, and C has no rule for which happens first. Split it into two statements.',
    { ...BUG, predicts: 'gcc-differs' },
  ],

  [
    /chained comparison|comparisons like 'X|with boolean expression/,
    'C reads a < b < c as (a < b) < c, which compares 0 or 1 with c. Write a < b && b < c.',
    { line: /[<>]=?\s*[\w.[\]]+\s*[<>]/, ...BUG },
  ],
  [
    /logical not is only applied|with boolean expression/,
    '! applies only to the value directly after it. Use !=, or put ( ) around the comparison.',
    { line: /!\s*\w/, ...BUG },
  ],
  [/with boolean expression/, 'The result of a comparison is always 0 or 1. Check the ( ) in this condition.', BUG],
  [
    /overlapping comparisons always evaluate to true|logical 'or' of collectively exhaustive/,
    'Every value passes at least one of these tests, so the condition is always true. Did you mean && instead of ||?',
    BUG,
  ],
  [
    /overlapping comparisons|logical 'and' of mutually exclusive/,
    'No value passes both of these tests, so the condition is always false. Did you mean || instead of &&?',
    BUG,
  ],
  [
    /with constant operand/,
    'Each side of && and || must be a complete test. Write x == 1 || x == 2, not x == 1 || 2.',
    BUG,
  ],
  [/'&&' within '\|\|'/, '&& is calculated before ||. Add ( ) to show which tests belong together.'],
  [
    /lower precedence than|parentheses around (?:comparison|arithmetic|'.') in/,
    'C calculates these operators in a surprising order. Add ( ) to show what you mean. For "and" and "or", use && and ||.',
  ],
  [/self-comparison/, 'Both sides of this comparison are the same. Should one side be another variable?', BUG],
  [
    /same condition as an 'if'|duplicated 'if' condition/,
    'Whenever this condition is true, an earlier "if" is true too, so the code under this condition never runs. Did you copy it and forget to change it?',
    BUG,
  ],
  [
    /its 'else' have the same code|identical branches/,
    'The same thing happens whether the condition is true or false. Did you copy the code from "if" to "else" and forget to change it?',
    BUG,
  ],
  [
    /same test is on both sides|of equal expressions/,
    'The second test adds nothing. Should it use another variable, such as y instead of x?',
    BUG,
  ],
  [
    /(?:against a|with) string literal/,
    '== compares the addresses of two strings, not their text. Use strcmp from string.h.',
    BUG,
  ],
  [
    /between pointer and integer/,
    "This compares a string with one character. Compare one of its characters instead, as in text[0] == 'a'.",
    { line: /[=!]=\s*'/, ...BUG },
  ],
  [
    /between pointer and integer/,
    'This compares an address with a number. Is a * or an index missing? A view needs two indexes: view[row][column].',
    BUG,
  ],
  [
    /address of (?:function )?'(\w+)' will always evaluate/,
    "This tests the address of '$1', which is never 0. To call a function, add ( ). To test an element, add its index.",
    BUG,
  ],
  [
    /comparison of array|will never be NULL|comparison between two arrays|array comparison/,
    'This compares the address of the array, not its elements. Compare the elements one by one.',
    BUG,
  ],

  [
    WRONG_FORMAT,
    'scanf needs the address of the variable. Write & before its name.',
    { line: /scanf\s*\([^&]*\)/, ...BUG },
  ],
  [
    WRONG_FORMAT,
    'In scanf, the format must match the variable: %d for an int, %f for a float, and %lf for a double.',
    { line: /scanf\s*\(/ },
  ],
  [
    /(?:specifies|argument of) type '[\w ]+'.* has type '[^']*\*'/,
    'printf needs the value, but this is an address. Remove the &, or add a * or an index.',
  ],
  [
    WRONG_FORMAT,
    'The format must match the value: %d for an int, %ld for a long, %zu for a size, %f for a float and %s for a string.',
  ],
  [
    /data argument not used|too many arguments for format/,
    'There are more values after the string than % formats in it. Add a format, such as %d, for each value.',
  ],
  [
    /more '%' conversions|expects a matching/,
    'There are more % formats in the string than values after it. Give one value for each format.',
  ],
  [
    /invalid conversion specifier|unknown conversion type|incomplete format|spurious trailing/,
    'A % starts a format, such as %d or %f. To print a percent sign, write %%.',
  ],
  [/to a string does not append/, 'In C, + does not join strings. Use a format, as in printf("x is %d", x).'],
  [/not a string literal/, 'The first argument of printf should be a format in quotes, as in printf("%s", text).'],
  [
    /unknown escape sequence/,
    'In a string, \\ starts a special character, such as \\n for a new line. To print a backslash, write \\\\.',
  ],
  [/multi-character character/, 'Single quotes hold one character. For text, use double quotes.'],
  [
    /within (?:block )?comment/,
    'A comment cannot be inside another comment: the first */ ends the comment. Is a */ missing before this?',
  ],

  [
    /integer absolute value function/,
    'abs is for whole numbers, and loses the part after the decimal point. For a float, use fabs.',
    BUG,
  ],
  [/absolute value function/, 'Use abs for an int, labs for a long, and fabs for a float or a double.'],
  [
    /conversion from '(?:double|float)' to '(?:int|long|short|char)/,
    'A whole number cannot hold a fraction, so the fraction is lost. Use a float, or write a whole number.',
  ],
  [
    /changes value from|overflow in conversion/,
    'The number is too large for this type. Use a larger type, such as long long.',
  ],
  [
    /overflow in expression/,
    'The result is too large for its type. Use a larger type, such as long long or double.',
    { predicts: 'integer-overflow' },
  ],
  [
    /(?:division|remainder) by zero/,
    'This divides by 0, which crashes the program. Check the number after / or %.',
    { ...BUG, predicts: 'divide-by-zero' },
  ],
  [/result of '\d+ \^/, 'In C, ^ does not mean "to the power of". Multiply, or use pow.', BUG],
  [
    /shift count/,
    'An int has 32 bits, so it can be shifted only by 0 to 31. For more, use a long long, as in 1LL << 40.',
  ],
  [
    /past the end of the array|before the beginning of the array|array bounds/,
    'An array of N elements has the indexes 0 to N - 1.',
    { ...BUG, predicts: 'out-of-bounds' },
  ],
  [/excess elements/, 'The { } has too many values. Remove some, or make the array larger.'],
  [
    /initializer-string for/,
    "The array is too small for this text and the '\\0' that ends it. If you leave the [ ] empty, the compiler chooses the right size.",
  ],
  [
    /sizeof'? on array function parameter|size of the pointer|does not compute the number of array/,
    'An array parameter is really a pointer, so sizeof does not give the size of the array. Pass the length as another parameter.',
    { kind: 'one-fix', predicts: 'gcc-differs' },
  ],
  [
    /address of (?:stack memory|local variable)/,
    'A local variable no longer exists after its function returns. Return its value, not its address.',
    { ...BUG, predicts: 'use-after-free' },
  ],
  [
    /free'? (?:on non-heap|called on unallocated)/,
    'Call free only on memory from malloc, calloc or realloc. Do not call it on other variables.',
    { predicts: 'invalid-free' },
  ],
  [
    /used after 'free'/,
    'After free, the pointer must not be used. Read what you still need before you free it.',
    { predicts: 'use-after-free' },
  ],
];
