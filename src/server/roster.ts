import { unwatchFile, watchFile } from 'node:fs';
import fs from 'node:fs/promises';
import { groupBy } from '../grading/groupBy';
import { identifierKey, type MatchRule, matchUp, nameKeys, wordsOf } from '../grading/matchRecords';
import { parseClassList } from '../grading/tables/classList';
import { messageOf, UserError } from '../userError';
import type { RosterPerson, Student } from './store/students';

const CHECK_EVERY_MS = 1000;
/** Students are never removed, so a file that is still being saved must not be read. */
const SETTLE_MS = 1500;

export async function readRoster(file: string): Promise<RosterPerson[]> {
  const bytes = await fs.readFile(file).catch((error: NodeJS.ErrnoException) => {
    throw new UserError(
      error.code === 'ENOENT' ? `There is no file ${file}.` : `${file} can't be read: ${messageOf(error)}`,
    );
  });
  return parseClassList(bytes, file).people.map(({ name, number, email, identifiers }) => ({
    name,
    number,
    email,
    identifiers,
  }));
}

/** Calls `onSaved` after each change of the file, until the function that it gives is called. */
export function watchRoster(file: string, onSaved: () => void): () => void {
  let timer: NodeJS.Timeout | undefined;
  watchFile(file, { interval: CHECK_EVERY_MS }, () => {
    clearTimeout(timer);
    timer = setTimeout(onSaved, SETTLE_MS);
  });
  return () => {
    unwatchFile(file);
    clearTimeout(timer);
  };
}

/**
 * For each row of a roster, the student whom the site knows already, if any. A roster can be sorted, corrected or
 * saved from another program. A doubtful row counts as a new student, so that nobody is sent another's link.
 */
export function matchRoster<Known extends Pick<Student, 'person'>>(
  people: readonly RosterPerson[],
  students: readonly Known[],
): (Known | undefined)[] {
  const known = students.map(({ person }) => person);
  const [namesNow, namesBefore] = [groupBy(people, nameOf), groupBy(known, nameOf)];
  const numbersNow = new Set(people.map(({ number }) => identifierKey(number)));
  const isNameGone = (old: RosterPerson): boolean =>
    (namesNow.get(nameOf(old)) ?? []).length < (namesBefore.get(nameOf(old)) ?? []).length;
  // Where a list numbers its rows, a new row gives the later numbers to other students.
  const isRenumbered = (old: RosterPerson): boolean => numbersNow.has(identifierKey(old.number));
  const areNamesakes = (row: RosterPerson, old: RosterPerson): boolean =>
    differ(row.email, old.email) || (differ(row.number, old.number) && !isRenumbered(old));
  const byPlaceAmong = (namesakes: Map<string, RosterPerson[]>) => (person: RosterPerson) => [
    `${nameOf(person)} ${namesakes.get(nameOf(person))?.indexOf(person)}`,
  ];
  const pairs = matchUp(people, known, [
    sharing((person) => person.identifiers.map((id) => `${nameOf(person)} ${identifierKey(id)}`)),
    sharing(({ email }) => [identifierKey(email)]),
    {
      ...sharing(({ number }) => [identifierKey(number)]),
      unless: (row, old) => differ(row.email, old.email) || !isNameGone(old),
    },
    { ...sharing(({ name }) => nameKeys(name)), unless: areNamesakes },
    // In a list of names alone, only their order tells namesakes apart.
    {
      left: byPlaceAmong(namesNow),
      right: byPlaceAmong(namesBefore),
      unless: (row, old) => differ(row.email, old.email) || differ(row.number, old.number),
    },
  ]);
  const studentOf = new Map<RosterPerson | undefined, Known>(students.map((student) => [student.person, student]));
  return people.map((person) => studentOf.get(pairs.get(person)?.match));
}

function sharing(keysOf: (person: RosterPerson) => (string | undefined)[]): MatchRule<RosterPerson, RosterPerson> {
  return { left: keysOf, right: keysOf };
}

function nameOf({ name }: RosterPerson): string {
  return wordsOf(name).sort().join(' ') || name;
}

function differ(a: string | undefined, b: string | undefined): boolean {
  return a !== undefined && b !== undefined && identifierKey(a) !== identifierKey(b);
}
