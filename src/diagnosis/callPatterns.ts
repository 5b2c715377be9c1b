import { pointOfCall, RIGHT_DECLARATION, type Trace, VIEW, WRONG_DECLARATION } from '../oracle/trace';
import { blankComments } from '../solver/comments';
import type { SolverSource } from '../solver/source';
import type { Clue, RunRecord } from './clue';

/** The course's harness records its views in an array of this length. */
export const HARNESS_PATH_SLOTS = 1000;

/** Restarts repeat some views and miss some declarations by nature. Advice begins where it is a habit. */
const WASTE = { minCalls: 3, repeatedShare: 0.4, wrongShare: 0.3 };

/** Adds what a run shows apart from its outcome. This runs for every seed, so it allocates only what it reports. */
export function addCallPatternClues(run: RunRecord, clues: Clue[]): void {
  const { trace, returned } = run;
  const calls = trace.length;
  // The trace has no calls past the limit, and a declaration may be one of those.
  const isWholeTrace = calls <= run.callLimit;
  const wasFound = run.outcome === 'found' && isWholeTrace;
  if (returned && !hasDeclaration(trace) && (wasFound || !namesDeclarePeak(run.source))) {
    clues.push({ code: 'never-declared', call: calls, isCause: false, point: returned, calls });
  }
  if (calls > HARNESS_PATH_SLOTS && run.source.language === 'c') {
    const call = trace.kinds.subarray(0, calls).indexOf(VIEW, HARNESS_PATH_SLOTS) + 1;
    if (call > 0) clues.push({ code: 'path-overflow', call, isCause: false, point: pointOfCall(trace, call), calls });
  }
  // A failed run costs the same however many calls it wasted.
  if (run.outcome !== 'found') return;
  addRepeatedViews(trace, clues);
  addWrongDeclarations(run, clues);
}

function hasDeclaration({ kinds, length }: Trace): boolean {
  for (let i = length - 1; i >= 0; i--) if (kinds[i] !== VIEW) return true;
  return false;
}

const declaringSources = new WeakMap<SolverSource, boolean>();

/** A solver that can declare, but knew that it had failed, broke no rule by keeping quiet. */
function namesDeclarePeak(source: SolverSource): boolean {
  let names = declaringSources.get(source);
  if (names === undefined) {
    const call = /(?<!\b(?:int|function)\s+)\b(?:declare_peak|declarePeak)\s*\(/;
    names = Object.values(source.files).some((text) => call.test(blankComments(text)));
    declaringSources.set(source, names);
  }
  return names;
}

/** Scratch space for a hash table of calls by their point, kept between runs to spare the allocation. */
let slots = new Int32Array(256);

function addRepeatedViews(trace: Trace, clues: Clue[]): void {
  const { kinds, xs, ys, length } = trace;
  if (length < 2) return;
  const size = 1 << (33 - Math.clz32(length));
  if (slots.length < size) slots = new Int32Array(size);
  for (let slot = 0; slot < size; slot++) slots[slot] = 0;
  let repeats = 0;
  let backToBack = false;
  let previousView = 0;
  let call = 0;
  let earlierCall = 0;
  for (let i = 0; i < length; i++) {
    if (kinds[i] !== VIEW) continue;
    let slot = Math.imul(Math.imul(xs[i], 0x85ebca6b) ^ ys[i], 0x9e3779b1) >>> Math.clz32(size - 1);
    while (slots[slot] && (xs[slots[slot] - 1] !== xs[i] || ys[slots[slot] - 1] !== ys[i])) slot = (slot + 1) % size;
    const earlier = slots[slot];
    if (earlier) {
      const isFirstBackToBack: boolean = earlier === previousView && !backToBack;
      if (repeats++ === 0 || isFirstBackToBack) {
        call = i + 1;
        earlierCall = earlier;
      }
      backToBack ||= isFirstBackToBack;
    }
    slots[slot] = previousView = i + 1;
  }
  if (backToBack || (repeats >= WASTE.minCalls && repeats >= WASTE.repeatedShare * length)) {
    const point = pointOfCall(trace, call);
    clues.push({ code: 'repeated-view', call, isCause: false, point, calls: length, repeats, earlierCall });
  }
}

function addWrongDeclarations({ trace, landscape }: RunRecord, clues: Clue[]): void {
  const { kinds, xs, ys, length } = trace;
  let wrong = 0;
  let first = 0;
  let everRight = false;
  for (let i = 0; i < length; i++) {
    if (kinds[i] === WRONG_DECLARATION && wrong++ === 0) first = i + 1;
    everRight ||= kinds[i] === RIGHT_DECLARATION;
  }
  if (wrong === 0) return;
  const last = length - 1;
  const { peak } = landscape;
  const endsWrong = !everRight && kinds[last] === WRONG_DECLARATION;
  if (!endsWrong && (wrong < WASTE.minCalls || wrong < WASTE.wrongShare * length)) return;
  const how = !endsWrong ? 'many' : xs[last] === peak.y && ys[last] === peak.x ? 'swapped' : 'never-right';
  const call = endsWrong ? length : first;
  const point = pointOfCall(trace, call);
  clues.push({ code: 'wrong-declarations', call, isCause: false, point, calls: length, wrong, how });
}
