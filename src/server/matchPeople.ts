import type { Person } from './store/students';

function same(a: string | undefined, b: string | undefined): boolean {
  return a !== undefined && a.toLowerCase() === b?.toLowerCase();
}

function differ(a: string | undefined, b: string | undefined): boolean {
  return a !== undefined && b !== undefined && !same(a, b);
}

/** From the surest to the least sure. */
const TESTS: ((a: Person, b: Person) => boolean)[] = [
  (a, b) => same(a.name, b.name) && a.identifiers.some((id) => b.identifiers.some((other) => same(id, other))),
  (a, b) => same(a.email, b.email),
  (a, b) => same(a.number, b.number),
  (a, b) => same(a.name, b.name) && !differ(a.number, b.number) && !differ(a.email, b.email),
];

/**
 * For each of `people`, the one of `known` who is the same student, if any. So a roster can be sorted, corrected or
 * saved from another program, and nobody loses their link or gets another's.
 */
export function matchPeople<Known extends { person: Person }>(
  people: readonly Person[],
  known: readonly Known[],
): (Known | undefined)[] {
  const matches = new Array<Known | undefined>(people.length).fill(undefined);
  const free = [...known];
  for (const test of TESTS) {
    people.forEach((person, index) => {
      const at = matches[index] ? -1 : free.findIndex((other) => test(person, other.person));
      if (at >= 0) [matches[index]] = free.splice(at, 1);
    });
  }
  return matches;
}
