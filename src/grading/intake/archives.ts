import { type ArchiveEntry, contentsOf, type FileItem, type FolderItem, isArchive, type Item } from './items';
import { tarEntries } from './tar';
import { zipEntries } from './zip';

/** A zip or a tar as a folder. Nothing is written to disk. */
export async function openArchive(file: FileItem): Promise<FolderItem & { bytesInMemory: number }> {
  const { entries, size } = /\.zip$/i.test(file.name)
    ? { entries: await zipEntries(file), size: file.size }
    : await tarEntries(file);
  return { ...folderOf(file.name, entries), bytesInMemory: size };
}

/** The top level of a folder or an archive. Anything else holds nothing. */
export async function itemsIn(item: Item): Promise<Item[]> {
  if (item.kind === 'folder') return contentsOf(item);
  return item.kind === 'file' && isArchive(item) ? contentsOf(await openArchive(item)) : [];
}

/** Like `itemsIn`, but what can't be opened holds nothing too. It is reported later, in its student's row. */
export function peek(item: Item): Promise<Item[]> {
  return itemsIn(item).catch(() => []);
}

export function folderOf(name: string, entries: ArchiveEntry[]): FolderItem {
  const root = new ArchiveFolder(name);
  for (const { path, item } of entries) {
    // Windows programs write backslashes. Dropping ".." keeps every name inside the archive.
    const names = path.split(/[/\\]/).filter((part) => !['', '.', '..'].includes(part));
    const last = item && names.pop();
    const folder = names.reduce((parent, child) => parent.subfolder(child), root);
    if (item && last) folder.items.push({ ...item, name: last });
  }
  return root;
}

class ArchiveFolder implements FolderItem {
  readonly kind = 'folder';
  readonly items: Item[] = [];
  private readonly subfolders = new Map<string, ArchiveFolder>();

  constructor(readonly name: string) {}

  // A property, so that a renamed copy of the item keeps it.
  readonly list = async (): Promise<Item[]> => this.items;

  subfolder(name: string): ArchiveFolder {
    let folder = this.subfolders.get(name);
    if (!folder) {
      this.subfolders.set(name, (folder = new ArchiveFolder(name)));
      this.items.push(folder);
    }
    return folder;
  }
}
