import { uniqueIds } from './ids';
import type { Item } from './items';
import { parsePlatformName, type PlatformName, withoutUploadCount } from './platformNames';

/** What one student handed in, not yet read. */
export interface Submission {
  id: string;
  name: string;
  /** The learning platform's number for the student. */
  number?: string;
  late: boolean;
  /** Its names in the export. */
  origins: string[];
  /** Under the names that the student gave them. */
  items: Item[];
  /** The origins that a later upload of the same file has replaced. */
  replaced: string[];
}

type Draft = Omit<Submission, 'id'>;
type Upload = { item: Item } & PlatformName;

/** A file that is somebody's submission by itself. Any other goes with a submission of the same name, if there is one. */
const STANDS_ALONE = /\.(c|[cm]?[jt]s|zip)$/i;
const EXTENSION = /(?<=.)((\.tar|\.c)?\.[a-z0-9]{1,5})$/i;

/** Sorts the top level of an export into students, in order of name. Every item ends up with one of them. */
export function groupByStudent(items: readonly Item[]): Submission[] {
  const uploads = new Map<string, Upload[]>();
  const plain: Item[] = [];
  for (const item of items) {
    const parsed = parsePlatformName(item.name);
    const student = `${parsed?.number} ${parsed?.student}`;
    if (parsed) uploads.set(student, [...(uploads.get(student) ?? []), { item, ...parsed }]);
    else plain.push(item);
  }
  const drafts = [...[...uploads.values()].map(fromUploads), ...fromPlainNames(plain)];
  const { compare } = new Intl.Collator('en', { numeric: true });
  drafts.sort((a, b) => compare(a.name, b.name) || compare(a.origins[0], b.origins[0]));
  const ids = uniqueIds(
    drafts.map(({ name, number, origins }) => ({ label: `${name} ${number ?? ''}`, origin: origins[0] })),
  );
  return drafts.map((draft, index) => ({ id: ids[index], ...draft }));
}

function fromUploads(uploads: Upload[]): Draft {
  const { student, number } = uploads[0];
  const draft: Draft = { name: printable(student), number, late: false, origins: [], items: [], replaced: [] };
  const taken = new Set<string>();
  for (const { item, fileName, upload, late } of uploads.toSorted((a, b) => (b.upload ?? 0) - (a.upload ?? 0))) {
    const name = upload === undefined ? fileName : withoutUploadCount(fileName);
    draft.origins.push(item.name);
    draft.late ||= late;
    // The student may really have called a header "part-1.h".
    if (name !== fileName && /\.h$/i.test(name)) draft.items.push({ ...item, name: fileName });
    if (upload !== undefined && taken.has(name)) draft.replaced.push(item.name);
    else draft.items.push({ ...item, name });
    taken.add(name);
  }
  return draft;
}

function fromPlainNames(items: Item[]): Draft[] {
  const standsAlone = (item: Item): boolean => item.kind !== 'file' || STANDS_ALONE.test(item.name);
  const drafts: Draft[] = [];
  for (const item of items.toSorted((a, b) => Number(standsAlone(b)) - Number(standsAlone(a)))) {
    const name = printable(item.kind === 'folder' ? item.name : item.name.replace(EXTENSION, ''));
    let draft = standsAlone(item) ? undefined : drafts.find((other) => other.name === name);
    if (!draft) drafts.push((draft = { name, late: false, origins: [], items: [], replaced: [] }));
    draft.origins.push(item.name);
    draft.items.push(item.kind === 'folder' ? { ...item, name: '' } : item);
  }
  return drafts;
}

/** Control characters would move a terminal's cursor, or turn the rest of a row around. */
function printable(name: string): string {
  return name.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]+/gu, ' ').trim() || '(no name)';
}
