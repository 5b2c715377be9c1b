import { peek } from '../archives';
import type { Item } from '../items';
import { asSubmitted, type LayoutContext, type LayoutReading, type Upload } from './layout';

/** Also "Versión 2", "Versione 2" and "Versie 2". */
const VERSION = /^versi\p{L}* (\d+)$/iu;
export const SUBMITTED_FILES = /^submitted files$/i;

/** "Submitted files/STUDENT/ASSIGNMENT/Version 2/FILE". */
export async function readTeams(items: Item[], { isChosen, folderName }: LayoutContext): Promise<LayoutReading> {
  const students = items.filter(({ kind }) => kind === 'folder');
  if (students.some(({ name }) => SUBMITTED_FILES.test(name))) return { uploads: [], rest: items };
  const uploads: Upload[][] = [];
  for (const student of students) uploads.push(await uploadsOf(student));
  const withVersions = uploads.filter((own) => own.some(({ order }) => order)).length;
  const fits = isChosen || SUBMITTED_FILES.test(folderName) || 2 * withVersions > students.length;
  return fits
    ? { uploads: uploads.flat(), rest: items.filter(({ kind }) => kind !== 'folder') }
    : { uploads: [], rest: items };
}

/** Each assignment counts its own versions, so they are lined up from the latest. Only one of them has a solver. */
async function uploadsOf(student: Item): Promise<Upload[]> {
  const inside = await peek(student);
  const assignments = inside.some(versionOf) ? [student] : inside;
  const histories: Item[][] = [];
  for (const assignment of assignments) {
    const versions = assignment.kind === 'folder' ? (await peek(assignment)).filter(versionOf) : [];
    histories.push(versions.length > 0 ? versions.sort((a, b) => versionOf(b) - versionOf(a)) : [assignment]);
  }
  const { name } = student;
  const latest = Math.max(0, ...histories.flat().map(versionOf));
  const uploads = histories.flatMap((versions, index) =>
    versions.map((version, age) => {
      const item = assignments.length > 1 ? { ...version, name: assignments[index].name } : asSubmitted(version);
      return { name, origin: name, items: [item], order: latest - age };
    }),
  );
  return uploads.length > 0 ? uploads : [{ name, origin: name, items: [] }];
}

function versionOf({ kind, name }: Item): number {
  return kind === 'folder' ? Number(VERSION.exec(name)?.[1] ?? 0) : 0;
}
