import { samePoint } from '../../terrain/landscape';
import { counted } from '../../words';
import type { Movement } from './movement';

export type Strategy = 'follows-slope' | 'blind' | 'unclear';

/** What a solver did on a set of trial landscapes. */
export interface Behaviour {
  strategy: Strategy;
  /** Why it is taken for that, as sentences. */
  reason: string;
  trials: number;
  /** Trials in which it made a view. */
  viewed: number;
  /** Trials in which it told the peak from the heights, and those in which it had the peak in view and did not. */
  pickedOut: number;
  overlooked: number;
}

/** Two runs with the same random numbers, on one landscape and on the same turned upside down. */
export type MovementPair = readonly [Movement, Movement];

/** A random jump goes uphill about 3 times in 4, since both tend toward the middle of the landscape. */
const CLIMBER_UPHILL_SHARE = 0.88;
const CLIMBER_GAINING_SHARE = 0.75;
/** A last few steps up from the best of hundreds of places don't make a search follow the slope. */
const BLIND_SHARE = 0.97;
/** How many times as often as luck allows a solver reaches the peak. */
const SKILL = { none: 2, clear: 3, beyondDoubt: 10 };
/** Less than this is too little to judge by. */
const MINIMUM = { peaks: 4, slopeMoves: 24, places: 5, luckyPeaks: 3 };

export function judgeBehaviour(pairs: readonly MovementPair[]): Behaviour {
  const trials = pairs.flat();
  const count = (test: (trial: Movement) => boolean): number => trials.filter(test).length;
  return {
    ...judgeStrategy(pairs),
    trials: trials.length,
    viewed: count((trial) => trial.madeViews),
    pickedOut: count((trial) => trial.peak === 'picked-out'),
    overlooked: count((trial) => trial.peak === 'overlooked'),
  };
}

/**
 * A search that ignores the heights takes the same route whichever way up the landscape lies, and comes on the peak
 * only by luck, at a rate that follows from how much it has seen. Beating that rate shows that the heights steer it,
 * whatever its method. A climber that seldom arrives is known by its moves instead.
 */
function judgeStrategy(pairs: readonly MovementPair[]): Pick<Behaviour, 'strategy' | 'reason'> {
  const trials = pairs.flat();
  const sum = (value: (trial: Movement) => number): number => trials.reduce((total, trial) => total + value(trial), 0);
  const peaks = sum((trial) => Number(trial.reachedPeak));
  const luckyPeaks = sum((trial) => -Math.log(1 - Math.min(trial.seenShare, 0.99)));
  const skill = peaks >= MINIMUM.peaks ? peaks / luckyPeaks : 0;
  const uphill = pooledShare(trials, (trial) => [trial.uphillMoves, trial.slopeMoves]);
  const gaining = pooledShare(trials, (trial) => [trial.gainingMoves, trial.moves]);
  const hasSlopeMoves = sum((trial) => trial.slopeMoves) >= MINIMUM.slopeMoves;
  const travels = sum(placesVisited) >= MINIMUM.places * trials.length;
  const sameRoute = sameRouteShare(pairs);

  const discovery =
    `On ${counted(trials.length, 'trial landscape')} it came to the peak ${counted(peaks, 'time')}, ` +
    `having seen ${percent(sum((trial) => trial.seenShare) / trials.length)} of a landscape on average`;
  const steering = hasSlopeMoves ? ` ${percent(uphill)} of its moves from a slope went uphill.` : '';
  const climbs = sameRoute < BLIND_SHARE && hasSlopeMoves && uphill >= CLIMBER_UPHILL_SHARE;
  const gains = sameRoute < BLIND_SHARE && gaining >= CLIMBER_GAINING_SHARE;

  if (skill >= SKILL.beyondDoubt || (skill >= SKILL.clear && (climbs || gains))) {
    return { strategy: 'follows-slope', reason: `${discovery}: far sooner than luck allows.${climbs ? steering : ''}` };
  }
  if (climbs) return { strategy: 'follows-slope', reason: `${discovery}.${steering}` };
  if (travels && (sameRoute === 1 || (sameRoute >= BLIND_SHARE && skill < SKILL.clear))) {
    const share = sameRoute === 1 ? 'all' : `${Math.floor(100 * sameRoute)}%`;
    const turned = `With ${counted(pairs.length, 'trial landscape')} turned upside down`;
    return { strategy: 'blind', reason: `${turned}, ${share} of its route to the peak stayed the same.` };
  }
  if (travels && skill < SKILL.none && luckyPeaks >= MINIMUM.luckyPeaks) {
    return { strategy: 'blind', reason: `${discovery}: no more than luck gives.${steering}` };
  }
  const verdict = skill >= SKILL.none ? ': sooner than luck gives, but too few of its moves climb to be sure' : '';
  return { strategy: 'unclear', reason: `${discovery}${verdict}.${steering}` };
}

/** One trial that wanders for hundreds of moves must not outvote the rest, so none weighs more than this many. */
const MAX_WEIGHT = 20;

function pooledShare(trials: readonly Movement[], counts: (trial: Movement) => [part: number, whole: number]): number {
  let weighted = 0;
  let weights = 0;
  for (const [part, whole] of trials.map(counts)) {
    if (whole <= 0) continue;
    const weight = Math.min(whole, MAX_WEIGHT);
    weighted += (weight * part) / whole;
    weights += weight;
  }
  return weights > 0 ? weighted / weights : 0;
}

/** How much of the routes came before the two runs of a pair parted. One may end sooner, where the peak turns up. */
function sameRouteShare(pairs: readonly MovementPair[]): number {
  let shared = 0;
  let compared = 0;
  for (const pair of pairs) {
    const [shorter, longer] = pair.map(({ route }) => route).sort((a, b) => a.length - b.length);
    const parting = shorter.findIndex((place, index) => !samePoint(place, longer[index]));
    shared += parting < 0 ? shorter.length : parting;
    compared += parting < 0 ? shorter.length : longer.length;
  }
  return compared > 0 ? shared / compared : 1;
}

function placesVisited({ route }: Movement): number {
  return new Set(route.map(({ x, y }) => `${x} ${y}`)).size;
}

function percent(share: number): string {
  return share > 0 && share < 0.005 ? 'under 1%' : `${Math.round(100 * share)}%`;
}
