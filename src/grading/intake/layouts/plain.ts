import { OUTPUT_FILES } from '../../outFolder';
import { peek } from '../archives';
import { findSolver } from '../findSolver';
import { isArchive, isOtherArchive, type Item } from '../items';
import { isSkeleton } from '../../skeleton';
import { asSubmitted, type Upload } from './layout';

const CODE = /(?<!\.d)\.(c|[cm]?[jt]s)$/i;
const EXTENSION = /(?<=.)((\.tar|\.c)?\.[a-z0-9]{1,5})$/i;
const TEMPORARY = /^(\.|~\$|#)|~$/;
const KIT_FILE = /^(gradient|gradient_sol)\.c$/i;

/** Whose a file, folder or archive is, by its name alone. */
export function ownerOf(item: Item): string {
  return item.kind === 'folder' ? item.name : item.name.replace(EXTENSION, '');
}

/** One student for each file of code, folder or archive. Another file goes with the submission of the same name. */
export async function readPlain(items: Item[]): Promise<{ students: Upload[][]; work: Item[]; strays: Item[] }> {
  const students: Upload[][] = [];
  const [work, others, strays]: Item[][] = [[], [], []];
  const uploadOf = (item: Item): Upload => ({ name: ownerOf(item), origin: item.name, items: [asSubmitted(item)] });
  const add = (item: Item): void => {
    work.push(item);
    students.push([uploadOf(item)]);
  };
  for (const item of items) {
    if (await isNobodys(item)) strays.push(item);
    else if (item.kind !== 'file' || isArchive(item) || isOtherArchive(item) || CODE.test(item.name)) add(item);
    else others.push(item);
  }
  for (const item of others) {
    const owner = students.find(([{ name }]) => name === ownerOf(item));
    if (owner) owner.push(uploadOf(item));
    else if ((await findSolver([item])).status === 'found') add(item);
    else strays.push(item);
  }
  return { students, work, strays };
}

/** The starter kit's own files, an editor's temporary files, and the results of a grading. */
async function isNobodys(item: Item): Promise<boolean> {
  if (TEMPORARY.test(item.name)) return true;
  if (item.kind === 'folder') {
    const names = (await peek(item)).map(({ name }) => name);
    return names.includes(OUTPUT_FILES.key) && names.includes(OUTPUT_FILES.solvers);
  }
  if (!KIT_FILE.test(item.name)) return false;
  const search = await findSolver([item]);
  return search.status === 'missing' || (search.status === 'found' && isSkeleton(search.source));
}
