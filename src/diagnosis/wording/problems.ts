import type { BuildProblem } from '../../solver/build';
import type { Language } from '../../solver/source';
import { missingReturn } from './incidents';
import { API_NAMES, GCC_MAY_DIFFER, listed, sentence, type Wording } from './phrases';
import { wordPortability } from './portability';

const MAX_NAMES_LISTED = 6;
const ONLY_FOR_EXPERTS = /(?: with type '.*)?; ISO C99 and later .*/;

/** `hint` says what the compiler's words mean, where that is known. */
export function wordProblem(problem: BuildProblem, language: Language, hint?: string): Wording {
  const { code, severity, detail, name } = problem;
  switch (code) {
    case 'gcc-differs':
    case 'several-files':
      return wordPortability(problem);
    case 'compile-error':
      return {
        title: 'Does not compile',
        message: quoted(detail),
        hint:
          hint ??
          'Look at this line and the one before it. Fix the first error first, because it often causes the others.',
      };
    case 'compile-warning':
      return {
        title: 'Compiler warning',
        message: quoted(detail),
        hint: hint ?? 'The code compiles, but this line may not do what you meant.',
      };
    case 'missing-entry':
      return {
        title: 'No solver function',
        message:
          `No function named ${API_NAMES[language].solver} was found, so there is nothing to run.` +
          (name && language === 'c' ? ` There is '${name}', but ${detail}.` : ''),
        hint:
          language === 'c'
            ? 'Define path_point find_highest_point(), with exactly this spelling and without static. The harness has its own main.'
            : 'Define export function findHighestPoint(), with exactly this spelling, outside any other function.',
      };
    case 'harness-global':
      return {
        title: "Uses the harness's own variables",
        message: `The solver uses ${name ? `'${name}'` : 'a name'}, which belongs to the course's gradient.c. The handout does not allow this, so nothing was run.`,
        hint: 'A solver may use only what generate_view and declare_peak tell it. To see the whole landscape while you debug, use the replay.',
      };
    case 'view-size-mismatch':
      if (severity === 'warning') return wrongView(detail);
      return {
        title: 'VIEW_SIZE does not match the assignment',
        message: quoted(detail),
        hint: "The harness decides how large a view is. Use the assignment's gradient.h unchanged.",
      };
    case 'uninitialized':
      return {
        title: 'Variable may be uninitialized',
        message: `${name ? `The variable '${name}'` : 'A variable'} may be used before it is given a value. Its value is then unknown. ${GCC_MAY_DIFFER}`,
        hint: 'What value should it have at the start? Give it that value where you declare it.',
      };
    case 'missing-return':
      return missingReturn(
        `${name ? `The function '${name}'` : 'This function'} may reach its end without returning a value. If that happens, the caller gets an unknown value${language === 'c' ? ", and your lecturer's gcc may give a different score" : ''}.`,
      );
  }
}

export function wordUnusedNames(names: string[]): Wording {
  const more = names.length - MAX_NAMES_LISTED;
  const first = names.slice(0, MAX_NAMES_LISTED).map((name) => `'${name}'`);
  return {
    title: 'Unused names',
    message: `The code does not use ${listed(more > 0 ? [...first, `${more} more`] : first)}.`,
    hint: 'Did you forget to use them? If you do not need them, remove them.',
  };
}

function wrongView(detail: string): Wording {
  return {
    title: 'The view has the wrong size or type',
    message: `An array of type ${/'[^']*'/.exec(detail)?.[0]} is passed as a view. Its heights will be read wrongly, and other variables may be changed. Fix this first, because it may cause other findings.`,
    hint: 'Declare it as float view[VIEW_SIZE][VIEW_SIZE].',
  };
}

/** The compiler's words as a sentence. A first word that may be a name from the code keeps its small letter. */
function quoted(detail: string): string {
  return sentence(detail.replace(ONLY_FOR_EXPERTS, '').replace(/^[a-z](?=[a-z-]* )/, (letter) => letter.toUpperCase()));
}
