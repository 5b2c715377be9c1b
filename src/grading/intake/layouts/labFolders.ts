// A folder with several solvers is either a lab of students, or one student who kept spare copies.
import { peek } from '../archives';
import { findSolver } from '../findSolver';
import type { Item } from '../items';
import { ownerOf } from './plain';

const LAB_WORDS = 'labs?|section|sec|tutorial|tut|class|session|stream|cohort|practical|workshop|room';
const DAY = '(mon|tues?|wed(nes)?|thu(rs?)?|fri)(day)?';
const LAB = new RegExp(
  String.raw`^((${LAB_WORDS})([ _-]*(group)?[ _-]*\d*[ _-]?[a-z]?\d*)|${DAY}([ _-].*)?|late)$`,
  'i',
);
const ONE_LAB = new RegExp(String.raw`^(${LAB_WORDS})([ _-]*\d+[ _-]?[a-z]?|[ _-]+[a-z]\d*)$`, 'i');
/** These may also be a team that hands in one solver. */
const GROUP = /^(group|grp|team)[ _-]*\w{0,3}$/i;
const FILE_WORDS = new Set(
  (
    'a assignment attempt backup bak best better build code copy debug draft final find first fixed gradient highest ' +
    'improved lab latest main mine mountain my new of old one orig original peak point project release second ' +
    'skeleton sol solution solver source src submission test the third three try two v ver version work working'
  ).split(' '),
);

/** "Lab A" or "section 2", but not "class" or "late". */
export function namesOneLab(name: string): boolean {
  return ONE_LAB.test(name);
}

/** "gradient_sol1", "my final version" or "v2", but not "sa1" or "120456781_sol". */
function namesAFile(item: Item): boolean {
  const name = ownerOf(item).replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ');
  const words = name.toLowerCase().match(/\p{L}+|\d{3,}/gu) ?? [];
  return words.every((word) => FILE_WORDS.has(word)) || /^(my)?gradient/i.test(name);
}

/** What a folder holds that could each be a student's work: it has a solver, and is not named like a file. */
export async function studentsIn(folder: Item): Promise<Item[]> {
  const inside = await peek(folder);
  const students: Item[] = [];
  let files = 0;
  for (const item of inside.length > 1 || LAB.test(ownerOf(folder)) || GROUP.test(ownerOf(folder)) ? inside : []) {
    if (!['found', 'ambiguous'].includes((await findSolver([item])).status)) continue;
    if (namesAFile(item)) files++;
    else students.push(item);
  }
  return students.length > files ? students : [];
}

/** Which of the class's folders are labs. `isGuess` is true if the first one's name doesn't say so. */
export async function findGroups(work: Item[]): Promise<{ groups: Item[]; isGuess: boolean }> {
  const folders: { folder: Item; name: string; students: string[] }[] = [];
  for (const folder of work) {
    const inside = await peek(folder);
    // Most folders are one student's, which the names inside show without reading any file.
    const students = inside.some((item) => !namesAFile(item)) ? await studentsIn(folder) : [];
    folders.push({ folder, name: ownerOf(folder), students: students.map(ownerOf) });
  }
  const several = folders.filter(({ students }) => students.length > 1);
  const named = folders.filter(
    ({ name, students }) => students.length > 0 && (LAB.test(name) || (GROUP.test(name) && several.length > 0)),
  );

  // Students choose the same few names for their files, while no two students of a class have the same name.
  const names = folders.flatMap(({ students }) => students);
  const areStudents = 2 * several.length > work.length && new Set(names).size > 0.8 * names.length;
  const guessed = areStudents ? several.filter((folder) => !named.includes(folder)) : [];
  return { groups: [...guessed, ...named].map(({ folder }) => folder), isGuess: guessed.length > 0 };
}
