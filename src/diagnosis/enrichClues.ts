// Adds what the checked run and the compiler know to the clues of a scored run.
import type { BuildProblem } from '../solver/build';
import { type CheckedRun, clueKey, type ClueOccurrence, type IncidentClue, type RunClues } from './clue';
import type { FindingCode } from './finding';

/** A block from malloc is often one that an earlier seed used, so these make a seed depend on the seeds before it. */
const READS_OLD_MEMORY: FindingCode[] = ['uninitialized', 'use-after-free', 'out-of-bounds'];

/** Where both runs met the same fault, the checked one only adds to what is known of it. */
export function withCheckedRun({ seed, calls, occurrences }: RunClues, checked?: CheckedRun): ClueOccurrence[] {
  const all = [...occurrences];
  for (const incident of checked?.incidents ?? []) {
    const clue: IncidentClue = { code: incident.code, call: incident.call, isCause: false, endedRun: false, incident };
    const index = all.findIndex((other) => clueKey(other.clue) === clueKey(clue));
    const scored = all[index]?.clue;
    if (!scored || !('incident' in scored)) {
      all.push({ clue, seed, calls, stack: incident.stack });
      continue;
    }
    if (scored.call === clue.call) {
      all[index] = { ...all[index], clue: { ...scored, incident: { ...scored.incident, ...incident } } };
    } else if (clue.call < scored.call) {
      const crashCall = scored.endedRun ? scored.call : scored.crashCall;
      all[index] = { ...all[index], clue: { ...clue, isCause: scored.isCause, crashCall } };
    } else {
      // Its numbers are those of a later moment.
      const { name, related, crashesHarness } = incident;
      const known = { ...scored.incident, name, related, crashesHarness };
      all[index] = { ...all[index], clue: { ...scored, incident: known } };
    }
  }
  return all;
}

export function readsOldMemory(checked: readonly CheckedRun[]): boolean {
  return checked.some(({ incidents }) => incidents.some(({ code }) => READS_OLD_MEMORY.includes(code)));
}

/** State that no variable carries comes from a read of old memory. That read takes its place, and its blame. */
export function withoutNamelessState(occurrences: ClueOccurrence[]): ClueOccurrence[] {
  const state = occurrences.find(({ clue }) => clue.code === 'carried-state' && clue.variables.length === 0);
  const rest = occurrences.filter((occurrence) => occurrence !== state);
  if (state?.clue.code !== 'carried-state' || !state.clue.otherRunFound) return rest;
  const read = rest.find(({ clue }) => 'incident' in clue && READS_OLD_MEMORY.includes(clue.code));
  return rest.map((other) => (other === read ? { ...other, clue: { ...other.clue, otherRunFound: true } } : other));
}

/** A second run shows only that some value was never set. Where the compiler suspects just one, that is the one. */
export function withSuspect(occurrence: ClueOccurrence, problems: readonly BuildProblem[]): ClueOccurrence {
  const { clue } = occurrence;
  if (clue.code !== 'uninitialized' || !('original' in clue)) return occurrence;
  const suspectsOf = (code: FindingCode): BuildProblem[] => problems.filter((problem) => problem.code === code);
  const [problem, another] = [suspectsOf('uninitialized'), suspectsOf('missing-return')].find(([first]) => first) ?? [];
  if (!problem || another) return occurrence;
  const { call, otherRunFound } = clue;
  const code = problem.code === 'uninitialized' ? 'uninitialized' : 'missing-return';
  return { ...occurrence, clue: { code, problem, call, otherRunFound, isCause: false } };
}
