import { counted, formatCount, twoDecimals } from '../../words';
import type { ClueOf, FailedRun, SearchClue } from '../clue';
import { describeStrayMove, swapped, viewCoordinates } from './coordinates';
import { API_NAMES, cellsApart, type WordingContext, when, type Wording } from './phrases';
import { describeCell } from './runs';

export function wordSearch(clue: SearchClue, setting: WordingContext): Wording {
  switch (clue.code) {
    case 'stuck-on-plateau':
      return stuckOnPlateau(clue, setting);
    case 'local-peak':
      return localPeak(clue, setting);
    case 'cycle':
      return cycle(clue, setting);
    case 'off-map':
      return offMap(clue, setting);
    case 'missed-peak':
      return missedPeak(clue, setting);
    case 'gave-up':
      return gaveUp(clue, setting);
    case 'swapped-xy':
      return swapped(clue, setting);
    case 'view-coordinates':
      return viewCoordinates(clue, setting);
  }
}

/** The end of a sentence that begins "… until". */
function ending({ ranOut, calls }: FailedRun): string {
  return ranOut ? `its ${counted(calls - 1, 'call')} ran out` : `it gave up at call ${formatCount(calls)}`;
}

function extent({ width, height }: FailedRun): string {
  return `The landscape has rows 0 to ${height - 1} and columns 0 to ${width - 1}.`;
}

function trapped(clue: ClueOf<'stuck-on-plateau' | 'local-peak'>, trap: string, seed: number): string {
  const place = `${trap} at ${describeCell(clue.point)} ${when(seed, clue.call)}`;
  if (clue.how === 'stopped') return `The solver stopped on ${place}.`;
  if (clue.how === 'stayed') return `The solver reached ${place} and stayed there until ${ending(clue.run)}.`;
  return `The solver climbed onto ${place}, and kept coming back to it until ${ending(clue.run)}.`;
}

const CAME_BACK_HINT =
  'Starting again helps only if the new climb can take another way up. Look at the replay: where do your climbs begin, and where could the peak be?';

function stuckOnPlateau(clue: ClueOf<'stuck-on-plateau'>, { seed, language }: WordingContext): Wording {
  const height = twoDecimals(clue.height);
  const ground = {
    flat: `Every cell in the view was ${height} high`,
    top: `The ground there is level at a height of ${height}, nothing in the view was higher`,
    rim: `No cell next to it is higher than its ${height}`,
    sloping: `The ground there is level at a height of ${height}`,
  }[clue.view];
  const hints = {
    stopped:
      clue.view === 'flat'
        ? 'A flat view says nothing about direction. What did your last sloping view tell you?'
        : `"Nothing higher nearby" is true on a plateau as well as on the peak. How could your solver tell them apart, and what should it do when ${API_NAMES[language].declare} says no?`,
    stayed: 'On level ground, "go to the highest cell" leads nowhere new. What did your last sloping view tell you?',
    'came-back': CAME_BACK_HINT,
  };
  const trap = clue.view === 'rim' ? 'the edge of a plateau' : 'a plateau';
  return {
    title: clue.how === 'stopped' ? 'Stopped on a plateau' : 'Stuck on a plateau',
    message: `${trapped(clue, trap, seed)} ${ground}, and the peak is ${cellsApart(clue.point, clue.run.peak)} away.`,
    hint: hints[clue.how],
  };
}

function localPeak(clue: ClueOf<'local-peak'>, { seed, language }: WordingContext): Wording {
  const { point, run } = clue;
  return {
    title: clue.how === 'stopped' ? 'Stopped on a lower summit' : 'Stuck on a lower summit',
    message: `${trapped(clue, 'a local peak', seed)} It is ${twoDecimals(clue.height)} high and every cell next to it is lower, but the real peak is ${twoDecimals(clue.peakHeight)} high and ${cellsApart(point, run.peak)} away.`,
    hint:
      clue.how === 'came-back'
        ? CAME_BACK_HINT
        : `This landscape has more than one summit, and climbing ends on the nearest. What should your solver do when ${API_NAMES[language].declare} says no?`,
  };
}

function cycle(clue: ClueOf<'cycle'>, { seed }: WordingContext): Wording {
  const { loop, run, point } = clue;
  const times = `${counted(loop.times, 'time')}, until ${ending(run)}`;
  if (clue.views <= 1) {
    const asked = clue.views === 1 ? 'asked for the same view' : 'declared the same cell';
    return {
      title: 'Never moved on',
      message: `The solver ${asked}, at ${describeCell(point)}, ${times} (seed ${seed}, from call ${formatCount(loop.firstCall)}). The peak is ${cellsApart(point, run.peak)} away.`,
      hint: 'The same call always gets the same answer. Which variables say where to look next, and does every path through your loop change them?',
    };
  }
  const peak = clue.seenAt
    ? `The peak was in view at call ${formatCount(clue.seenAt)}.`
    : `The peak is ${cellsApart(point, run.peak)} away.`;
  return {
    title: 'Went round in circles',
    message: `The solver went round the same ${counted(clue.views, 'view')} ${times}. The first lap is calls ${formatCount(loop.firstCall)} to ${formatCount(loop.lastCall)} of seed ${seed}, from ${describeCell(point)}. ${peak}`,
    hint: clue.crossesPlateau
      ? 'It leaves a plateau and then climbs straight back onto it. From the same place it makes the same choice: what could be different the second time?'
      : 'From the same place it makes the same choice. Step through one lap: does a move jump over what it was aiming for, or undo the move before?',
  };
}

