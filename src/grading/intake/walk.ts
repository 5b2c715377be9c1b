import { messageOf, UserError } from '../../userError';
import { formatCount } from '../../words';
import { contentsOf, type FileItem, isZip, type Item } from './items';
import { INTAKE_LIMITS, megabytes } from './limits';
import { openZip } from './zip';

export interface FoundFile {
  /** From the top of the submission, with / between names. A zip counts as a folder. */
  path: string;
  file: FileItem;
}

export interface Contents {
  files: FoundFile[];
  /** A sentence for each thing that could not be read. */
  problems: string[];
}

const BUILD_FOLDER = /^(build|_build|cmake-build-.*|CMakeFiles|bin|obj|out|dist|debug|release|x64|.*\.dSYM)$/i;
const OTHER_ARCHIVE = /\.(rar|7z|tar|tgz|gz|bz2|xz)$/i;

/** Lists the files of one submission, through its folders and zips, within the limits. */
export async function walkSubmission(items: readonly Item[], options: { buildFolders: boolean }): Promise<Contents> {
  const contents: Contents = { files: [], problems: [] };
  const queue = items.map((item) => ({ item, path: item.name, zips: 0 }));
  let zipBytes = 0;

  async function inside(item: Item, path: string, zips: number): Promise<Item[]> {
    if (item.kind === 'link') throw new UserError(`${path} is a link, and links are not followed.`);
    if (item.kind === 'folder') return options.buildFolders || !BUILD_FOLDER.test(item.name) ? contentsOf(item) : [];
    if (OTHER_ARCHIVE.test(item.name)) throw new UserError(`${path} is an archive, and only .zip archives are read.`);
    if (!isZip(item)) {
      contents.files.push({ path, file: item });
      return [];
    }
    if (zips === INTAKE_LIMITS.nestedZips) {
      throw new UserError(`${item.name} lies inside ${zips} other zips, which is past the limit.`);
    }
    if (zipBytes + item.size > INTAKE_LIMITS.nestedZipBytes) {
      throw new UserError(`${path} takes the zips past the limit of ${megabytes(INTAKE_LIMITS.nestedZipBytes)}.`);
    }
    zipBytes += item.size;
    return contentsOf(await openZip(item));
  }

  // Breadth first, so that where the limit cuts a submission short, the files near its top have been seen.
  for (const [index, { item, path, zips }] of queue.entries()) {
    if (index === INTAKE_LIMITS.entries) {
      contents.problems.push(`Only the first ${formatCount(index)} files and folders were read, which is the limit.`);
      break;
    }
    try {
      for (const child of await inside(item, path, zips)) {
        if (queue.length > INTAKE_LIMITS.entries) break;
        queue.push({
          item: child,
          path: path ? `${path}/${child.name}` : child.name,
          zips: zips + Number(isZip(item)),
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
