import type { Point } from '../../terrain/landscape';
import { counted, formatCount, formatDecimal } from '../../words';
import type { ClueOf, FailedRun, SearchClue } from '../clue';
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
  return ranOut ? `it had used all its ${counted(calls, 'call')}` : `it returned after call ${formatCount(calls)}`;
}

function extent({ width, height }: FailedRun): string {
  return `The landscape has rows 0 to ${height - 1} and columns 0 to ${width - 1}.`;
}

function trapped(clue: ClueOf<'stuck-on-plateau' | 'local-peak'>, trap: string, seed: number): string {
  const place = `${trap} at ${describeCell(clue.point)} ${when(seed, clue.call)}`;
  if (clue.how === 'stopped') return `The solver stopped on ${place}.`;
  if (clue.how === 'stayed') return `The solver reached ${place} and stayed there until ${ending(clue.run)}.`;
  return `The solver reached ${place}, and kept coming back to it until ${ending(clue.run)}.`;
}

const CAME_BACK_HINT =
  'Starting again helps only if the new climb takes a different way up. Look at the replay. Where do your climbs begin, and where could the peak be?';

function stuckOnPlateau(clue: ClueOf<'stuck-on-plateau'>, { seed, language }: WordingContext): Wording {
  const height = formatDecimal(clue.height);
  const ground = {
    flat: `All the ground in the view was ${height} high.`,
    top: `The ground there is flat, at a height of ${height}, and nothing in the view was higher.`,
    rim: `That cell is ${height} high, and no cell next to it is higher.`,
    sloping: `The ground there is flat, at a height of ${height}.`,
  }[clue.view];
  const hints = {
    stopped:
      clue.view === 'flat'
        ? 'A flat view says nothing about direction. What did your last sloping view tell you?'
        : `"Nothing higher nearby" is true on a plateau and on the peak. How can your solver see the difference? And what should it do when ${API_NAMES[language].declare} says no?`,
    stayed: 'On flat ground, "go to the highest cell" leads nowhere new. What did your last sloping view tell you?',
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
    message: `${trapped(clue, 'a local peak', seed)} It is ${formatDecimal(clue.height)} high, and no cell next to it is higher. But the real peak is ${formatDecimal(clue.peakHeight)} high and ${cellsApart(point, run.peak)} away.`,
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
    const asked = clue.of === 'view' ? 'kept asking for the same view' : 'kept declaring the same cell';
    return {
      title: 'Stayed in one place',
      message: `The solver ${asked}, at ${describeCell(point)}, until ${ending(run)} (seed ${seed}, from call ${formatCount(clue.call)}). ${peak}`,
      hint: 'The same call always gets the same answer. Which variables say where to look next, and does every path through your loop change them?',
    };
  }
  const repeated = `The solver repeated the same ${counted(clue.cells, clue.of)} ${counted(loop.times, 'time')}, until ${ending(run)}.`;
  const lap = `The first lap is calls ${formatCount(loop.firstCall)} to ${formatCount(loop.lastCall)} of seed ${seed}, and starts at ${describeCell(point)}.`;
  const outside =
    offMap &&
    `Each lap leaves the map: call ${formatCount(offMap.call)} is at ${describeCell(offMap.point)}. ${extent(run)}`;
  return { title: 'Went in circles', message: `${repeated} ${lap} ${outside ?? peak}`, hint: cycleHint(clue) };
}

function cycleHint({ offMap, crossesPlateau }: ClueOf<'cycle'>): string {
  if (offMap) {
    return 'One move goes off the map, and another comes back to the same place. What should your solver do differently after it has seen -1?';
  }
  return crossesPlateau
    ? 'It leaves a plateau, and then comes back to it. From the same place it makes the same choice. What could be different the second time?'
    : 'From the same place it makes the same choice. Step through one lap. Does a move jump over its target, or undo the move before?';
}

function offMap(clue: ClueOf<'off-map'>, { seed }: WordingContext): Wording {
  const { run, how, blindCalls } = clue;
  const place = `${describeCell(clue.point)} ${when(seed, clue.call)}`;
  const [title, opening] = {
    started: [
      'Started off the map',
      `The solver started off the map, at ${place}, and never moved${clue.moved ? ' onto it' : ''}.`,
    ],
    left: ['Left the map', `The solver left the map at ${place} and did not come back.`],
    scattered: ['Searched off the map', `The solver kept looking off the map, first at ${place}.`],
  }[how];
  const lost =
    blindCalls > 0 && clue.moved
      ? ` Of its ${counted(run.calls, 'call')}, ${formatCount(blindCalls)} ${blindCalls === 1 ? 'was' : 'were'} completely outside it.`
      : '';
  return { title, message: `${opening} ${extent(run)}${lost}`, hint: offMapHint(clue) };
}

