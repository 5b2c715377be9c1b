import { sha256 } from '../../digest';

const LONGEST_ID = 60;
/** Windows takes these for devices, with any ending. */
export const RESERVED_ON_WINDOWS = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

/**
 * A file name for each student, which is safe on every system and unique even where letter case is ignored.
 * Students with the same name get ids from their `origin`. None gets one of `inUse`.
 */
export function uniqueIds(
  students: readonly { label: string; origin: string }[],
  inUse: Iterable<string> = [],
): string[] {
  const slugs = students.map(({ label }) => slugOf(label));
  const taken = new Set(inUse);
  return slugs.map((slug, index) => {
    const isClear =
      slug && !taken.has(slug) && !RESERVED_ON_WINDOWS.test(slug) && slugs.indexOf(slug) === slugs.lastIndexOf(slug);
    const mark = sha256(students[index].origin).slice(0, 6);
    const base = isClear ? slug : `${slug || 'student'}-${mark}`;
    let id = base;
    for (let copy = 2; taken.has(id); copy++) id = `${base}-${copy}`;
    taken.add(id);
    return id;
  });
}

function slugOf(label: string): string {
  const plain = label.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  return plain
    .replace(/[^a-z0-9]+/g, '-')
    .slice(0, LONGEST_ID)
    .replace(/^-|-$/g, '');
}
