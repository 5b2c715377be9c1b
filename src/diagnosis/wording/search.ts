import type { Point } from '../../terrain/landscape';
import { counted, formatCount, formatDecimal } from '../../numberText';
import { type ClueOf, type FailedRun, type SearchClue, searchedOn } from '../clue';
import { describeStrayMove, swapped, viewCoordinates } from './coordinates';
import { API_NAMES, cellsApart, type WordingContext, when, type Wording } from './phrases';
import { describeCell } from './runs';

export function wordSearch(clue: SearchClue, context: WordingContext): Wording {
  switch (clue.code) {
    case 'stuck-on-plateau':
      return stuckOnPlateau(clue, context);
    case 'local-peak':
      return localPeak(clue, context);
    case 'cycle':
      return cycle(clue, context);
    case 'off-map':
      return offMap(clue, context);
    case 'missed-peak':
      return missedPeak(clue, context);
    case 'gave-up':
      return gaveUp(clue, context);
    case 'swapped-xy':
      return swapped(clue, context);
    case 'view-coordinates':
      return viewCoordinates(clue, context);
  }
}

/** The end of a sentence that begins "… until". */
function ending({ ranOut, calls }: FailedRun): string {
  return ranOut
    ? `it had used all its ${counted(calls, 'call')}`
    : `it gave its answer, after ${counted(calls, 'call')}`;
}

function extent({ width, height }: FailedRun): string {
  return `The landscape has rows 0 to ${height - 1} and columns 0 to ${width - 1}.`;
}

function trapped(clue: ClueOf<'stuck-on-plateau' | 'local-peak'>, trap: string, seed: number): string {
  const place = `${trap} at ${describeCell(clue.point)} ${when(seed, clue.call)}`;
  if (clue.how === 'stopped') return `The solver stopped on ${place}.`;
  const then = clue.how === 'stayed' ? 'stayed there' : 'kept coming back there';
  return `The solver reached ${place}. It ${then} until ${ending(clue.run)}.`;
}

const CAME_BACK_HINT =
  'Starting again helps only if the new climb takes a different path. Look at the replay. Where do your climbs begin, and which parts of the landscape do they never reach?';

function stuckOnPlateau(clue: ClueOf<'stuck-on-plateau'>, { seed, language }: WordingContext): Wording {
  const height = formatDecimal(clue.height);
  const ground = {
    flat: `Every cell in the view had a height of ${height}.`,
    top: `The ground there is flat, at a height of ${height}, and nothing in the view was higher.`,
    rim: `That cell has a height of ${height}, and no cell next to it is higher.`,
    sloping: `The ground there is flat, at a height of ${height}.`,
  }[clue.view];
  const hints = {
    stopped:
      clue.view === 'flat'
        ? 'A flat view does not show where the higher ground is. What did the last view with a slope tell you?'
        : `On a plateau, no nearby cell is higher. The same is true on the peak. How can your solver see the difference? What should it do when ${API_NAMES[language].declare} says no?`,
    stayed:
      clue.view === 'sloping'
        ? 'The view also has higher ground. Which cells of the view does your solver use to choose its next move?'
        : 'On flat ground there is no higher cell to move to. What did the last view with a slope tell you?',
    'came-back': CAME_BACK_HINT,
  };
  const trap = clue.view === 'rim' ? 'the edge of a plateau' : 'a plateau';
  return {
    title: clue.how === 'stopped' ? 'Stopped on a plateau' : 'Stuck on a plateau',
    message: `${trapped(clue, trap, seed)} ${ground} The peak is ${cellsApart(clue.point, clue.run.peak)} away.`,
    hint: hints[clue.how],
  };
}

function localPeak(clue: ClueOf<'local-peak'>, { seed, language }: WordingContext): Wording {
  const { point, run } = clue;
  return {
    title: clue.how === 'stopped' ? 'Stopped on a local peak' : 'Stuck on a local peak',
    message: `${trapped(clue, 'a local peak', seed)} That cell has a height of ${formatDecimal(clue.height)}, and no cell next to it is higher. But the real peak has a height of ${formatDecimal(clue.peakHeight)}, and is ${cellsApart(point, run.peak)} away.`,
    hint:
      clue.how === 'came-back'
        ? CAME_BACK_HINT
        : `This landscape has more than one hill, and a climb ends on top of the nearest one. What should your solver do when ${API_NAMES[language].declare} says no?`,
  };
}

