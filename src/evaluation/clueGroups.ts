import { clueKey, type ClueOccurrence } from '../diagnosis/clue';
import type { ClueGroup } from './tasks';

/** A fault that ended some runs and not others must not be worded as a mere warning, so the two are kept apart. */
export function groupKey({ clue, symptomOf }: Pick<ClueOccurrence, 'clue' | 'symptomOf'>): string {
  if (symptomOf) return `${symptomOf} causes ${clueKey(clue)}`;
  return clue.isCause ? `${clueKey(clue)} (cause)` : clueKey(clue);
}

export function addToGroups(groups: Map<string, ClueGroup>, occurrence: ClueOccurrence): void {
  const key = groupKey(occurrence);
  const group = groups.get(key);
  if (!group) return void groups.set(key, { example: occurrence, seeds: [occurrence.seed] });
  if (isBetterExample(occurrence, group.example)) group.example = occurrence;
  if (group.seeds[group.seeds.length - 1] !== occurrence.seed) group.seeds.push(occurrence.seed);
}

/** Adds the groups of later runs, and leaves those as they are. */
export function mergeGroups(groups: Map<string, ClueGroup>, later: Iterable<[string, ClueGroup]>): void {
  for (const [key, { example, seeds }] of later) {
    const group = groups.get(key) ?? { example, seeds: [] };
    if (isBetterExample(example, group.example)) group.example = example;
    for (const seed of seeds) group.seeds.push(seed);
    groups.set(key, group);
  }
}

/** The shortest run is the easiest to follow. Of equals the first stays, so the choice is the same on any machine. */
function isBetterExample(occurrence: ClueOccurrence, than: ClueOccurrence): boolean {
  const gain = clarityOf(occurrence) - clarityOf(than);
  return gain > 0 || (gain === 0 && occurrence.calls < than.calls);
}

/** A checked run knows the variable's name. A second run says most where it ended in another way. */
function clarityOf({ clue }: ClueOccurrence): number {
  if ('incident' in clue) return Number(clue.incident.name !== undefined || clue.incident.memory !== undefined);
  return 'original' in clue && clue.other && clue.other.outcome !== clue.original.outcome ? 1 : 0;
}
