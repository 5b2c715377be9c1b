// Decides whether a fault, or state from an earlier seed, is why a run failed.
import type { BuildProblem } from '../solver/build';
import type { SolverSource } from '../solver/source';
import {
  type CheckedRun,
  type Clue,
  clueKey,
  type ClueOccurrence,
  type ClueOf,
  type IncidentClue,
  type SearchClue,
} from './clue';
import { canDecide } from './code/flow';
import type { FindingCode } from './finding';

/** Faults that a run continues from, with a wrong value or damaged memory. */
const SILENT_FAULTS: FindingCode[] = [
  'out-of-bounds',
  'use-after-free',
  'invalid-free',
  'uninitialized',
  'missing-return',
  'integer-overflow',
];
/** Crashes that say only that some address was bad. */
export const BAD_ADDRESS: FindingCode[] = ['null-pointer', 'out-of-bounds', 'crashed'];
/** A fault is close to where a search went wrong if at most a view and a declaration come between them. */
const CLOSE_CALLS = 2;

export interface CauseContext {
  source: SolverSource;
  problems: readonly BuildProblem[];
  checked?: CheckedRun;
}

/** The clues of a failed run with the true cause first. What seemed to be the cause becomes its symptom. */
export function assignCause(occurrences: ClueOccurrence[], context: CauseContext): ClueOccurrence[] {
  const [apparent, ...others] = occurrences;
  const end = apparent.clue;
  const suspects = [...wrongViews(apparent, context), ...others.toSorted((a, b) => a.clue.call - b.clue.call)];
  // State comes first: with a fresh start, the other faults may not happen at all.
  const cause =
    suspects.find(({ clue }) => clue.code === 'carried-state' && explains(clue, end, context)) ??
    suspects.find(({ clue }) => explains(clue, end, context));
  if (!cause) return occurrences;

  const rest = others.filter((other) => other !== cause);
  const asCause = (more: object = {}): ClueOccurrence => ({
    ...cause,
    clue: { ...cause.clue, isCause: true, ...more },
  });
  if ('incident' in end) {
    // Calling the pointer NULL or the index wild would only describe what the memory happened to hold.
    if (BAD_ADDRESS.includes(end.code) && isOnSameLine(cause.clue, end)) {
      return [asCause({ crashCall: end.crashCall ?? end.call }), ...rest];
    }
    // An index that is too large is worth fixing whatever made it so.
    if (cause.clue.code === 'carried-state' && end.code === 'out-of-bounds') return [asCause(), apparent, ...rest];
  }
  return [asCause(), { ...apparent, symptomOf: clueKey(cause.clue) }, ...rest];
}

function wrongViews({ seed, calls }: ClueOccurrence, { problems }: CauseContext): ClueOccurrence[] {
  const problem = problems.find(({ code }) => code === 'view-size-mismatch');
  if (!problem || calls === 0) return [];
  return [{ clue: { code: 'view-size-mismatch', problem, call: 1, isCause: false }, seed, calls, stack: [] }];
}

function explains(clue: Clue, end: Clue, context: CauseContext): boolean {
  if ('otherRunFound' in clue && clue.otherRunFound) return true;
  return 'incident' in end ? explainsCrash(clue, end, context) : 'run' in end && explainsSearch(clue, end, context);
}

function explainsCrash(clue: Clue, crash: IncidentClue, { checked }: CauseContext): boolean {
  if (clue.code === 'view-size-mismatch') return BAD_ADDRESS.includes(crash.code);
  if (!('incident' in clue) || !SILENT_FAULTS.includes(clue.code)) return false;
  if (isOnSameLine(clue, crash)) return BAD_ADDRESS.includes(crash.code) || clue.code === 'uninitialized';
  if (!damagesMemory(clue)) return false;
  return checked?.foundPeak === true || (BAD_ADDRESS.includes(crash.code) && crash.incident.index === undefined);
}

function explainsSearch(clue: Clue, end: SearchClue, { source, checked }: CauseContext): boolean {
  if (clue.code === 'carried-state') return clue.stoppedEarly && end.code === 'gave-up';
  // The same seed brings the same numbers again, so a restart that follows it always goes to the same place.
  if (clue.code === 'clock-seeded')
    return clue.call > 0 && end.code === 'cycle' && end.crossesPlateau && isInLap(clue, end);
  if (clue.code === 'uninitialized' && 'incident' in clue) {
    // A value that is unset from the first view on would be in any lap that starts there, harmless or not.
    if (end.code === 'cycle' && end.cells > 1) return clue.call > 1 && isInLap(clue, end);
    // It probably read a view that it never asked for.
    const { memory } = clue.incident;
    if (end.code === 'gave-up' && end.how === 'never-looked') return memory?.kind === 'unset' && memory.of === 'array';
  }
  const isFault = SILENT_FAULTS.includes(clue.code) || clue.code === 'view-size-mismatch';
  if (!isFault) return false;
  if (checked?.foundPeak && 'incident' in clue && damagesMemory(clue)) return true;
  if (!needsExplaining(end) || clue.call > lastUsefulCall(end)) return false;
  if (clue.code === 'view-size-mismatch' || clue.code === 'missing-return') return true;
  // An unset 0 or an overflow is often harmless, so it must come just where the search went wrong.
  const isClose = clue.call >= end.call - CLOSE_CALLS;
  if (!('incident' in clue) || clue.code === 'uninitialized') return isClose;
  if (clue.code === 'invalid-free' || clue.incident.access === 'write') return checked?.sameCalls === false;
  const [place] = clue.incident.stack;
  const readsGarbage = clue.code === 'out-of-bounds' && source.language === 'c';
  return (readsGarbage || isClose) && place !== undefined && canDecide(source, place);
}

/** Whether a fault first came among the calls that a run then repeated. */
function isInLap({ call }: Clue, { loop }: ClueOf<'cycle'>): boolean {
  return call >= loop.firstCall - 1 && call <= loop.lastCall;
}

/** False where the ground, the plan of the search or a known mix-up is enough to make a sound program fail so. */
export function needsExplaining(clue: SearchClue): boolean {
  if (clue.code === 'cycle') return !clue.crossesPlateau;
  if (clue.code === 'gave-up') return clue.how === 'on-slope' || clue.how === 'went-downhill';
  return clue.code === 'off-map' || clue.code === 'missed-peak';
}

/** A fault that first comes after this call is a result of being lost, as on a view that is all off the map. */
function lastUsefulCall(clue: SearchClue): number {
  if (clue.code === 'off-map') return clue.call - 1;
  return clue.code === 'cycle' ? clue.loop.lastCall : Infinity;
}

function damagesMemory({ code, incident }: IncidentClue): boolean {
  return (
    code === 'use-after-free' || code === 'invalid-free' || (code === 'out-of-bounds' && incident.access === 'write')
  );
}

function isOnSameLine(a: Clue, b: IncidentClue): boolean {
  const [place] = 'incident' in a ? a.incident.stack : [];
  const [other] = b.incident.stack;
  return place !== undefined && place.file === other?.file && place.line === other.line;
}