function cycle(clue: ClueOf<'cycle'>, { seed }: WordingContext): Wording {
  const { loop, run, point, offMap } = clue;
  const peak = clue.seenAt
    ? `The peak was in view at call ${formatCount(clue.seenAt)}.`
    : `The peak is ${cellsApart(point, run.peak)} from there.`;
  if (clue.cells === 1) {
    const asked = clue.of === 'view' ? 'asking for the same view' : 'declaring the same cell';
    const around = clue.higher ? `The view had a higher cell, at ${describeCell(clue.higher)}.` : peak;
    return {
      title: 'Stayed in one place',
      message: `The solver kept ${asked}, at ${describeCell(point)} (seed ${seed}, from call ${formatCount(clue.call)}). It did this until ${ending(run)}. ${around}`,
      hint: 'The same call always gets the same answer. Which variables say where to look next? Does your loop change them every time?',
    };
  }
  const repeated = `The solver repeated the same ${counted(clue.cells, clue.of)} ${counted(loop.times, 'time')}, until ${ending(run)}.`;
  const lap = `The first of these repeats started at ${describeCell(point)} (seed ${seed}, calls ${formatCount(loop.firstCall)} to ${formatCount(loop.lastCall)}).`;
  const outside =
    offMap &&
    `Each time, the solver leaves the landscape: call ${formatCount(offMap.call)} is at ${describeCell(offMap.point)}. ${extent(run)}`;
  return { title: 'Went in circles', message: `${repeated} ${lap} ${outside ?? peak}`, hint: cycleHint(clue) };
}

function cycleHint({ offMap, crossesPlateau }: ClueOf<'cycle'>): string {
  if (offMap) {
    return 'One move leaves the landscape, and another comes back to the same place. Cells outside have the height -1. What should your solver do differently after it has seen -1?';
  }
  return crossesPlateau
    ? 'The solver leaves a plateau, and then comes back to it. In the same place, it makes the same choice. What could be different the second time?'
    : 'In the same place, the solver makes the same choice. Look at these calls in the replay. Does a move go too far, or undo the move before it?';
}

function offMap(clue: ClueOf<'off-map'>, { seed }: WordingContext): Wording {
  const { run, how, blindCalls } = clue;
  const place = `${describeCell(clue.point)} ${when(seed, clue.call)}`;
  const [title, opening] = {
    started: [
      'Started outside the landscape',
      `The solver started outside the landscape, at ${place}, and never moved${clue.moved ? ' into it' : ''}.`,
    ],
    left: ['Left the landscape', `The solver left the landscape at ${place} and did not come back.`],
    scattered: [
      'Searched outside the landscape',
      `The solver kept looking outside the landscape. The first time was at ${place}.`,
    ],
  }[how];
  const lost =
    blindCalls > 0 && clue.moved
      ? ` In ${formatCount(blindCalls)} of its ${counted(run.calls, 'call')}, the solver saw no part of the landscape.`
      : '';
  return { title, message: `${opening} ${extent(run)}${lost}`, hint: offMapHint(clue) };
}

function offMapHint({ how, point, wentDownhill }: ClueOf<'off-map'>): string {
  if (Math.min(point.x, point.y) < -(2 ** 31) + 2 ** 16) {
    return 'A number like this usually comes from dividing a float by zero and storing the result in an int. What do you divide by on flat ground?';
  }
  if (how === 'started') {
    return 'The size of the landscape changes from seed to seed. Which starting points are inside every landscape?';
  }
  return wentDownhill
    ? 'The solver moved away from the highest cell in the view. Check + and - in your move. Also check that y is the row and x is the column.'
    : 'Cells outside the landscape have the height -1. A view with only -1 does not show the way back. What should your solver do when it sees -1?';
}

