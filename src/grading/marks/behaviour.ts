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

/** A random jump goes uphill about 3 times in 4, since both tend toward the middle of the landscape. */
const CLIMBER_UPHILL_SHARE = 0.88;
const CLIMBER_GAINING_SHARE = 0.75;
const RANDOM_JUMP_SHARE = 0.7;
/** How many times as often as luck allows a solver reaches the peak. */
const SKILL = { none: 2, clear: 3, beyondDoubt: 10 };
/** Less than this is too little to judge by. */
const FEWEST = { peaks: 4, slopeMoves: 24, movesPerTrial: 4, luckyPeaks: 3 };

export function judgeBehaviour(trials: readonly Movement[]): Behaviour {
  const count = (test: (trial: Movement) => boolean): number => trials.filter(test).length;
  return {
    ...judgeStrategy(trials),
    trials: trials.length,
    viewed: count((trial) => trial.madeViews),
    pickedOut: count((trial) => trial.peak === 'picked-out'),
    overlooked: count((trial) => trial.peak === 'overlooked'),
  };
}

/**
 * A search that ignores the heights can come on the peak only by luck, at a rate that follows from how much of the
 * landscape it has seen. Beating that rate shows that the heights steer it, whatever its method. A climber that
 * seldom arrives is known by its moves instead.
 */
function judgeStrategy(trials: readonly Movement[]): Pick<Behaviour, 'strategy' | 'reason'> {
  const sum = (value: (trial: Movement) => number): number => trials.reduce((total, trial) => total + value(trial), 0);
  if (!trials.some((trial) => trial.madeViews)) return { strategy: 'unclear', reason: 'It made no views.' };

  const peaks = sum((trial) => Number(trial.reachedPeak));
  const luckyPeaks = sum((trial) => -Math.log(1 - Math.min(trial.seenShare, 0.99)));
  const skill = peaks >= FEWEST.peaks ? peaks / luckyPeaks : 0;
  const moves = sum((trial) => Math.max(0, trial.route.length - 1));
  const slopeMoves = sum((trial) => trial.slopeMoves);
  const uphill = pooledShare(trials, (trial) => [trial.uphillMoves, trial.slopeMoves]);
  const gaining = pooledShare(trials, (trial) => [trial.gainingViews, trial.route.length - 1]);
  const jumping = pooledShare(trials, (trial) => [trial.jumps, trial.route.length - 1]);
  const sameRoute = hasOneRoute(trials);
  const travels = moves >= FEWEST.movesPerTrial * trials.length;

  const discovery =
    `On ${counted(trials.length, 'trial landscape')} it came to the peak ${counted(peaks, 'time')}, ` +
    `having seen ${percent(sum((trial) => trial.seenShare) / trials.length)} of a landscape on average`;
  const steering = slopeMoves >= FEWEST.slopeMoves ? ` ${percent(uphill)} of its moves from a slope went uphill.` : '';
  const climbs = !sameRoute && slopeMoves >= FEWEST.slopeMoves && uphill >= CLIMBER_UPHILL_SHARE;

  if (
    skill >= SKILL.beyondDoubt ||
    (skill >= SKILL.clear && !sameRoute && (climbs || gaining >= CLIMBER_GAINING_SHARE))
  ) {
    return { strategy: 'follows-slope', reason: `${discovery}: far sooner than luck allows.${climbs ? steering : ''}` };
  }
  if (climbs) return { strategy: 'follows-slope', reason: `${discovery}.${steering}` };
  if (travels && sameRoute && skill < SKILL.clear) {
    return { strategy: 'blind', reason: `It took the same route on all ${trials.length} trial landscapes.` };
  }
  if (travels && skill < SKILL.none && (luckyPeaks >= FEWEST.luckyPeaks || jumping >= RANDOM_JUMP_SHARE)) {
    return { strategy: 'blind', reason: `${discovery}: about what luck gives.${steering}` };
  }
  const verdict = skill >= SKILL.none ? ': sooner than luck gives, though many of its views ignore the slope' : '';
  return { strategy: 'unclear', reason: `${discovery}${verdict}.${steering}` };
}

/** One trial that wanders for hundreds of moves must not outvote the rest, so none weighs more than this many. */
const MOST_WEIGHT = 20;

function pooledShare(trials: readonly Movement[], counts: (trial: Movement) => [part: number, whole: number]): number {
  let weighted = 0;
  let weights = 0;
  for (const [part, whole] of trials.map(counts)) {
    if (whole <= 0) continue;
    const weight = Math.min(whole, MOST_WEIGHT);
    weighted += (weight * part) / whole;
    weights += weight;
  }
  return weights > 0 ? weighted / weights : 0;
}

/** A route may end early, where the peak turns up. */
function hasOneRoute(trials: readonly Movement[]): boolean {
  const longest = trials.map(({ route }) => route).reduce((a, b) => (b.length > a.length ? b : a));
  return trials.every(({ route }) => route.every((center, index) => samePoint(center, longest[index])));
}

function percent(share: number): string {
  return share > 0 && share < 0.005 ? 'under 1%' : `${Math.round(100 * share)}%`;
}
