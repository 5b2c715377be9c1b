/** Bytes that are read a piece at a time, so that a large archive is never in memory whole. */
export interface Bytes {
  size: number;
  /** Gives fewer bytes if the data ends sooner. */
  read(offset: number, length: number): Promise<Buffer>;
}

export interface FileItem {
  kind: 'file';
  name: string;
  size: number;
  open(): Promise<Bytes>;
}

export interface FolderItem {
  kind: 'folder';
  name: string;
  list(): Promise<Item[]>;
}

/** A symbolic link, a pipe or a device. It is never opened, since it could lead out of the submission. */
export interface LinkItem {
  kind: 'link';
  name: string;
}

/** Something in a folder on disk or in an archive. */
export type Item = FileItem | FolderItem | LinkItem;

const CLUTTER = /^(__MACOSX|\._.*|\.DS_Store|Thumbs\.db|desktop\.ini|\.git|\.vs|\.vscode|\.idea|node_modules)$/i;

/** What a folder holds, in order of name, without what operating systems and editors leave behind. */
export async function contentsOf(folder: FolderItem): Promise<Item[]> {
  const items = (await folder.list()).filter((item) => !CLUTTER.test(item.name));
  return items.sort((a, b) => Number(a.name > b.name) - Number(a.name < b.name));
}

export function isArchive(item: Item): boolean {
  return item.kind === 'file' && /\.(zip|tar|tgz|tar\.gz)$/i.test(item.name);
}

/** An archive of a kind that can't be opened here. */
export function isOtherArchive(item: Item): boolean {
  return item.kind === 'file' && !isArchive(item) && /\.(rar|7z|gz|bz2|xz)$/i.test(item.name);
}

export async function readWhole(file: FileItem): Promise<Buffer> {
  return (await file.open()).read(0, file.size);
}

export function bytesInMemory(buffer: Buffer): Bytes {
  return { size: buffer.length, read: async (offset, length) => buffer.subarray(offset, offset + length) };
}

export function fileInMemory(name: string, buffer: Buffer): FileItem {
  return { kind: 'file', name, size: buffer.length, open: async () => bytesInMemory(buffer) };
}

/** A file or link in an archive, or a folder where `item` is missing. */
export interface ArchiveEntry {
  path: string;
  item?: Omit<FileItem, 'name'> | Omit<LinkItem, 'name'>;
}
