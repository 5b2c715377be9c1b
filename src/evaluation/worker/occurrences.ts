import type { Clue, ClueOccurrence } from '../../diagnosis/clue';
import { inspectRun } from '../../diagnosis/runClues';
import { type Run, stackAt } from './runner';

/** The clues of a run, each with all that a finding will quote of that run. */
export function occurrencesOf(run: Run, clues: Clue[] = inspectRun(run)): ClueOccurrence[] {
  return clues.map((clue) => ({ clue, seed: run.seed, calls: run.trace.length, stack: stackAt(run, clue.call) }));
}
