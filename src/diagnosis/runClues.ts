import { pointOfCall } from '../oracle/trace';
import type { Point } from '../terrain/landscape';
import { BAD_ADDRESS } from './cause';
import type { Clue, IncidentClue, RunRecord, SearchCause, SearchClue, TimedIncident } from './clue';
import { addCallPatternClues, HARNESS_PATH_SLOTS } from './callPatterns';
import { explainSearch, findMixUp } from './search/explain';

/** The signs of findings in one run. A failed run has exactly one apparent cause, which comes first. */
export function inspectRun(run: RunRecord): Clue[] {
  const clues: Clue[] = [];
  if (run.outcome === 'skipped') return clues;
  if (run.outcome !== 'found') {
    const fault = faultClue(run);
    // A solver that had used up its calls was lost before the fault came.
    const ranOut = run.trace.length > run.callLimit;
    const search = !fault || ranOut ? explainSearch(run, ranOut) : mixUpBehind(fault, run);
    if (search) clues.push(searchClue(run, search, ranOut));
    if (fault) clues.push({ ...fault, isCause: !search });
  }
  for (let i = 0; i < run.warnings.length; i++) clues.push(incidentClue(run, run.warnings[i]));
  addCallPatternClues(run, clues);
  return clues;
}

function faultClue(run: RunRecord): IncidentClue | undefined {
  const { outcome, trace, warnings } = run;
  if (outcome !== 'hung' && outcome !== 'crashed') return undefined;
  const fault = run.fault ?? { code: outcome === 'hung' ? 'infinite-loop' : 'crashed', stack: [], call: trace.length };
  const clue = { ...incidentClue(run, fault), endedRun: true };
  if (fault.index !== undefined || !BAD_ADDRESS.includes(fault.code)) return clue;
  // A bad address says nothing of its index, but there may have been a warning for the same line.
  const [{ file, line } = { file: '', line: 0 }] = fault.stack;
  const warning = warnings.find(
    ({ code, stack: [at] }) => code === 'out-of-bounds' && at?.file === file && at.line === line,
  );
  return warning ? { ...incidentClue(run, warning), crashCall: clue.call } : clue;
}

/** A recursive search that a mix-up keeps from the peak goes on until the stack is full. */
function mixUpBehind({ code }: IncidentClue, run: RunRecord): SearchCause | undefined {
  return code === 'stack-overflow' && run.trace.length > HARNESS_PATH_SLOTS ? findMixUp(run) : undefined;
}

function searchClue(run: RunRecord, cause: SearchCause, ranOut: boolean): SearchClue {
  const { landscape, trace, viewSize, returned } = run;
  const { peak, width, height } = landscape;
  const facts = { peak, width, height, viewSize, returned, calls: trace.length, ranOut };
  return { ...cause, isCause: true, run: facts };
}

function incidentClue({ trace, viewSize }: RunRecord, incident: TimedIncident): IncidentClue {
  const call = Math.min(incident.call, trace.length);
  const point = call > 0 ? pointOfCall(trace, call) : undefined;
  const clue: IncidentClue = { code: incident.code, call, isCause: false, endedRun: false, incident, point };
  if (point && incident.length === viewSize) clue.landscapeIndex = landscapeIndex(incident, point, viewSize);
  return clue;
}

function landscapeIndex({ index = 0 }: TimedIncident, centre: Point, viewSize: number): IncidentClue['landscapeIndex'] {
  if (index < viewSize) return undefined;
  // An index just past the end is most often a loop's, unless it is the centre exactly.
  const tolerance = index > viewSize + 1 ? viewSize >> 1 : 0;
  const [fromRow, fromColumn] = [Math.abs(index - centre.y), Math.abs(index - centre.x)];
  if (Math.min(fromRow, fromColumn) > tolerance) return undefined;
  return fromRow <= fromColumn ? 'row' : 'column';
}
