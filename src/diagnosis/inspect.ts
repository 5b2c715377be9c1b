import type { Clue, IncidentClue, RunRecord, TimedIncident } from './clue';
import { addHabitClues } from './habits';
import { pointOfCall } from './search/calls';
import { explainSearch } from './search/explain';

/** The signs of findings in one run. A failed run has exactly one cause, which comes first. */
export function inspectRun(run: RunRecord): Clue[] {
  const clues: Clue[] = [];
  if (run.outcome === 'skipped') return clues;
  if (run.outcome !== 'found') clues.push(causeOf(run));
  for (let i = 0; i < run.warnings.length; i++) clues.push(incidentClue(run, run.warnings[i], false));
  addHabitClues(run, clues);
  return clues;
}

function causeOf(run: RunRecord): Clue {
  if (run.outcome === 'hung' || run.outcome === 'crashed') {
    const code = run.outcome === 'hung' ? 'infinite-loop' : 'crashed';
    return incidentClue(run, run.fault ?? { code, stack: [], call: run.trace.length }, true);
  }
  const { landscape, trace, viewSize, returned } = run;
  const { peak, width, height } = landscape;
  const facts = { peak, width, height, viewSize, returned, calls: trace.length, ranOut: trace.length > run.callLimit };
  return { ...explainSearch(run, facts.ranOut), isCause: true, run: facts };
}

function incidentClue({ trace }: RunRecord, incident: TimedIncident, isCause: boolean): IncidentClue {
  const call = Math.min(incident.call, trace.length);
  return { code: incident.code, call, isCause, incident, point: call > 0 ? pointOfCall(trace, call) : undefined };
}
