import { distance } from 'fastest-levenshtein';

/** The valid word that is most like a mistaken one, whatever its letter case. */
export function nearestWord(word: string, valid: readonly string[]): string {
  return valid.reduce((best, other) => (unlikeness(word, other) < unlikeness(word, best) ? other : best));
}

/** From 0 to 1: the share of the letters that have to change. */
export function unlikeness(word: string, valid: string): number {
  const start = word.slice(0, 64).toLowerCase();
  return distance(start, valid.toLowerCase()) / Math.max(start.length, valid.length);
}
