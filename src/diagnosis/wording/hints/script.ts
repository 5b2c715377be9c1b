import type { Rule } from './rule';

export const SCRIPT_HINTS: Rule[] = [
  [
    /already been declared/,
    'This name is declared twice. Remove one. To give the variable a new value, do not write "let" or "const" again.',
  ],
  [
    /cannot be imported/i,
    "A solver cannot import packages. It can import './gradient', Node's modules, and its own files (the path must begin with ./ or ../).",
  ],
  [/there is no file/, 'Check the name. The path starts from the folder of the file that imports it.'],
  [/has no export/, 'Compare the spelling with that file, or with gradient.d.ts: capital letters matter.'],
  [/\bawait\b|\basync\b/, 'Every call returns immediately, so a solver needs no async or await.'],
  [/Unterminated/, 'A comment or a string begins here and never ends.'],
  [
    /Unexpected token|Missing semicolon/,
    'Something is missing or in the wrong place, here or just before. Check that each (, [ and { is closed, and that a file with types ends in .ts.',
  ],
];
