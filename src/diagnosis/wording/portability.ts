import type { BuildProblem, GccDifference } from '../../solver/build';
import { GCC_MAY_DIFFER, listed, type Wording } from './phrases';

const POINTER_SIZE = "A pointer has 8 bytes with your lecturer's gcc, and 4 bytes here";

const DIFFERENCES: Record<GccDifference, (problem: BuildProblem) => Wording> = {
  'pointer-size': () => ({
    title: 'Depends on the size of a pointer',
    message: `This line calculates with the size of a pointer. ${POINTER_SIZE}, so gcc may give another score.`,
    hint: 'sizeof of a pointer is not the size of what it points to. Which size do you need here?',
  }),
  'pointer-count': ({ name }) => ({
    title: 'sizeof measures a pointer, not an array',
    message: `${name ? `'${name}'` : 'This'} is a pointer, so sizeof does not tell how many elements there are. ${POINTER_SIZE}, so gcc may give another score.`,
    hint: 'An array that is passed to a function becomes a pointer. Pass its length as another parameter.',
  }),
  'pointer-bytes': ({ detail }) => ({
    title: 'sizeof measures a pointer, not what it points to',
    message: `${detail} gets the size of a pointer here, not the size of the data. ${POINTER_SIZE}, so gcc may give another score.`,
    hint: 'Give the size of the data: the number of elements times the size of one element.',
  }),
  'too-few-bytes': ({ detail }) => ({
    title: 'Too few bytes for an array of pointers',
    message: `The elements are pointers, but ${detail} gets at most 4 bytes for each. ${POINTER_SIZE}. So with gcc this size is too small, and the program may crash or give another score.`,
    hint: 'Use the size of one element, such as sizeof(int *) for an array of int pointers.',
  }),
  'narrow-size': () => ({
    title: 'size_t is smaller here than with gcc',
    message: `The solver declares a function of the C library itself, so size_t has 32 bits here. With gcc it has 64. ${GCC_MAY_DIFFER}`,
    hint: "Remove your own declaration, and include the function's header instead.",
  }),
  order: ({ name }) => ({
    title: 'Depends on the order of evaluation',
    message:
      (name === undefined
        ? 'Two calls in this expression affect each other, as two calls of rand() do.'
        : `One part of this expression changes '${name}', and another part uses it.`) +
      ' C does not say which comes first, so gcc may use the other order and give another score.',
    hint: 'Make each call in a statement of its own, and keep its result in a variable.',
  }),
  'call-mismatch': ({ name }) => ({
    title: 'The call does not match the function',
    message: `The compiler does not know the real types of '${name}' at this call, and the arguments or the result do not match its definition. Here the values are converted. With gcc they are wrong values, so it may give another score.`,
    hint: `Put a prototype of '${name}', with the same types as its definition, above the first call.`,
  }),
  'include-name': ({ detail, name }) => ({
    title: 'gcc on Linux will not find this file',
    message: `The solver includes "${detail}". That works here, but gcc on Linux needs the exact name, with the same upper and lower case and with / between folders.`,
    hint: `Write the name as "${name}".`,
  }),
  'missing-include': ({ detail, name }) => ({
    title: 'gcc on Linux needs another include',
    message: `The solver uses '${name}' without including ${detail}. That works here, but gcc on Linux will not compile it.`,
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
    message: `The solver also needs ${listed(linked)}. That works here, but the handout asks for one file, and its gcc command compiles only that file.`,
    hint: 'Before you hand in, move all your functions into the file that has find_highest_point.',
  };
}
