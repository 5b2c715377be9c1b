import { groupBy } from '../../groupBy';
import { isArchive, type Item } from '../items';
import { asSubmitted, type LayoutContext, type LayoutReading, type Upload } from './layout';

interface CanvasFile {
  item: Item;
  name: string;
  number: string;
  late: boolean;
  /** Missing for a text entry or a link. */
  fileId?: number;
  fileName: string;
  /** Only Canvas writes such a name. */
  isCertain: boolean;
}

const ENDING = String.raw`(?:(?<fileId>[1-9]\d*)_(?<fileName>.+)|(?<entry>(?:text|link)\.html))$`;
const NAMED = new RegExp(String.raw`^(?<name>.+?)_(?:(?<late>late)_)?(?<number>[1-9]\d*)_${ENDING}`, 'is');
const ANONYMOUS = new RegExp(String.raw`^(?:(?<late>late)_)?anon_(?<number>[a-z0-9]+)_${ENDING}`, 'is');

/** "name_LATE_1234_56789_gradient_sol.c", or "LATE_anon_aB3xZ_56789_gradient_sol.c". */
export async function readCanvas(items: Item[], context: LayoutContext): Promise<LayoutReading> {
  const files = items.flatMap((item) => parseName(item) ?? []);
  const fits = context.isChosen || looksLikeCanvas(files, items);
  const taken = files.filter((file) => fits || file.isCertain || context.knownNumbers.has(file.number));
  const takenItems = new Set(taken.map(({ item }) => item));
  const doubt =
    `Names such as ${files.find(({ item }) => !takenItems.has(item))?.item.name} look like Canvas's, but the class ` +
    'as a whole does not, so each was read as one student. If they are from Canvas, use --layout canvas.';
  return {
    uploads: [...groupBy(taken, ({ number }) => number).values()].flatMap(uploadsOf),
    rest: items.filter((item) => !takenItems.has(item)),
    notes: taken.length < files.length ? [doubt] : [],
  };
}

function parseName(item: Item): CanvasFile | undefined {
  const parts = (ANONYMOUS.exec(item.name) ?? NAMED.exec(item.name))?.groups;
  if (!parts) return undefined;
  const { name, number, late, fileId, fileName, entry } = parts;
  return {
    item,
    name: name ?? number,
    number,
    late: late !== undefined,
    fileId: fileId === undefined ? undefined : Number(fileId),
    fileName: fileName ?? entry,
    isCertain: name === undefined || late === 'LATE' || entry !== undefined,
  };
}

/** A lecturer's own "mountain_2026_120456781_sol.c" has the same form, and would make the whole class one student. */
function looksLikeCanvas(files: CanvasFile[], items: Item[]): boolean {
  const isWork = (item: Item): boolean => item.kind === 'folder' || isArchive(item) || /\.c$/i.test(item.name);
  const work = files.filter(({ item }) => isWork(item));
  if (2 * work.length < items.filter(isWork).length) return false;
  const students = [...groupBy(work, ({ number }) => number).values()];
  const distinct = (some: CanvasFile[], key: (file: CanvasFile) => unknown): number => new Set(some.map(key)).size;
  // In Canvas a number has one name, and a student has no two files of the same name.
  const odd = students.filter(
    (own) => distinct(own, ({ name }) => name) > 1 || distinct(own, ({ fileName }) => fileName) < own.length,
  );
  if (2 * odd.flat().length > work.length) return false;
  if (work.length < 2 || distinct(work, ({ name }) => name) > 1 || files.some(({ isCertain }) => isCertain))
    return true;
  // All have one name. A late student may have several files, and then one has the handout's name.
  return students.length === 1 && work.some(({ fileName }) => /^gradient/i.test(fileName));
}

/** Canvas exports only the current attempt, so one student's files were handed in together. */
function uploadsOf(files: CanvasFile[]): Upload[] {
  const order = Math.max(...files.map(({ fileId }) => fileId ?? 0));
  const isUnique = (name: string, key: (file: CanvasFile) => string): boolean =>
    files.filter((file) => key(file) === name).length === 1;
  return files.map(({ item, name, number, late, fileId, fileName }) => {
    const original = withoutUploadCount(fileName);
    const names = isUnique(original, (file) => withoutUploadCount(file.fileName))
      ? // The student may really have called a header "part-1.h".
        new Set(/\.h$/i.test(fileName) ? [original, fileName] : [original])
      : [isUnique(fileName, (file) => file.fileName) ? fileName : item.name];
    const items = [...names].map((own) => asSubmitted(item, own));
    const feedbackName = fileId === undefined ? undefined : `${item.name.slice(0, -fileName.length)}feedback.html`;
    return { name, number, late, origin: item.name, items, order, feedbackName };
  });
}

/** Canvas turns a second upload of "solver.c" into "solver-1.c". */
function withoutUploadCount(fileName: string): string {
  return fileName.replace(/(?<=.)-\d{1,3}(?=(\.tar)?\.\w+$)/, '');
}
