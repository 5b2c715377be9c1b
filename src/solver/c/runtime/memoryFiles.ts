import path from 'node:path';

/** All of a solver's files together. Past it, writing fails as on a full disk. */
export const MAX_FILE_BYTES = 16 * 1024 * 1024;
/** Counted for each file and each time that one is open, so that their number has a limit too. */
const ENTRY_BYTES = 256;

interface MemoryFile {
  /** Longer than `size`, so that it need not be copied at each write. Zero past `size`. */
  bytes: Uint8Array;
  size: number;
  /** Its name, if it still has one, and each descriptor. */
  references: number;
}

export interface OpenFile {
  file: MemoryFile;
  position: number;
  appends: boolean;
}

/** The files that a solver has written. Any folder exists, and nothing reaches the real disk. */
export class MemoryFiles {
  private readonly byName = new Map<string, MemoryFile>();
  private freeBytes = MAX_FILE_BYTES;

  find(name: string): MemoryFile | undefined {
    return this.byName.get(keyOf(name));
  }

  /** Makes the file if need be. */
  open(name: string, { truncates, appends }: { truncates: boolean; appends: boolean }): OpenFile {
    let file = this.find(name);
    if (!file) this.byName.set(keyOf(name), (file = this.hold({ bytes: new Uint8Array(), size: 0, references: 0 })));
    if (truncates) this.empty(file);
    return { file: this.hold(file), position: 0, appends };
  }

  /** A solver that has filled the disk with its log can still open it. */
  get canOpen(): boolean {
    return this.freeBytes > -MAX_FILE_BYTES;
  }

  close({ file }: OpenFile): void {
    this.release(file);
  }

  remove(name: string): boolean {
    const file = this.find(name);
    if (file) this.release(file);
    return this.byName.delete(keyOf(name));
  }

  rename(from: string, to: string): boolean {
    const file = this.find(from);
    if (!file) return false;
    this.byName.delete(keyOf(from));
    this.remove(to);
    this.byName.set(keyOf(to), file);
    return true;
  }

  /** Returns the number of bytes read. */
  read(open: OpenFile, target: Uint8Array): number {
    const bytes = open.file.bytes.subarray(open.position, Math.min(open.file.size, open.position + target.length));
    target.set(bytes);
    open.position += bytes.length;
    return bytes.length;
  }

  /** False where there is no room. */
  write(open: OpenFile, bytes: Uint8Array): boolean {
    const { file } = open;
    if (open.appends) open.position = file.size;
    const end = open.position + bytes.length;
    if (end > file.size) {
      if (end - file.size > this.freeBytes) return false;
      this.freeBytes -= end - file.size;
      file.size = end;
    }
    if (end > file.bytes.length) {
      const larger = new Uint8Array(Math.min(2 * end, MAX_FILE_BYTES));
      larger.set(file.bytes);
      file.bytes = larger;
    }
    file.bytes.set(bytes, open.position);
    open.position = end;
    return true;
  }

  private hold(file: MemoryFile): MemoryFile {
    this.freeBytes -= ENTRY_BYTES;
    file.references++;
    return file;
  }

  private release(file: MemoryFile): void {
    this.freeBytes += ENTRY_BYTES;
    if (--file.references === 0) this.empty(file);
  }

  private empty(file: MemoryFile): void {
    this.freeBytes += file.size;
    Object.assign(file, { bytes: new Uint8Array(), size: 0 });
  }
}

function keyOf(name: string): string {
  return path.posix.join('/', name);
}
