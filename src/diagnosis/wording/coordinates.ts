import { type Point, samePoint } from '../../terrain/landscape';
import { counted } from '../../numberText';
import type { ClueOf, SearchClue } from '../clue';
import { API_NAMES, type WordingContext, when, type Wording } from './phrases';
import { describeCell } from './runs';

export function describeStrayMove(clue: Extract<SearchClue, { next: Point }>, seed: number): string {
  return `The view at ${describeCell(clue.point)} had its highest cell at ${describeCell(clue.highest)}. But the next view was at ${describeCell(clue.next)} ${when(seed, clue.call)}.`;
}

export function swapped(clue: ClueOf<'swapped-xy'>, { seed, language }: WordingContext): Wording {
  const { view, declare } = API_NAMES[language];
  const title = 'Swapped x and y';
  const order = `x is the column and y is the row. ${view} takes y first, and a view is view[row][column]. But ${declare} takes x first.`;
  if (clue.how === 'moved') {
    const message = `${describeStrayMove(clue, seed)} The solver uses rows as columns, and columns as rows.`;
    return { title, message, hint: order };
  }
  const facts = `The peak is at ${describeCell(clue.run.peak)}, but the solver`;
  const named = `${describeCell(clue.point)} ${when(seed, clue.call)}`;
  const message = {
    returned: `${facts} returned ${named}. The numbers are correct, but in the wrong order.`,
    declared: `${facts} declared ${named}. The numbers are correct, but in the wrong order.`,
    viewed: `${facts} chose ${named}. You get that cell if you swap the row and the column that you give to ${view}.`,
    indexed: `${facts} chose ${named}. You get that cell if you swap the two indexes of the view.`,
  }[clue.how];
  const hint =
    clue.how === 'returned'
      ? 'x is the column and y is the row, and x comes first in a point. Which value do you store in x, and which in y? Check your call of declare_peak too: it takes x first.'
      : order;
  return { title, message, hint };
}

function rowsAndColumns({ x, y }: Point): string {
  const parts = [y && counted(Math.abs(y), 'row'), x && counted(Math.abs(x), 'column')];
  return parts.filter(Boolean).join(' and ');
}

export function viewCoordinates(clue: ClueOf<'view-coordinates'>, { seed }: WordingContext): Wording {
  const radius = clue.run.viewSize >> 1;
  const title = 'Mixed up view and landscape coordinates';
  const hint = `A view has its own rows and columns, 0 to ${clue.run.viewSize - 1}. The centre that you asked for is at [${radius}][${radius}]. Where in the landscape is [0][0]?`;
  if (clue.how === 'moved') {
    const reason = clue.bias
      ? `Again and again, the move ends at the same distance from the highest cell: ${rowsAndColumns(clue.bias)}.`
      : "The solver uses a cell's position in the view as its position in the landscape.";
    return { title, message: `${describeStrayMove(clue, seed)} ${reason}`, hint };
  }
  const meant = samePoint(clue.meant, clue.run.peak) ? 'The peak' : 'The highest cell of the last view';
  const reason =
    clue.mistake === 'within-view'
      ? 'Those numbers are the position of the correct cell in the view, not in the landscape.'
      : `The difference is exactly VIEW_RADIUS (${radius}).`;
  const message = `${meant} is at ${describeCell(clue.meant)}, but the solver ${clue.how} ${describeCell(clue.point)} ${when(seed, clue.call)}. ${reason}`;
  return { title, message, hint };
}
