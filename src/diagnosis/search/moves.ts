import { type Point, samePoint } from '../../terrain/landscape';
import type { RunRecord, SearchCause } from '../clue';
import { minus, mirrored, plus } from './calls';
import { follows, MIN_STEPS, onlyDescends, type Step } from './steps';

/** The share of a run's steps that a rule must fit. */
const MIN_SHARE = 0.9;

/** A rule that a solver with a mix-up of coordinates moves by. */
interface MoveMistake {
  code: 'swapped-xy' | 'view-coordinates';
  fits(step: Step): boolean;
  /** A blind walk fits any rule for a while, so the steps that fit must also show that it is no accident. */
  isConfirmed(fitting: Step[]): boolean;
  bias?: Point;
}

/** A mix-up that accounts for the solver's moves where plain climbing does not. */
export function explainMoves(run: RunRecord, steps: Step[], answerIsMirrored: boolean): SearchCause | undefined {
  if (steps.length === 0) return undefined;
  for (const { code, fits, isConfirmed, bias } of mixUps(run, steps[0], answerIsMirrored)) {
    const fitting = steps.filter(fits);
    const revealing = fitting.find(({ move, uphill }) => !follows(move, uphill));
    if (revealing && fitting.length >= MIN_SHARE * steps.length && isConfirmed(fitting)) {
      return { code, how: 'moved', bias, ...strayMove(revealing) };
    }
  }
  return wrongSign(steps, 'x') ?? wrongSign(steps, 'y');
}

/** A solver that climbs along one axis, and goes down along the other. */
function wrongSign(steps: Step[], axis: keyof Point): SearchCause | undefined {
  const fitting = steps.filter(({ move, uphill }) => follows(move, { ...uphill, [axis]: -uphill[axis] }));
  const revealing = fitting.filter(({ uphill }) => uphill.x !== 0 && uphill.y !== 0);
  // A straight walk, as in a sweep, fits for as long as the slope keeps its direction.
  const turns = fitting.some(({ move }) => !follows(move, fitting[0].move));
  if (revealing.length < MIN_STEPS || fitting.length < MIN_SHARE * steps.length || !turns) return undefined;
  return { code: 'gave-up', how: 'went-downhill', axis, ...strayMove(revealing[0]) };
}

export function strayMove({ call, from, uphill, move }: Step): {
  call: number;
  point: Point;
  highest: Point;
  next: Point;
} {
  return { call, point: from, highest: plus(from, uphill), next: plus(from, move) };
}

function mixUps({ viewSize }: RunRecord, first: Step, answerIsMirrored: boolean): MoveMistake[] {
  const corner = { x: viewSize >> 1, y: viewSize >> 1 };
  const bias = minus(first.move, first.uphill);
  const varies = (steps: Step[], axis: keyof Point): boolean =>
    steps.some(({ move }) => move[axis] !== steps[0].move[axis]);
  const variesAtAll = (steps: Step[]): boolean => varies(steps, 'x') || varies(steps, 'y');
  const goesToPlaceInView = (origin: Point): MoveMistake => ({
    code: 'view-coordinates',
    fits: ({ from, move, uphill }) => samePoint(plus(from, move), plus(uphill, origin)),
    isConfirmed: variesAtAll,
  });
  return [
    {
      code: 'swapped-xy',
      fits: ({ move, uphill }) => follows(move, mirrored(uphill)),
      isConfirmed: (steps) => answerIsMirrored || (variesAtAll(steps) && !onlyDescends(steps)),
    },
    {
      code: 'swapped-xy',
      fits: ({ from, move, uphill }) => samePoint(plus(from, move), mirrored(plus(from, uphill))),
      isConfirmed: variesAtAll,
    },
    {
      code: 'view-coordinates',
      bias,
      fits: ({ move, uphill }) => samePoint(move, plus(uphill, bias)),
      isConfirmed: (steps) =>
        samePoint(bias, corner)
          ? variesAtAll(steps)
          : (bias.x === 0 || varies(steps, 'x')) && (bias.y === 0 || varies(steps, 'y')),
    },
    goesToPlaceInView(corner),
    goesToPlaceInView({ x: 0, y: 0 }),
  ];
}