function offMap(clue: ClueOf<'off-map'>, { seed }: WordingContext): Wording {
  const { run, point, blindCalls } = clue;
  const lost =
    blindCalls > 0 ? ` Of its ${counted(run.calls, 'call')}, ${formatCount(blindCalls)} fell wholly outside.` : '';
  const place = `${describeCell(point)} ${when(seed, clue.call)}`;
  const opening =
    clue.how === 'scattered'
      ? `The solver spent most of its calls off the map, first at ${place}.`
      : clue.call === 1
        ? `The solver started off the map, at ${place}, and never reached it.`
        : `The solver left the map at ${place} and did not come back.`;
  return {
    title: clue.how === 'left' ? 'Walked off the map' : 'Searched off the map',
    message: `${opening} ${extent(run)}${lost}`,
    hint: offMapHint(clue),
  };
}

function offMapHint({ point, wentDownhill }: ClueOf<'off-map'>): string {
  if (Math.min(point.x, point.y) < -(2 ** 31) + 2 ** 16) {
    return 'A number like this comes from dividing a float by zero and storing the result in an int. What is your divisor on flat ground?';
  }
  return wentDownhill
    ? 'Every move led away from the highest cell in the view. Check the signs in your step, and that rows go with y and columns with x.'
    : 'Cells off the map read as -1, and a view full of them says nothing about the way back. What should your solver do when it sees -1?';
}

function missedPeak(clue: ClueOf<'missed-peak'>, { seed, language }: WordingContext): Wording {
  const { run, how } = clue;
  const { declare } = API_NAMES[language];
  const met = {
    seen: `The peak, at ${describeCell(run.peak)}, was in view`,
    'stood-on': `The peak, at ${describeCell(run.peak)}, was in the very centre of the view`,
    declared: `${declare} confirmed the peak at ${describeCell(run.peak)}`,
  }[how];
  const then = run.returned && !run.ranOut ? `returned ${describeCell(run.returned)}` : `went on until ${ending(run)}`;
  const hint = run.ranOut
    ? how === 'declared'
      ? `${declare} only answers; it does not end the run. What does your solver do with the answer?`
      : 'How does your solver recognise the peak when it is in view, and what makes it stop?'
    : how === 'seen'
      ? 'Replay that call. Does your scan cover every row and column of the view, and is the best cell so far what you return?'
      : 'Only the returned point counts. Follow the variables that you return: do they still hold the peak by then?';
  return { title: 'Missed the peak', message: `${met} ${when(seed, clue.call)}, but the solver ${then}.`, hint };
}

function gaveUp(clue: ClueOf<'gave-up'>, { seed, language }: WordingContext): Wording {
  const { run, point } = clue;
  const away = `${cellsApart(point, run.peak)} away`;
  if (clue.how === 'never-looked') {
    return {
      title: 'Answered without looking',
      message: `The solver returned ${describeCell(point)} without asking for a single view (seed ${seed}). The peak is ${away}.`,
      hint: `${API_NAMES[language].view} is the only way to learn about the landscape. What does one view tell you about where to look next?`,
    };
  }
  if (clue.how === 'went-downhill') {
    return {
      title: 'Walked downhill',
      message: `${describeStrayMove(clue, seed)} Nearly every move led straight away from the higher ground.`,
      hint: 'Check the signs in your step, < against > in your scan, and that rows go with y and columns with x.',
    };
  }
  if (clue.how === 'never-saw') {
    return {
      title: run.ranOut ? 'Ran out of calls' : 'Never saw the peak',
      message: `The peak, at ${describeCell(run.peak)}, was never in view${run.ranOut ? ` before ${ending(run)}` : ` in ${counted(run.calls, 'call')}`} (seed ${seed}). ${extent(run)}`,
      hint: 'Turn on the fog in the replay: which part of the landscape does your search never see, and what do the views say about where to go?',
    };
  }
  const ground =
    clue.higher === undefined
      ? `That cell is ${twoDecimals(clue.height)} high, the ground goes on rising beyond it`
      : `That cell is ${twoDecimals(clue.height)} high, the view held one of ${twoDecimals(clue.higher)}`;
  return {
    title: 'Stopped on a slope',
    message: `The solver stopped at ${describeCell(point)} ${when(seed, clue.call)}. ${ground}, and the peak is ${away}.`,
    hint:
      clue.higher === undefined
        ? 'The highest cell seen so far need not be the peak. What ends your search, and can that happen while the ground still rises?'
        : 'There was still a way up. What ends your loop, and does your scan cover every row and column of the view?',
  };
}
