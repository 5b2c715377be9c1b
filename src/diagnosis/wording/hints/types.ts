import type { Rule } from './rule';

const WRONG_TYPE = /incompatible|makes (?:pointer|integer) from|invalid initializer/;
const CALLS_VIEW = /\bgenerate_view\s*\(/;
const BUG = { kind: 'bug' } as const;

/** Values that are not of the type that is needed. The first rule that fits is used. */
export const TYPE_HINTS: Rule[] = [
  [
    /incompatible type 'void'|void value not ignored|not assignable|with array type/,
    'generate_view returns nothing. It fills the array that you pass to it.',
    { line: /=\s*generate_view\s*\(/ },
  ],
  [
    /incompatible type 'void'|void value not ignored/,
    'This function is void, so it returns no value that you can use.',
  ],
  [
    /should not return a value|'return' with a value/,
    'A void function returns nothing. Remove the value, or change void to the type of the value.',
  ],
  [
    /too (?:few|many) arguments(?! for format)|argument \d of 'declare_peak'/,
    'declare_peak takes two whole numbers: the column (x), then the row (y).',
    { line: /^(?!.*generate_view).*\bdeclare_peak\s*\(/ },
  ],
  [
    /too (?:few|many) arguments(?! for format)/,
    'generate_view takes three arguments: the view, then the row (y), then the column (x).',
    { line: CALLS_VIEW },
  ],
  [
    /too (?:few|many) arguments(?! for format)/,
    "Compare the call with the function's declaration. It needs one argument for each parameter.",
  ],
  [
    /(?:parameter of (?:incompatible )?type|passing argument|type for argument)(?!.*qualifier)/,
    'generate_view takes the view first, then the row and the column. Declare the view as float view[VIEW_SIZE][VIEW_SIZE], and pass only its name.',
    { line: CALLS_VIEW },
  ],
  [
    /(?:integer conversion|makes integer from).*|'int \((?:\*\)\()?void\)'/,
    'The ( ) after the name of the function is missing. Without it, the function is not called.',
    { line: /=\s*(?:rand|random|clock)\s*[;%]/, ...BUG },
  ],
  [
    /(?:integer conversion|initialization of|assignment to).*'\w+ \((?!\*\)\[)/,
    'The ( ) after the name of the function is missing. Without it, the function is not called.',
    BUG,
  ],
  [
    /(?:initializing|assigning to) 'char' .*'char\[|'char' from 'char \*'/,
    "One character is written in single quotes, as in 'a'. Double quotes make a string.",
  ],
  [WRONG_TYPE, 'Each index needs its own [ ], as in view[row][column].', { line: /\w\[[^[\]()]*,[^[\]()]*\]/ }],
  [
    /result type 'path_point'|returning type .* but 'path_point'/,
    'This function must return one path_point. Declare one, set its x and y, and return the whole variable.',
  ],
  [
    /(?:returning|passing|of incompatible type|from incompatible type|(?:using|from|returning) type) 'path_point'/,
    'A path_point holds two numbers, so it cannot be used as one number. Use its .x or its .y, or change the type that is expected here to path_point.',
  ],
  [
    /incompatible.*'path_point'|'path_point'.*incompatible|invalid initializer/,
    'A struct or an array cannot be set from one number. Give its values in { }, or set them one by one.',
  ],
  [
    WRONG_TYPE,
    'The first argument of printf must be a format in quotes, as in printf("%d", x).',
    { line: /\bprintf\s*\(\s*\w+\s*\)/, ...BUG },
  ],
  [
    /discards/,
    'This pointer points to a const value, which must not change. Write const also in the type of the pointer that receives it.',
  ],
  [
    /integer to pointer conversion|makes pointer from integer/,
    'A pointer is needed here, but this is a number. To pass the address of a variable, write & before it.',
    BUG,
  ],
  [
    /pointer to integer conversion|makes integer from pointer/,
    'A number is needed here, but this is a pointer or an array. Is there an extra &, or is a * or an index missing?',
    BUG,
  ],
  [
    /incompatible (?:function )?pointer type/,
    'The two pointers point to different types, so the values will be read wrongly. Make the types the same.',
    BUG,
  ],
  [WRONG_TYPE, 'The value does not have the type that is needed here. Compare it with the declaration.'],

  [/called object/, 'To multiply, C needs a *, as in 2 * (a + b).', { line: /(?:\b\d+|\))\s*\((?!\))/, at: /^[\d(]/ }],
  [
    /called object/,
    "The variable '$1' hides the function of the same name. Give the variable another name.",
    { line: /\b(?:int|float|double)\s+(abs|round|floor|ceil|sqrt|pow|rand|time|exp|log|min|max)\s*[=;,]/ },
  ],
  [
    /called object/,
    'The name before ( is a variable, not a function. Does a variable hide a function of the same name? Or is a * missing, or did you mean [ ]?',
  ],
  [
    /indirection requires pointer|argument of unary '\*'/,
    'C has no ** operator. Multiply the value by itself, or use pow.',
    { line: /[\w)]\s*\*\*\s*[\w(]/ },
  ],
  [
    /indirection requires pointer|argument of unary '\*'/,
    'The value after * is not a pointer. Remove the *, or declare the variable as a pointer.',
  ],
  [/address of an rvalue|unary '&' operand/, '& works only on a variable. Store the value in a variable first.'],
  [
    /no member named '\w+' in 'path_point'|'path_point' has no member/,
    'A path_point has only two fields: x (the column) and y (the row).',
  ],
  [
    /no member named|has no member/,
    'The struct has no field with this name. Compare the spelling with its definition.',
  ],
  [
    /not a structure or union/,
    'In C, an array does not know its length. Keep the length in a constant or a variable.',
    { line: /\.(?:length|size|len)\b/ },
  ],
  [/not a structure or union/, 'The value before the . or -> is not a struct, so it has no fields. Check its type.'],
  [/is not a pointer|argument of '->'/, 'This is a struct, not a pointer to one. Use . instead of ->.'],
  [/is a pointer; did you mean/, 'This is a pointer to a struct. Use -> instead of the dot.'],
  [
    /array subscript is not an integer/,
    'An index must be a whole number. Declare it as an int, or convert it with (int).',
  ],
  [/subscripted value/, 'The value before [ is not an array or a pointer. Check its type. Is there an extra [ ]?'],
  [
    /incomplete element type/,
    'Only the first [ ] of an array parameter may be empty. For a view, write float view[VIEW_SIZE][VIEW_SIZE].',
  ],
  [/needs an explicit size|array size missing/, 'An array needs a size. Write it between the [ ].'],
  [/size of array .*non-integer/, 'The size of an array must be a whole number.'],
  [
    /variable-sized object may not be initialized/,
    'If the size of an array is a variable, you cannot give its values in { }. Use a #define for the size, or fill it in a loop.',
  ],
  [
    /variably modified|variable length array declaration/,
    'The size of a global or static array must be a constant. Use a #define for it.',
  ],
  [/incomplete type 'void'|declared void/, 'A variable cannot be void. Give it the type of the value that it holds.'],
  [
    /incomplete type|storage size of/,
    'This struct is not defined above this line. Check its spelling, or move its definition up.',
  ],
  [
    /array type .* is not assignable|assignment to expression with array/,
    'An array cannot be copied with =. Copy its elements in a loop, or with memcpy.',
  ],
  [/const-qualified|read-only/, 'This variable is const, so it cannot change. Remove const, or use another variable.'],
  [
    /not assignable|lvalue required/,
    'The left side of = must be one variable or element, not a calculation. To compare, use ==.',
  ],
  [
    /invalid operands/,
    'In C, ^ does not mean "to the power of". Multiply the value by itself, or use pow.',
    { line: /\^/ },
  ],
  [/invalid operands.*path_point/, 'Operators do not work on a whole path_point. Use its x and its y separately.'],
  [
    /invalid operands.*'(?:float|double)'/,
    '% works only on whole numbers. Convert with (int), or use fmod.',
    { line: /%/ },
  ],
  [/invalid operands/, 'This operator does not work on these types. Check the type on each side of it.'],
  [/expression of integer type|switch quantity/, 'switch works only on whole numbers. For a float, use if and else.'],
  [/expression of scalar type|scalar is required/, 'A whole struct cannot be a condition. Test one of its fields.'],
  [
    /not a compile-time constant|initializer element is not constant/,
    'A global or static variable must have a constant as its first value. Set it inside a function instead.',
  ],
];
