import type { Rule } from './rule';

export const SCRIPT_HINTS: Rule[] = [
  [
    /already been declared/,
    'This name is declared twice. Remove one, or leave out let or const if you meant to assign to it.',
  ],
  [
    /cannot be imported/i,
    "A solver can import './gradient', its own files by a path that begins with ./ or ../, and Node's modules, but no packages.",
  ],
  [/there is no file/, 'Check the name. The path starts from the folder of the file that imports it.'],
  [/has no export/, 'Check the spelling against that file, or against gradient.d.ts: capital letters matter.'],
  [/\bawait\b|\basync\b/, 'Every call answers at once, so a solver needs no async or await.'],
  [/Unterminated/, 'A comment or a string begins here and never ends.'],
  [
    /Unexpected token|Missing semicolon/,
    'Something is missing or in the wrong place, here or just before. Check that each (, [ and { is closed, and that a file with types ends in .ts.',
  ],
];
