import { pointOfCall } from '../oracle/trace';
import type { Clue, IncidentClue, RunRecord, SearchClue, TimedIncident } from './clue';
import { addCallPatternClues } from './callPatterns';
import { explainSearch } from './search/explain';

/** The signs of findings in one run. A failed run has exactly one cause, which comes first. */
export function inspectRun(run: RunRecord): Clue[] {
  const clues: Clue[] = [];
  if (run.outcome === 'skipped') return clues;
  if (run.outcome !== 'found') {
    const fault = faultOf(run);
    // A solver that had used up its calls was lost before the fault came.
    const ranOut = run.trace.length > run.callLimit;
    if (!fault || ranOut) clues.push(searchClue(run, ranOut));
    if (fault) clues.push({ ...incidentClue(run, fault), isCause: !ranOut, endedRun: true });
  }
  for (let i = 0; i < run.warnings.length; i++) clues.push(incidentClue(run, run.warnings[i]));
  addCallPatternClues(run, clues);
  return clues;
}

function faultOf({ outcome, fault, trace, warnings }: RunRecord): TimedIncident | undefined {
  if (outcome !== 'hung' && outcome !== 'crashed') return undefined;
  if (!fault) return { code: outcome === 'hung' ? 'infinite-loop' : 'crashed', stack: [], call: trace.length };
  if (fault.code !== 'out-of-bounds' || fault.index !== undefined) return fault;
  // The machine's trap knows no index, but the same line may have been warned of on its way there.
  const [{ file, line } = { file: '', line: 0 }] = fault.stack;
  const warning = warnings.find(
    ({ code, stack: [at] }) => code === fault.code && at?.file === file && at.line === line,
  );
  return warning ?? fault;
}

function searchClue(run: RunRecord, ranOut: boolean): SearchClue {
  const { landscape, trace, viewSize, returned } = run;
  const { peak, width, height } = landscape;
  const facts = { peak, width, height, viewSize, returned, calls: trace.length, ranOut };
  return { ...explainSearch(run, ranOut), isCause: true, run: facts };
}

function incidentClue({ trace }: RunRecord, incident: TimedIncident): IncidentClue {
  const call = Math.min(incident.call, trace.length);
  const point = call > 0 ? pointOfCall(trace, call) : undefined;
  return { code: incident.code, call, isCause: false, endedRun: false, incident, point };
}
