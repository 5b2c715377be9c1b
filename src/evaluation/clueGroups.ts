import type { ClueGroup, ClueOccurrence } from './tasks';

/** The shortest run is the easiest to follow. Of equals the first stays, so the choice is the same on any machine. */
export function isBetterExample(calls: number, than: ClueOccurrence): boolean {
  return calls < than.calls;
}

/** Adds the groups of later runs. */
export function mergeGroups(groups: Map<string, ClueGroup>, later: Map<string, ClueGroup>): void {
  for (const [key, { example, seeds }] of later) {
    const group = groups.get(key) ?? { example, seeds: [] };
    if (isBetterExample(example.calls, group.example)) group.example = example;
    for (const seed of seeds) group.seeds.push(seed);
    groups.set(key, group);
  }
}
