// The words that the site, the panel and the command line share.
import { counted, formatCount } from '../numberText';
import type { Entry, EntryResult, FailureKind, Overview } from './api';

/** Fixed texts, because the title of a finding can hold values from the run. */
const FAILURE_NAMES: Partial<Record<FailureKind, string>> = {
  skipped: 'Not run, because the solver was too slow or kept hanging',
  'stuck-on-plateau': 'Stopped on a plateau',
  cycle: 'Went round in a cycle',
  'off-map': 'Left the landscape',
  'missed-peak': 'Missed the peak in its view',
  'gave-up': 'Stopped before the peak',
  'swapped-xy': 'Swapped x and y',
  'view-coordinates': 'Returned a place in the view, not in the landscape',
  'local-peak': 'Stopped on a lower hill',
  'carried-state': 'Kept a value from an earlier landscape',
  'out-of-bounds': 'Array index out of bounds',
  'divide-by-zero': 'Division by zero',
  'exit-called': 'Called exit()',
  uninitialized: 'Used an uninitialized value',
};

export const NOT_SENT = 'The solver does not build, so it was not sent and no entry was used. Fix the first error.';
const NOT_GRADED = 'The site could not grade this entry, so it is not counted. Please send it again.';
export const HIDDEN = 'Your lecturer has hidden this entry, so it is not on the leaderboard.';
export const REPEATED = 'You have sent this code before, so it did not use another entry.';

export function failureName(kind: FailureKind): string {
  return FAILURE_NAMES[kind] ?? kind[0].toUpperCase() + kind.slice(1).replaceAll('-', ' ');
}

export function queueText(place: number): string {
  return `Number ${formatCount(place)} in the queue`;
}

/** A sentence, and then a line for each compile error. */
export function whyNoScore(result: Exclude<EntryResult, { status: 'graded' }>): string[] {
  if (result.status === 'not-graded') return [NOT_GRADED];
  const errors = result.errors.map(({ file, line, message }) => `${file}, line ${line}: ${message}`);
  return ['The solver does not build, so nothing ran.', ...errors];
}

/** What a graded entry means for its student. */
export function standingText({ hidden, counts }: Entry, overview: Overview): string {
  const { phase, shownAs, entriesLeft } = overview;
  const rank = rankText(overview);
  return [
    hidden
      ? HIDDEN
      : counts
        ? 'This is your best entry, so it counts.'
        : 'Another entry of yours counts, not this one.',
    rank && `Your ${phase === 'final' ? 'final rank' : 'rank'} is ${rank}, as ${shownAs}.`,
    phase === 'open' && `You can send ${counted(entriesLeft, 'more entry', 'more entries')} now.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** "3 of 41". Undefined for a student who is not on the leaderboard. */
export function rankText({ board }: Pick<Overview, 'board'>): string | undefined {
  const own = board.find(({ isYou }) => isYou);
  return own && `${formatCount(own.rank)} of ${formatCount(board.length)}`;
}

/** The first rows of the leaderboard, and the student's own with its neighbours. */
export function boardExcerpt({ board }: Pick<Overview, 'board'>, top: number): Overview['board'] {
  const own = board.findIndex(({ isYou }) => isYou);
  return board.filter((_, index) => index < top || Math.abs(index - own) <= 1);
}
