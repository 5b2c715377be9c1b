import { messageOf, UserError } from '../../userError';
import { formatCount } from '../../numberText';
import { openArchive } from './archives';
import { contentsOf, type FileItem, isArchive, isOtherArchive, type Item } from './items';
import { INTAKE_LIMITS, megabytes } from './limits';

export interface FoundFile {
  /** From the top of the submission, with / between names. An archive counts as a folder. */
  path: string;
  file: FileItem;
}

export interface Contents {
  files: FoundFile[];
  /** A sentence for each thing that could not be read. */
  problems: string[];
}

const BUILD_FOLDER = /^(build|_build|cmake-build-.*|CMakeFiles|bin|obj|out|dist|debug|release|x64|.*\.dSYM)$/i;

/** Lists the files of one submission, through its folders and archives, within the limits. */
export async function walkSubmission(items: readonly Item[], options: { buildFolders: boolean }): Promise<Contents> {
  const contents: Contents = { files: [], problems: [] };
  const queue = items.map((item) => ({ item, path: item.name, depth: 0 }));
  let archiveBytes = 0;

  async function inside(item: Item, path: string, depth: number): Promise<Item[]> {
    if (item.kind === 'link') throw new UserError(`${path} is a link, and links are not followed.`);
    if (item.kind === 'folder') return options.buildFolders || !BUILD_FOLDER.test(item.name) ? contentsOf(item) : [];
    if (isOtherArchive(item))
      throw new UserError(`${path} can't be opened. Only .zip, .tar and .tar.gz archives are read.`);
    if (!isArchive(item)) {
      contents.files.push({ path, file: item });
      return [];
    }
    if (depth === INTAKE_LIMITS.nestedArchives) {
      throw new UserError(`${item.name} is inside ${depth} other archives, which is over the limit.`);
    }
    if (archiveBytes + item.size > INTAKE_LIMITS.archiveBytes) {
      throw new UserError(`${path} takes the archives over the limit of ${megabytes(INTAKE_LIMITS.archiveBytes)}.`);
    }
    const archive = await openArchive(item);
    archiveBytes += archive.bytesInMemory;
    return contentsOf(archive);
  }

  // Breadth first, so that if the limit cuts a submission short, the files near its top have been seen.
  for (const [index, { item, path, depth }] of queue.entries()) {
    if (index === INTAKE_LIMITS.entries) {
      contents.problems.push(`Only the first ${formatCount(index)} files and folders were read, which is the limit.`);
      break;
    }
    try {
      for (const child of await inside(item, path, depth)) {
        if (queue.length > INTAKE_LIMITS.entries) break;
        queue.push({
          item: child,
          path: path ? `${path}/${child.name}` : child.name,
          depth: depth + Number(isArchive(item)),
        });
      }
    } catch (error) {
      contents.problems.push(whyUnreadable(error, path));
    }
  }
  return contents;
}

export function whyUnreadable(error: unknown, path: string): string {
  if (error instanceof UserError) return error.message;
  // The system's own message has the lecturer's path in it, and a student may read this one.
  const reason = (error as NodeJS.ErrnoException).code ?? messageOf(error);
  return `${path || 'The folder'} can't be read (${reason}).`;
}
