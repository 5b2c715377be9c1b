import type { BuildProblem, GccDifference } from '../../solver/build';
import { GCC_MAY_DIFFER, listed, type Wording } from './phrases';

const POINTER_SIZE = "A pointer has 4 bytes in this evaluation, but 8 bytes with your lecturer's gcc";

const DIFFERENCES: Record<GccDifference, (problem: BuildProblem) => Wording> = {
  'pointer-size': () => ({
    title: 'Depends on the size of a pointer',
    message: `This line calculates with the size of a pointer. ${POINTER_SIZE}. So gcc may give a different score.`,
    hint: 'sizeof of a pointer is not the size of what it points to. Which size do you need here?',
  }),
  'pointer-count': ({ name }) => ({
    title: 'sizeof measures a pointer, not an array',
    message: `${name ? `'${name}'` : 'This'} is a pointer, so sizeof does not tell how many elements there are. ${POINTER_SIZE}. So gcc may give a different score.`,
    hint: 'An array that is passed to a function becomes a pointer. Pass its length as another parameter.',
  }),
  'pointer-bytes': ({ detail }) => ({
    title: 'sizeof measures a pointer, not what it points to',
    message: `${detail} is given the size of a pointer, not the size of the data. ${POINTER_SIZE}. So gcc may give a different score.`,
    hint: 'Give the size of the data: the number of elements multiplied by the size of one element.',
  }),
  'too-few-bytes': ({ detail }) => ({
    title: 'Too few bytes for an array of pointers',
    message: `The elements are pointers, but the size that you give to ${detail} is at most 4 bytes for each element. ${POINTER_SIZE}. So with gcc this size is too small, and the program may crash or give a different score.`,
    hint: 'Use the size of one element, such as sizeof(int *) for an array of int pointers.',
  }),
  'narrow-size': () => ({
    title: 'size_t is smaller here than with gcc',
    message: `The solver has its own declaration of a C library function, so size_t has 32 bits in this evaluation. With gcc it has 64. ${GCC_MAY_DIFFER}`,
    hint: "Remove your own declaration, and include the function's header instead.",
  }),
  order: ({ name }) => ({
    title: 'Depends on the order of calculation',
    message:
      (name === undefined
        ? 'Two calls in this expression affect each other, for example two calls of rand().'
        : `One part of this expression changes '${name}', and another part uses it.`) +
      ' C has no rule for which happens first, so gcc may use the other order and give a different score.',
    hint: 'Split this into two statements. Store the result of the first call in a variable.',
  }),
  'call-mismatch': ({ name }) => ({
    title: 'The call does not match the function',
    message: `The types in this call do not match the definition of '${name}'. This evaluation converts the values. But gcc does not, so it may give a different score.`,
    hint: `Put a prototype of '${name}' (its first line and a ;) above the first call. Use the same types as in its definition.`,
  }),
  'not-constant': ({ name }) => ({
    title: 'gcc needs a constant here',
    message: `C needs a constant here, but '${name}' is a variable, even with const. That works in this evaluation, but gcc will not compile it.`,
    hint: `Use #define for '${name}' instead of a const variable.`,
  }),
  'include-name': ({ detail, name }) => ({
    title: 'gcc on Linux will not find this file',
    message: `The solver includes "${detail}". That works in this evaluation, but gcc on Linux needs the exact name. Capital letters must match, and folders must be separated by /.`,
    hint: `Write the name as "${name}".`,
  }),
  'missing-include': ({ detail, name }) => ({
    title: 'gcc on Linux needs another include',
    message: `The solver uses '${name}' without including ${detail}. That works in this evaluation, but gcc on Linux will not compile it.`,
    hint: `Add #include <${detail}> at the top of the file.`,
  }),
};

/** Words for what runs here, but may not run in the same way with the handout's command. */
export function wordPortability(problem: BuildProblem): Wording {
  return problem.reason ? DIFFERENCES[problem.reason](problem) : severalFiles(problem.detail.split(', '));
}

function severalFiles(linked: string[]): Wording {
  return {
    title: 'The solver is in several .c files',
    message: `The solver also needs ${listed(linked)}. That works in this evaluation, but the handout asks for one file. The handout's gcc command compiles only that file.`,
    hint: 'Before you hand in, move all your functions into the file that has find_highest_point.',
  };
}