function missedPeak(clue: ClueOf<'missed-peak'>, { seed, language }: WordingContext): Wording {
  const { run, how } = clue;
  const { declare } = API_NAMES[language];
  const peak = `The peak, at ${describeCell(run.peak)}, has a height of ${formatDecimal(clue.peakHeight)}. It was`;
  const met = {
    seen: `${peak} in view`,
    'stood-on': `${peak} in the centre of the view`,
    declared: `${declare} confirmed the peak at ${describeCell(run.peak)}`,
  }[how];
  const answer = run.returned && !run.ranOut && `returned ${describeCell(run.returned)}`;
  const more = `made ${counted(run.calls - clue.call, 'more call')}`;
  const then = !answer ? `continued until ${ending(run)}` : searchedOn(clue) ? `${more}, and ${answer}` : answer;
  const recognise = 'How does your solver recognise the peak? Does that work for a peak of any height?';
  const returns = 'Only the point that you return is scored. Do the variables that you return still hold the peak?';
  const hints = {
    seen: `Do your loops check every row and column of the view? ${recognise}${answer && !searchedOn(clue) ? ' Does a limit on a loop end the search too early?' : ''}`,
    'stood-on': answer && !searchedOn(clue) ? returns : `${recognise} What makes it stop?`,
    declared:
      answer && !searchedOn(clue)
        ? returns
        : `${declare} only answers yes or no. It does not end the run. What does your solver do with the result?`,
  };
  return {
    title: 'Missed the peak',
    message: `${met} ${when(seed, clue.call)}. But the solver ${then}.`,
    hint: clue.walkedPast
      ? 'The solver went past the peak, and kept making the same move. Do you reset your variables, such as the highest value so far, for each new view?'
      : hints[how],
  };
}

const DOWNHILL = {
  both: {
    fact: 'Most moves went directly away from the higher ground.',
    hint: 'Check + and - in your move, and < and > where you compare heights. Also check that y is the row and x is the column.',
  },
  x: {
    fact: 'The solver changes its row in the correct direction, but its column in the wrong direction.',
    hint: 'Column numbers grow from left to right, in the view and in the landscape. Check + and - where you change x.',
  },
  y: {
    fact: 'The solver changes its column in the correct direction, but its row in the wrong direction.',
    hint: 'Row numbers grow from top to bottom, in the view and in the landscape. Check + and - where you change y.',
  },
};

function gaveUp(clue: ClueOf<'gave-up'>, { seed, language }: WordingContext): Wording {
  const { run, point } = clue;
  const away = `The peak is ${cellsApart(point, run.peak)} away.`;
  switch (clue.how) {
    case 'never-looked':
      return {
        title: 'Answered without looking',
        message: `The solver returned ${describeCell(point)} without asking for any view (seed ${seed}). ${away}`,
        hint: `Only ${API_NAMES[language].view} shows you the heights of the landscape. What does one view tell you about where to look next?`,
      };
    case 'went-downhill':
      return {
        title: 'Walked downhill',
        message: `${describeStrayMove(clue, seed)} ${DOWNHILL[clue.axis ?? 'both'].fact}`,
        hint: DOWNHILL[clue.axis ?? 'both'].hint,
      };
    case 'never-saw':
      return neverSaw(clue.farthest, run, seed);
    case 'on-slope': {
      const { height, higher } = clue;
      const above =
        higher === undefined
          ? 'a cell next to it is higher'
          : `the view had a cell with a height of ${formatDecimal(higher)}`;
      return {
        title: 'Stopped on a slope',
        message: `The solver stopped at ${describeCell(point)} ${when(seed, clue.call)}. That cell has a height of ${formatDecimal(height)}, but ${above}. ${away}`,
        hint:
          higher === undefined
            ? 'The highest cell that your solver has seen may not be the peak. What ends your search? Can that happen while there is still higher ground?'
            : 'There was still higher ground in the view. What ends your search? Do your loops check every row and column of the view?',
      };
    }
  }
}

function neverSaw(farthest: Point, run: FailedRun, seed: number): Wording {
  const { peak } = run;
  const limit = peak.y > farthest.y ? `row ${farthest.y}` : peak.x > farthest.x ? `column ${farthest.x}` : undefined;
  const fellShort = limit !== undefined && Number.isFinite(farthest.x);
  const facts = `The peak, at ${describeCell(peak)}, was never in view (seed ${seed}). The solver made ${counted(run.calls, 'call')}.`;
  return {
    title: run.ranOut ? 'Ran out of calls' : 'Never saw the peak',
    message: `${facts}${fellShort ? ` No view went past ${limit}.` : ''} ${extent(run)}`,
    hint: fellShort
      ? 'Does your search assume a size for the landscape? The size changes from seed to seed. What do the views say about where to go?'
      : 'Look at the path in the replay. Which part of the landscape does your search never see? What do the views say about where to go?',
  };
}
