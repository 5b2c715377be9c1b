import { samePoint } from '../../terrain/landscape';
import { counted } from '../../numberText';
import type { Movement } from './movement';

export type Strategy = 'follows-slope' | 'blind' | 'unclear';

/** What a solver did on a set of test landscapes. */
export interface Behaviour {
  strategy: Strategy;
  /** The evidence for it, as sentences. */
  reason: string;
  runs: number;
  /** Runs in which it made a view. */
  viewed: number;
  /** Runs in which it recognised the peak from the heights, and those in which it had the peak in view and did not. */
  pickedOut: number;
  overlooked: number;
}

/** Two runs with the same random numbers, on one landscape and on the same turned upside down. */
export type UprightAndTurnedMovement = readonly [Movement, Movement];

/** A random jump goes uphill about 3 times in 4, since both tend toward the middle of the landscape. */
const CLIMBER_UPHILL_SHARE = 0.88;
const CLIMBER_GAINING_SHARE = 0.75;
/** A last few steps up from the best of hundreds of places don't make a search follow the slope. */
const BLIND_SHARE = 0.97;
/** How many times as often as luck allows a solver reaches the peak. */
const SKILL = { none: 2, clear: 3, beyondDoubt: 10 };
/** Less than this is too little to judge by. */
const MINIMUM = { peaks: 4, slopeMoves: 24, places: 5, luckyPeaks: 3 };

export function judgeBehaviour(pairs: readonly UprightAndTurnedMovement[]): Behaviour {
  const runs = pairs.flat();
  const count = (test: (run: Movement) => boolean): number => runs.filter(test).length;
  return {
    ...judgeStrategy(pairs),
    runs: runs.length,
    viewed: count((run) => run.madeViews),
    pickedOut: count((run) => run.peak === 'picked-out'),
    overlooked: count((run) => run.peak === 'overlooked'),
  };
}

/**
 * A search that ignores the heights takes the same route whichever way up the landscape is, and reaches the peak
 * only by luck, at a rate that follows from how much it has seen. Beating that rate shows that the heights steer it,
 * whatever its method. A climber that rarely arrives is known by its moves instead.
 */
function judgeStrategy(pairs: readonly UprightAndTurnedMovement[]): Pick<Behaviour, 'strategy' | 'reason'> {
  const runs = pairs.flat();
  const sum = (value: (run: Movement) => number): number => runs.reduce((total, run) => total + value(run), 0);
  const peaks = sum((run) => Number(run.reachedPeak));
  const luckyPeaks = sum((run) => -Math.log(1 - Math.min(run.seenShare, 0.99)));
  const skill = peaks >= MINIMUM.peaks ? peaks / luckyPeaks : 0;
  const uphill = pooledShare(runs, (run) => [run.uphillMoves, run.slopeMoves]);
  const gaining = pooledShare(runs, (run) => [run.gainingMoves, run.moves]);
  const hasSlopeMoves = sum((run) => run.slopeMoves) >= MINIMUM.slopeMoves;
  const travels = sum(placesVisited) >= MINIMUM.places * runs.length;
  const sameRoute = sameRouteShare(pairs);

  const discovery =
    `On ${counted(runs.length, 'test landscape')} it reached the peak ${counted(peaks, 'time')}, ` +
    `after seeing ${percent(sum((run) => run.seenShare) / runs.length)} of a landscape on average`;
  const steering = hasSlopeMoves ? ` ${percent(uphill)} of its moves from a slope went uphill.` : '';
  const climbs = sameRoute < BLIND_SHARE && hasSlopeMoves && uphill >= CLIMBER_UPHILL_SHARE;
  const gains = sameRoute < BLIND_SHARE && gaining >= CLIMBER_GAINING_SHARE;

  if (skill >= SKILL.beyondDoubt || (skill >= SKILL.clear && (climbs || gains))) {
    return { strategy: 'follows-slope', reason: `${discovery}: much sooner than by luck.${climbs ? steering : ''}` };
  }
  if (climbs) return { strategy: 'follows-slope', reason: `${discovery}.${steering}` };
  if (travels && (sameRoute === 1 || (sameRoute >= BLIND_SHARE && skill < SKILL.clear))) {
    const share = sameRoute === 1 ? 'all' : `${Math.floor(100 * sameRoute)}%`;
    const turned = `With ${counted(pairs.length, 'test landscape')} turned upside down`;
    return { strategy: 'blind', reason: `${turned}, ${share} of its route to the peak stayed the same.` };
  }
  if (travels && skill < SKILL.none && luckyPeaks >= MINIMUM.luckyPeaks) {
    return { strategy: 'blind', reason: `${discovery}: no better than luck.${steering}` };
  }
  const verdict = skill >= SKILL.none ? ': sooner than by luck, but too few of its moves go uphill to be sure' : '';
  return { strategy: 'unclear', reason: `${discovery}${verdict}.${steering}` };
}

/** One run that wanders for hundreds of moves must not outvote the rest, so none weighs more than this many. */
const MAX_WEIGHT = 20;

function pooledShare(runs: readonly Movement[], counts: (run: Movement) => [part: number, whole: number]): number {
  let weighted = 0;
  let weights = 0;
  for (const [part, whole] of runs.map(counts)) {
    if (whole <= 0) continue;
    const weight = Math.min(whole, MAX_WEIGHT);
    weighted += (weight * part) / whole;
    weights += weight;
  }
  return weights > 0 ? weighted / weights : 0;
}

/** How much of the routes came before the two runs of a pair parted. One may end sooner, where the peak turns up. */
function sameRouteShare(pairs: readonly UprightAndTurnedMovement[]): number {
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
