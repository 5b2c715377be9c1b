import { pointOfCall, RIGHT_DECLARATION, VIEW, WRONG_DECLARATION } from '../../oracle/trace';
import { type Point, samePoint } from '../../terrain/landscape';
import type { RunRecord, SearchCause } from '../clue';
import { firstCall, isCallAt, isView, lastCall, minus, mirrored, plus, shows } from './calls';
import { lookFrom } from './viewSummary';

/** The calls at which the solver met the peak; 0 where it never did. */
export interface PeakCalls {
  firstSeen: number;
  lastSeen: number;
  stoodOn: number;
  declared: number;
}

export function findPeakCalls(run: RunRecord): PeakCalls {
  const { trace } = run;
  const { peak } = run.landscape;
  const firstSeen = firstCall(trace, (call) => shows(run, call, peak));
  return {
    firstSeen,
    lastSeen: firstSeen && lastCall(trace, (call) => shows(run, call, peak)),
    stoodOn: firstSeen && firstCall(trace, (call) => isCallAt(trace, call, VIEW, peak)),
    declared: firstCall(trace, (call) => trace.kinds[call - 1] === RIGHT_DECLARATION),
  };
}

/** A solver that had the peak, and named it wrongly in its answer or its declarations. */
export function explainAnswer(run: RunRecord, peakCalls: PeakCalls): SearchCause | undefined {
  if (!peakCalls.declared) return explainReturn(run, peakCalls) ?? explainDeclaration(run, peakCalls);
  return (wasConfirmedByChance(run) ? explainDeclaration(run, peakCalls) : undefined) ?? explainReturn(run, peakCalls);
}

/** With x and y swapped, a declaration gets its yes where the solver stands on the peak's mirror image. */
function wasConfirmedByChance(run: RunRecord): boolean {
  const { trace, landscape, returned } = run;
  const lastView = lastCall(trace, (call) => isView(trace, call));
  if (!returned || !lastView || !samePoint(returned, mirrored(landscape.peak))) return false;
  return shows(run, lastView, returned) && !shows(run, lastView, landscape.peak);
}

function explainReturn(run: RunRecord, peakCalls: PeakCalls): SearchCause | undefined {
  const { trace, returned } = run;
  if (!returned) return undefined;
  const { peak } = run.landscape;
  const { firstSeen, lastSeen, declared } = peakCalls;
  const answer = { call: trace.length, point: returned };
  const lastView = lastCall(trace, (call) => isView(trace, call));
  if (samePoint(returned, mirrored(peak))) {
    // A solver may calculate the peak without seeing it. One that merely came to rest on this cell did no such thing.
    const cameToRest = lastView > 0 && shows(run, lastView, returned);
    if (firstSeen || declared || !cameToRest) return { code: 'swapped-xy', how: 'returned', ...answer };
  }
  if (!firstSeen) return undefined;
  const mistake = mistakeOf(run, returned, lastSeen, peakCalls) ?? mistakeOf(run, returned, firstSeen, peakCalls);
  if (mistake === 'viewed') return { code: 'swapped-xy', how: mistake, call: lastSeen, point: returned };
  if (mistake === 'indexed') return { code: 'swapped-xy', how: mistake, ...answer };
  return mistake && { code: 'view-coordinates', how: 'returned', mistake, meant: peak, ...answer };
}

/** Looks at the declaration that follows the solver's best view of the peak. */
function explainDeclaration(run: RunRecord, peakCalls: PeakCalls): SearchCause | undefined {
  const { trace } = run;
  const { peak } = run.landscape;
  if (!peakCalls.firstSeen) return undefined;
  const afterPeakCalls = [peakCalls.stoodOn, peakCalls.firstSeen, peakCalls.lastSeen].filter(Boolean).map((v) => v + 1);
  for (const call of [...afterPeakCalls, trace.length]) {
    if (call > trace.length || trace.kinds[call - 1] !== WRONG_DECLARATION) continue;
    const point = pointOfCall(trace, call);
    const view = lastCall(trace, (earlier) => shows(run, earlier, peak), call);
    // Declaring wherever it stands is no mix-up, whatever that cell happens to be.
    if (!view || isCallAt(trace, call - 1, VIEW, point)) continue;
    if (samePoint(point, mirrored(peak))) return { code: 'swapped-xy', how: 'declared', call, point };
    const mistake = mistakeOf(run, point, view, peakCalls);
    if (mistake === 'viewed' || mistake === 'indexed') return { code: 'swapped-xy', how: mistake, call: view, point };
    if (mistake) return { code: 'view-coordinates', how: 'declared', mistake, meant: peak, call, point };
  }
  return undefined;
}

type CoordinateMistake = 'viewed' | 'indexed' | 'within-view' | 'off-by-radius';

/** The mistake, if any, that turns the peak as it was in this view into `named`. */
function mistakeOf(run: RunRecord, named: Point, view: number, peakCalls: PeakCalls): CoordinateMistake | undefined {
  const { trace } = run;
  const { peak } = run.landscape;
  const radius = run.viewSize >> 1;
  const centre = pointOfCall(trace, view);
  const offset = minus(peak, centre);
  const isCentre = firstCall(trace, (call) => isCallAt(trace, call, VIEW, named)) > 0;
  const error = minus(named, peak);
  const isOffOnBoth = Math.abs(error.x) === radius && error.x === error.y;
  const isOffOnOne = Math.abs(error.x + error.y) === radius && error.x * error.y === 0;
  // An answer that is one of the solver's own centres is most likely just that, unless it went on to the peak.
  if (isOffOnBoth && (!isCentre || peakCalls.stoodOn || peakCalls.declared)) return 'off-by-radius';
  if (isPlaceInView(run, named, offset)) return 'within-view';
  if (isCentre) return undefined;
  if (isOffOnOne) return 'off-by-radius';
  if (samePoint(named, plus(mirrored(centre), offset))) return 'viewed';
  if (samePoint(named, plus(centre, mirrored(offset)))) return 'indexed';
  return undefined;
}

/** Row 0, column 0 never counts: it is what an answer holds before anything is stored in it. */
function isPlaceInView({ viewSize }: RunRecord, named: Point, offset: Point): boolean {
  if (named.x === 0 && named.y === 0) return false;
  const indexes = plus(offset, { x: viewSize >> 1, y: viewSize >> 1 });
  return [indexes, mirrored(indexes), offset].some((place) => samePoint(named, place));
}

/** A solver that never saw the peak, and answered with the place of its last view's highest cell within that view. */
export function explainAnswerWithinView(run: RunRecord, lastView: number): SearchCause | undefined {
  const { trace, returned } = run;
  if (!returned || shows(run, lastView, returned)) return undefined;
  // A 0 may never have been set, and the other number alone matches too often by chance.
  const isDeclared = isCallAt(trace, trace.length, WRONG_DECLARATION, returned);
  if (returned.x * returned.y === 0 && !isDeclared) return undefined;
  const centre = pointOfCall(trace, lastView);
  const meant = lookFrom(run, centre).highest;
  if (samePoint(meant, centre) || !isPlaceInView(run, returned, minus(meant, centre))) return undefined;
  return {
    code: 'view-coordinates',
    how: 'returned',
    mistake: 'within-view',
    meant,
    call: trace.length,
    point: returned,
  };
}
