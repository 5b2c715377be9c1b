// Finding a download's students among those who were graded earlier.
import type { StudentDetails, Submission } from '../intake/submission';
import { identifierKey, type MatchRule, matchUp, nameKeys, sharedKeys, wordsOf } from '../matchRecords';
import type { StudentRecord } from './studentRecords';

const haveOneLayout = (a: StudentDetails, b: StudentDetails): boolean => !b.layout || a.layout === b.layout;
const haveNumbers = (a: StudentDetails, b: StudentDetails): boolean => Boolean(a.number && b.number);
/** For late work that came by email, in a file named after the student's number or address. */
const identifiersOf = ({ name, number, email }: StudentDetails): (string | undefined)[] =>
  [number ?? name, email, email?.split('@')[0]].map(identifierKey);

function areInOtherLabs(...students: StudentDetails[]): boolean {
  const [a, b] = students.map(({ layout, origins, lab = '' }) =>
    wordsOf(layout === 'groups' ? origins[0].split('/')[0] : lab).join(''),
  );
  return a !== '' && b !== '' && a !== b;
}

/** Two full names with no word in common. "Participant 7" and Canvas's "leesam" are no full names. */
function shareNoWord(...students: StudentDetails[]): boolean {
  const [a, b] = students.map(({ name, number }) => (number && name.endsWith(number) ? [] : wordsOf(name)));
  return a.length > 1 && b.length > 1 && !a.some((word) => b.includes(word));
}

/** Taking two students for one would lose work, so a doubtful pair stays apart. */
export function matchStudents(
  submissions: Submission[],
  known: StudentRecord[],
  namesInGradebook: string[],
): Map<Submission, { match: StudentRecord }> {
  const ofNamesakes = sharedKeys(namesInGradebook);
  const rules: MatchRule<Submission, StudentRecord>[] = [
    {
      left: ({ number }) => [number],
      right: ({ details }) => [details.number],
      unless: (a, { details: b }) => !haveOneLayout(a, b) || shareNoWord(a, b),
    },
    {
      left: ({ origins }) => origins,
      right: ({ details }) => details.origins,
      unless: (a, { details: b }) => (haveNumbers(a, b) && a.name !== b.name) || areInOtherLabs(a, b),
    },
    {
      left: identifiersOf,
      right: ({ details }) => identifiersOf(details),
      unless: (a, { details: b }) =>
        a.number || b.number ? haveNumbers(a, b) && (!a.email || a.email !== b.email) : areInOtherLabs(a, b),
    },
    {
      left: ({ name }) => nameKeys(name).filter((key) => !ofNamesakes.has(key)),
      right: ({ details }) => nameKeys(details.name),
      unless: (a, { details: b }) => (haveNumbers(a, b) ? haveOneLayout(a, b) : !a.number && !b.number),
    },
  ];
  return matchUp(submissions, known, rules);
}

/** A sentence for each new student who could be taken for one of the class. */
export function namesakeNotes(newcomers: StudentDetails[], known: StudentRecord[]): string[] {
  const others = known.map(({ details }) => details);
  const byName = new Map(others.flatMap((other) => [other.name, ...nameKeys(other.name)].map((key) => [key, other])));
  return newcomers.flatMap((newcomer) => {
    const { name, number, origins } = newcomer;
    const lead = `${origins[0]} was added as a new student, but`;
    const namesake = [name, ...nameKeys(name)].map((key) => byName.get(key)).find(Boolean);
    if (namesake) return `${lead} the class already has a ${namesake.name}.`;
    const withNumber = others.find((other) => number && other.number === number && haveOneLayout(newcomer, other));
    return withNumber ? `${lead} ${withNumber.name} has the number ${number} too.` : [];
  });
}