function offMapHint({ how, point, wentDownhill }: ClueOf<'off-map'>): string {
  if (Math.min(point.x, point.y) < -(2 ** 31) + 2 ** 16) {
    return 'A number like this usually comes from dividing a float by zero and storing the result in an int. What is your divisor on flat ground?';
  }
  if (how === 'started') {
    return 'The size of the landscape changes from seed to seed. Which starting points are on every landscape?';
  }
  return wentDownhill
    ? 'Its moves led away from the highest cell in the view. Check the signs in your step, and that y is the row and x is the column.'
    : 'Cells off the map have the height -1, and a view full of them does not show the way back. What should your solver do when it sees -1?';
}

function missedPeak(clue: ClueOf<'missed-peak'>, { seed, language }: WordingContext): Wording {
  const { run, how } = clue;
  const { declare } = API_NAMES[language];
  const peak = `The peak, at ${describeCell(run.peak)}, is ${formatDecimal(clue.peakHeight)} high. It was`;
  const met = {
    seen: `${peak} in view`,
    'stood-on': `${peak} in the centre of the view`,
    declared: `${declare} confirmed the peak at ${describeCell(run.peak)}`,
  }[how];
  const then =
    run.returned && !run.ranOut ? `returned ${describeCell(run.returned)}` : `continued until ${ending(run)}`;
  const recognise = "How does your solver recognise the peak, and does that work whatever the peak's height is?";
  const hints = run.ranOut
    ? {
        seen: `${recognise} What makes it stop?`,
        'stood-on': `${recognise} What makes it stop?`,
        declared: `${declare} only answers yes or no. It does not end the run. What does your solver do with the answer?`,
      }
    : {
        seen: `Replay that call. Does your scan cover every row and column of the view? ${recognise}`,
        'stood-on': `Only the returned point counts. ${recognise} Do the variables that you return still hold the peak?`,
        declared: 'Only the returned point counts. Do the variables that you return still hold the peak at that time?',
      };
  return {
    title: 'Missed the peak',
    message: `${met} ${when(seed, clue.call)}, but the solver ${then}.`,
    hint: clue.walkedPast
      ? 'It walked past the peak, and kept making the same move. Are the variables of your scan, such as the highest value so far, reset for each new view?'
      : hints[how],
  };
}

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
        message: `${describeStrayMove(clue, seed)} Most of its moves led straight away from the higher ground.`,
        hint: 'Check the signs in your step, and < and > in your scan. Also check that y is the row and x is the column.',
      };
    case 'never-saw':
      return neverSaw(clue.farthest, run, seed);
    case 'on-slope': {
      const { height, higher } = clue;
      const above =
        higher === undefined
          ? 'a cell next to it is higher'
          : `the view had a cell that is ${formatDecimal(higher)} high`;
      return {
        title: 'Stopped on a slope',
        message: `The solver stopped at ${describeCell(point)} ${when(seed, clue.call)}. That cell is ${formatDecimal(height)} high, but ${above}. ${away}`,
        hint:
          higher === undefined
            ? 'The highest cell seen so far may not be the peak. What ends your search, and can that happen while the ground still rises?'
            : 'There was still a way up. What ends your loop, and does your scan cover every row and column of the view?',
      };
    }
  }
}

function neverSaw(farthest: Point, run: FailedRun, seed: number): Wording {
  const { peak } = run;
  const limit = peak.y > farthest.y ? `row ${farthest.y}` : peak.x > farthest.x ? `column ${farthest.x}` : undefined;
  const fellShort = limit !== undefined && Number.isFinite(farthest.x);
  const facts = `The peak, at ${describeCell(peak)}, was never in view in ${counted(run.calls, 'call')} (seed ${seed}).`;
  return {
    title: run.ranOut ? 'Ran out of calls' : 'Never saw the peak',
    message: `${facts}${fellShort ? ` No view went past ${limit}.` : ''} ${extent(run)}`,
    hint: fellShort
      ? 'Does your search assume a size for the landscape? The size changes from seed to seed. What do the views say about where to go?'
      : 'Turn on the fog in the replay. Which part of the landscape does your search never see? What do the views say about where to go?',
  };
}
