import type { Item } from '../items';
import { asSubmitted, type LayoutContext, type LayoutReading, sharedPrefix } from './layout';

/** A clone for each student, named "ASSIGNMENT-LOGIN" or just by the login. */
export async function readGithub(items: Item[], context: LayoutContext): Promise<LayoutReading> {
  const folders = items.filter(({ kind }) => kind === 'folder');
  const names = folders.map(({ name }) => name);
  // GitHub's own tool clones into "ASSIGNMENT-submissions".
  const assignment = /^(.+-)submissions$/.exec(context.folderName)?.[1];
  const isNamed = assignment !== undefined && names.every((name) => name.startsWith(assignment));
  const clones = (await Promise.all(folders.map(isClone))).filter(Boolean).length;
  if (folders.length === 0 || !(context.isChosen || isNamed || 2 * clones > items.length)) {
    return { uploads: [], rest: items };
  }

  const prefix = isNamed ? assignment : names.length > 1 ? sharedPrefix(names, '-') : '';
  const uploads = folders.map((folder) => {
    // One late clone can't show where the assignment's name ends, but a login that was seen before can.
    const known = [...context.knownNumbers].filter((login) => folder.name.endsWith(`-${login}`));
    const login = names.length === 1 && known.length === 1 ? known[0] : folder.name.slice(prefix.length);
    return { name: login, number: login, origin: folder.name, items: [asSubmitted(folder)] };
  });
  const notes =
    prefix && !isNamed ? [`What follows "${prefix}" in a folder's name was read as the student's login.`] : [];
  return { uploads, rest: items.filter(({ kind }) => kind !== 'folder'), notes };
}

async function isClone(item: Item): Promise<boolean> {
  const inside = item.kind === 'folder' ? await item.list().catch(() => []) : [];
  return inside.some(({ name }) => name === '.git' || name === '.github');
}
