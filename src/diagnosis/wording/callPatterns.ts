import { counted, formatCount } from '../../numberText';
import type { DivergenceClue, CallPatternClue, RunSummary } from '../clue';
import { HARNESS_PATH_SLOTS } from '../callPatterns';
import { API_NAMES, GCC_MAY_DIFFER, listed, type WordingContext, when, type Wording } from './phrases';
import { describeCell, describeOutcome } from './runs';

export function wordCallPattern(clue: CallPatternClue, { seed, language }: WordingContext): Wording {
  const { declare, view } = API_NAMES[language];
  const place = `${describeCell(clue.point)} ${when(seed, clue.call)}`;
  const ofAll = `of this run's ${counted(clue.calls, 'call')}`;
  switch (clue.code) {
    case 'repeated-view':
      return {
        title: 'Asked for the same view again',
        message: `The view at ${place} is the same as the view at call ${formatCount(clue.earlierCall)}. Repeated views used ${formatCount(clue.repeats)} ${ofAll}.`,
        hint: 'The landscape does not change during a run. What could your solver remember instead of asking again?',
      };
    case 'wrong-declarations':
      return {
        many: {
          title: 'Declared many wrong cells',
          message: `${declare} said no in ${formatCount(clue.wrong)} ${ofAll}. The first time was at ${place}.`,
          hint: `${declare} costs as much as a view, and tells you much less. Can your last view already show that a cell is not the peak?`,
        },
        swapped: {
          title: 'Declared the peak with x and y swapped',
          message: `The solver returned the peak, but declared ${place}. The row and the column are swapped.`,
          hint: `${declare} takes x (the column) first, but ${view} takes y (the row) first.`,
        },
        'never-right': {
          title: 'Declared one cell and returned another',
          message: `The solver returned the peak, but declared ${place}, which is not the peak.`,
          hint: `${declare} takes a column and a row of the landscape. Are they the ones that you return?`,
        },
      }[clue.how];
    case 'never-declared':
      return {
        title: 'Never declared the peak',
        message: `The solver returned ${describeCell(clue.point)} without calling ${declare} (seed ${seed}). The score does not check this, but the handout asks for it.`,
        hint: `Call ${declare} when you believe that you have found the peak. It costs one call, and tells you whether you are right.`,
      };
    case 'path-overflow':
      return {
        title: "Too many calls for the course's harness",
        message: `Call ${formatCount(clue.call)} of seed ${seed} asks for a view. But the course's gradient.c has room to record only ${counted(HARNESS_PATH_SLOTS, 'call')}. With that gradient.c, this run will probably crash (a segmentation fault) and print no score.`,
        hint: `A solver that searches for so long is usually stuck. Replay the seed to see what the solver does. Keep every run under ${counted(HARNESS_PATH_SLOTS, 'call')}.`,
      };
  }
}

export function wordDivergence(clue: DivergenceClue, { seed, language }: WordingContext): Wording {
  const describe = (run: RunSummary): string =>
    clue.sameCalls && run.returned ? `returned ${describeCell(run.returned)}` : describeOutcome(run);
  const first = describe(clue.original);
  const second = clue.other && describe(clue.other);
  const other =
    second && second !== first ? second : clue.stoppedEarly ? 'searched for longer' : 'took a different path';
  const differs = clue.call > 0 && !clue.sameCalls && !clue.stoppedEarly;
  const difference = differs ? ` The two runs first differ at call ${formatCount(clue.call)}.` : '';
  if (clue.code === 'uninitialized') {
    return {
      title: 'Used an uninitialized value',
      message: `When uninitialized variables held 0, the solver ${first} (seed ${seed}). When they held another value, it ${other}.${difference} ${GCC_MAY_DIFFER}`,
      hint: 'A local variable or array does not start at 0. Which variables does this line depend on? Does each one get a value first?',
    };
  }
  const names = clue.variables.map(({ name }) => `'${name}'`);
  const blame =
    names.length === 0
      ? 'Something in memory keeps its value from the previous seed.'
      : names.length === 1
        ? `The variable ${names[0]} keeps its value from the previous seed.`
        : `The variables ${listed(names)} keep their values from the previous seed.`;
  const effect = clue.onlyIndexDiffers
    ? 'used an index outside an array. When this seed ran alone, it did not.'
    : `${first}. When this seed ran alone, it ${other}.${difference}`;
  const kind = language === 'c' ? 'Global and static variables' : 'Variables outside a function';
  return {
    title: 'Keeps a value from one seed to the next',
    message: `${blame} On seed ${seed} of the evaluation, the solver ${effect}`,
    hint: `${kind} get their first value only once, when the program starts. Which values must be reset each time ${API_NAMES[language].solver} is called?`,
  };
}
