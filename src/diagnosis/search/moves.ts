import { type Point, samePoint } from '../../terrain/landscape';
import type { RunRecord, SearchCause } from '../clue';
import { minus, mirrored, plus } from './calls';
import { follows, onlyDescends, type Step } from './steps';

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
    if (revealing && fitting.length >= 0.9 * steps.length && isConfirmed(fitting)) {
      return { code, how: 'moved', bias, ...strayMove(revealing) };
    }
  }
  return undefined;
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
