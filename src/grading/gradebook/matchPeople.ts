import type { StudentDetails } from '../intake/submission';
import { identifierKey, type MatchRule, matchUp, nameKeys, sharedKeys, wordsOf } from '../matchRecords';
import type { ClassList, Person } from '../tables/classList';

export type Student = Pick<StudentDetails, 'name' | 'number' | 'email' | 'layout'>;

/** A shorter part of a file's name, such as a year or the number of a lab, could be an identifier by chance. */
const MIN_PART_LENGTH = 5;

/** Finds each student's row in a gradebook. `byName` is true if nothing but the name shows that it is theirs. */
export function matchPeople<Own extends Student>(
  students: readonly Own[],
  { platform, people }: ClassList,
): Map<Own, { person: Person; byName: boolean }> {
  // Brightspace's downloads have a number that its gradebook does not have.
  const hasItsNumber = ({ layout, number }: Student): boolean =>
    platform !== undefined && platform !== 'brightspace' && layout === platform && number !== undefined;
  const identifiersOf = ({ identifiers, email }: Person): (string | undefined)[] =>
    [...identifiers, email?.split('@')[0]].map(identifierKey);
  const byName = [exactSpelling, nameKeys].map((keysOf): MatchRule<Own, Person> => {
    // A namesake who is matched already may have handed in a second time, so the other is not simply who is left.
    const shared = sharedKeys(
      people.map(({ name }) => name),
      keysOf,
    );
    return {
      left: ({ name }) => keysOf(name).filter((key) => !shared.has(key)),
      right: ({ name }) => keysOf(name),
      // Moodle gives other numbers in each assignment, such as one for late work. The others never do.
      unless: (student) => hasItsNumber(student) && platform !== 'moodle',
    };
  });
  const pairs = matchUp<Own, Person>(students, people, [
    {
      left: (student) => (hasItsNumber(student) ? [identifierKey(student.number)] : []),
      right: ({ number }) => [identifierKey(number)],
    },
    { left: ({ email }) => [identifierKey(email)], right: ({ email }) => [identifierKey(email)] },
    {
      left: ({ number, name, layout }) => (layout === 'brightspace' ? [] : [identifierKey(number ?? name)]),
      right: identifiersOf,
      unless: haveOtherNames,
    },
    ...byName,
    {
      left: ({ name, number }) =>
        number && number !== name
          ? []
          : wordsOf(name)
              .filter((word) => word.length >= MIN_PART_LENGTH)
              .map(identifierKey),
      right: ({ identifiers }) => identifiers.map(identifierKey),
    },
  ]);
  return new Map(
    [...pairs].map(([student, { match, rule }]) => [student, { person: match, byName: byName.includes(rule) }]),
  );
}

function exactSpelling(name: string): string[] {
  return [name.normalize('NFC').toLowerCase()];
}

/** Numbers from two systems can be equal by chance, which two quite different names would show. */
function haveOtherNames({ name, number }: Student, person: Person): boolean {
  if (!number || name.endsWith(number) || person.identifiers.some((identifier) => person.name.endsWith(identifier)))
    return false;
  const [own, theirs] = [wordsOf(name).join(''), wordsOf(person.name)];
  return !theirs.some((word) => word.length > 1 && own.includes(word));
}
