import fs from 'node:fs/promises';
import { ASSIGNMENT_FILE_NAME } from '../../assignment/find';
import { messageOf, UserError } from '../../userError';
import { itemOnDisk } from './disk';
import { findSolver } from './findSolver';
import { isZip, type Item } from './items';
import { parsePlatformName } from './platformNames';
import { groupByStudent, type Submission } from './roster';
import { itemsIn, peek } from './zip';

export interface ClassList {
  submissions: Submission[];
  /** The course's own files, where they lay among the students'. */
  ignored: string[];
}

const COURSE_FILES = ['gradient.c', 'gradient.h', ASSIGNMENT_FILE_NAME];
const NAME_OF_AN_EXPORT = /submissions|^export$|^class$/i;
const MAX_WRAPPERS = 4;

/** Lists the students in a folder or zip. `leaveOut` is the real path of a folder that is nobody's submission. */
export async function readClassList(location: string, leaveOut?: string): Promise<ClassList> {
  const realPath = await fs.realpath(location).catch(() => {
    throw new UserError(`There is no folder or zip file at ${location}.`);
  });
  const root = await itemOnDisk(realPath, leaveOut);
  if (root.kind !== 'folder' && !isZip(root)) {
    throw new UserError(`${location} is neither a folder nor a zip file. Give the one that holds the whole class.`);
  }
  const items = await itemsIn(root).catch((error: unknown) => {
    throw error instanceof UserError ? error : new UserError(`${location} can't be read: ${messageOf(error)}`);
  });
  const list = await classIn(items, MAX_WRAPPERS);
  if (list.submissions.length === 0) {
    throw new UserError(`${location} holds no submissions. It should have a file, folder or zip for each student.`);
  }
  return list;
}

async function classIn(topLevel: Item[], wrappersLeft: number): Promise<ClassList> {
  const ignored: string[] = [];
  const items: Item[] = [];
  for (const item of topLevel) {
    if (await isCourseFile(item)) ignored.push(item.name);
    else items.push(...(await withoutGroupFolder(item)));
  }
  const submissions = groupByStudent(items);
  const [only] = items;
  if (items.length > 1 || !only || wrappersLeft === 0 || parsePlatformName(only.name)) return { submissions, ignored };

  // A lone folder or zip is either a class of one, or wrapped around the class.
  const inner = await classIn(await peek(only), wrappersLeft - 1);
  const isWrapper = NAME_OF_AN_EXPORT.test(only.name) || (await holdsTwoSolvers(inner.submissions));
  return isWrapper && inner.submissions.length > 0 ? inner : { submissions, ignored };
}

async function isCourseFile(item: Item): Promise<boolean> {
  if (item.kind !== 'file' || !COURSE_FILES.includes(item.name.toLowerCase())) return false;
  return (await findSolver([item])).status === 'missing';
}

/**
 * A folder or zip of a platform's files, such as one for each lab group, stands for the students in it.
 * What can't be opened here is reported later, in its student's row.
 */
async function withoutGroupFolder(item: Item): Promise<Item[]> {
  if (parsePlatformName(item.name)) return [item];
  const inside = await peek(item);
  const names = inside.flatMap(({ name }) => parsePlatformName(name) ?? []);
  // One student's "try_2_3_final.c" would pass for Canvas's naming, so one such name proves nothing.
  const isMoodle = names.some(({ upload }) => upload === undefined);
  return isMoodle || new Set(names.map(({ student }) => student)).size > 1 ? inside : [item];
}

async function holdsTwoSolvers(submissions: Submission[]): Promise<boolean> {
  let solvers = 0;
  for (const { items } of submissions) {
    if ((await findSolver(items)).status !== 'missing' && ++solvers === 2) return true;
  }
  return false;
}
