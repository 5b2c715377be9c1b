import { counted, formatCount } from '../../numberText';
import type { WastedCallsClue } from '../clue';
import type { Wording, WordingContext } from './phrases';

const SWEPT = 'It crossed the landscape in straight lines, both up and down the slopes.';

export function wordWastedCalls(clue: WastedCallsClue, { seed }: WordingContext): Wording {
  const { overall } = clue;
  const inAll = (what: string): string =>
    overall && overall.seeds > 1
      ? ` In ${counted(overall.seeds, 'run')} that found the peak, ${what} ${Math.floor(100 * overall.share)}% of the calls.`
      : '';
  switch (clue.code) {
    case 'blind-search':
      return {
        title: 'Searches without following the slope',
        message: `On seed ${seed}, the solver used ${counted(clue.spent, 'view')} to search for the peak. ${clue.isSweep ? SWEPT : `Only ${formatCount(clue.uphill)} of its ${counted(clue.spent - 1, 'move')} went up the slope.`}${inAll('this kind of search used')}`,
        hint: 'A view is useful even when the peak is not in it. What do its heights tell you about where to look next?',
      };
    case 'short-steps':
      return {
        title: 'Takes short steps up a steady slope',
        message: `On seed ${seed}, from call ${formatCount(clue.firstCall)} to call ${formatCount(clue.lastCall)}, the slope kept almost the same direction. The solver climbed it in ${counted(clue.moves, 'step')} of ${clue.stride > 1 ? 'at most ' : ''}${counted(clue.stride, 'cell')}.${inAll('steps like these used')}`,
        hint: 'Each of those views gave almost the same information as the one before. Does the next view have to be so close to the last one?',
      };
    case 'late-stop':
      return {
        title: 'Keeps searching after the peak was in view',
        message: `On seed ${seed}, the peak was in view at call ${formatCount(clue.call)}, but the solver made ${counted(clue.calls - clue.call, 'more call')}.${inAll('this extra searching used')}`,
        hint: 'Look at that call in the replay. What is the difference between a view that contains the peak and a view of a slope?',
      };
  }
}
