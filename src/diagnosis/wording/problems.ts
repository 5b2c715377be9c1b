import type { BuildProblem } from '../../solver/build';
import type { Language } from '../../solver/source';
import { compilerHint } from './compilerHints';
import { missingReturn } from './incidents';
import { API_NAMES, GCC_MAY_DIFFER, sentence, type Wording } from './phrases';

export function wordProblem({ code, severity, detail, name }: BuildProblem, language: Language): Wording {
  switch (code) {
    case 'compile-error':
      return {
        title: 'Does not compile',
        message: sentence(capitalised(detail)),
        hint:
          compilerHint(detail, language) ??
          'Look at this line and the one before it. Mend the first error first: the others often follow from it.',
      };
    case 'compile-warning':
      return {
        title: 'Compiler warning',
        message: sentence(capitalised(detail)),
        hint: compilerHint(detail, language) ?? 'The code compiles, but this line may not do what you meant.',
      };
    case 'missing-entry':
      return {
        title: 'No solver function',
        message:
          `No function named ${API_NAMES[language].solver} was found, so there is nothing to run.` +
          (name && language === 'c' ? ` There is '${name}', but ${detail}.` : ''),
        hint:
          language === 'c'
            ? 'Define path_point find_highest_point(), spelled exactly so and not static. The harness supplies main.'
            : 'Define export function findHighestPoint(), spelled exactly so, outside any other function.',
      };
    case 'harness-global':
      return {
        title: "Uses the harness's own variables",
        message: `The solver uses ${name ? `'${name}'` : 'a name'}, which belongs to the course's gradient.c. The handout forbids this and the leaderboard hides it, so nothing was run.`,
        hint: 'All that a solver may know comes from generate_view and declare_peak. To see the whole landscape while you debug, use the replay.',
      };
    case 'view-size-mismatch':
      if (severity === 'warning') return wrongView(detail);
      return {
        title: 'VIEW_SIZE does not match the assignment',
        message: sentence(capitalised(detail)),
        hint: "The harness decides how large a view is. Use the assignment's gradient.h unchanged.",
      };
    case 'uninitialized':
      return {
        title: 'Uses a variable that was never set',
        message: `${name ? `The variable '${name}'` : 'A variable'} can be read before it is given a value, and then holds whatever was in memory. ${GCC_MAY_DIFFER}`,
        hint: 'What should it hold at the start? Give it that value where you declare it.',
      };
    case 'missing-return':
      return missingReturn(`${name ? `The function '${name}'` : 'This function'} can end without returning a value.`);
  }
}

function wrongView(detail: string): Wording {
  return {
    title: 'The view has the wrong size or type',
    message: `An array of type ${/'[^']*'/.exec(detail)?.[0]} is passed as a view. Its heights will be read wrongly, and other variables may be overwritten. Mend this first: other findings may follow from it.`,
    hint: 'Declare it as float view[VIEW_SIZE][VIEW_SIZE].',
  };
}

/** Leaves alone a first word that may be a name from the code. */
function capitalised(text: string): string {
  return text.replace(/^[a-z](?=[a-z-]* )/, (letter) => letter.toUpperCase());
}
