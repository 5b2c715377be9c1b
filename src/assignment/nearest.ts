import { closest } from 'fastest-levenshtein';

/** The valid word that is most like a mistaken one, whatever its letter case. */
export function nearestWord(word: string, valid: readonly string[]): string {
  const lowered = valid.map((candidate) => candidate.toLowerCase());
  return valid[lowered.indexOf(closest(word.slice(0, 64).toLowerCase(), lowered))];
}
