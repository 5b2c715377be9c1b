import { clueKey, type ClueOccurrence } from '../diagnosis/clue';

/** How many failed searches of one kind must have been studied, and the share of them that one cause must explain. */
const MIN_SEARCHES = 10;
const MIN_SHARE = 0.9;

interface Explanation {
  cause: ClueOccurrence;
  /** False where the cause replaced the crash. */
  keepsSymptom: boolean;
  count: number;
}

/**
 * Only the first block of seeds gets the extra runs that show a true cause. Where one cause explained nearly every
 * failure of a kind there, it is taken to explain that kind on the other seeds too.
 */
export class CauseExtrapolation {
  private readonly byFailure = new Map<string, { count: number; explanations: Map<string, Explanation> }>();

  /** `explained` is what became of a run whose apparent cause was `apparent`. */
  learn(apparent: ClueOccurrence, [cause, next]: ClueOccurrence[]): void {
    const failure = this.byFailure.get(clueKey(apparent.clue)) ?? { count: 0, explanations: new Map() };
    this.byFailure.set(clueKey(apparent.clue), failure);
    failure.count++;
    const key = clueKey(cause.clue);
    if (key === clueKey(apparent.clue)) return;
    const known = failure.explanations.get(key) ?? { cause, keepsSymptom: next?.symptomOf !== undefined, count: 0 };
    failure.explanations.set(key, { ...known, count: known.count + 1 });
  }

  /** The usual cause and its symptom, or the occurrence itself. */
  apply(occurrence: ClueOccurrence): ClueOccurrence[] {
    const { clue } = occurrence;
    const failure = clue.isCause ? this.byFailure.get(clueKey(clue)) : undefined;
    if (!failure || ('run' in clue && failure.count < MIN_SEARCHES)) return [occurrence];
    const usual = [...failure.explanations.values()].find(({ count }) => count >= MIN_SHARE * failure.count);
    if (!usual) return [occurrence];
    const { cause, keepsSymptom } = usual;
    return keepsSymptom ? [cause, { ...occurrence, symptomOf: clueKey(cause.clue) }] : [cause];
  }
}
