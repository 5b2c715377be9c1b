import { Directory, File, type Inode, OpenFile } from '@bjorn3/browser_wasi_shim';

/** The only files that a tool can see. */
export class MemoryDisk {
  readonly root = new Map<string, Inode>();

  /** `name` is absolute and has no "..". */
  write(name: string, content: string | Uint8Array): void {
    const segments = name.split('/').filter(Boolean);
    let folder = this.root;
    for (const segment of segments.slice(0, -1)) {
      const existing = folder.get(segment);
      const child = existing instanceof Directory ? existing : new Directory([]);
      folder.set(segment, child);
      folder = child.contents;
    }
    folder.set(segments[segments.length - 1], new File(Buffer.from(content)));
  }

  /** Makes a file in the root for a tool to write much to. */
  prepareOutput(name: string): void {
    this.root.set(name, new GrowingFile([]));
  }

  /** Reads a file that a tool wrote in the root. */
  read(name: string): Buffer {
    const { buffer, byteOffset, length } = (this.root.get(name) as File).data;
    return Buffer.from(buffer, byteOffset, length);
  }
}

/** An object file spells out every zero of a global array, and the shim's own files copy themselves at each write. */
class GrowingFile extends File {
  override path_open(...args: Parameters<File['path_open']>): ReturnType<File['path_open']> {
    const { ret, fd_obj } = super.path_open(...args);
    return { ret, fd_obj: fd_obj && new OpenGrowingFile(this) };
  }
}

class OpenGrowingFile extends OpenFile {
  override fd_write(bytes: Uint8Array): ReturnType<OpenFile['fd_write']> {
    const { data } = this.file;
    const size = Number(this.file_pos) + bytes.length;
    if (size > data.buffer.byteLength) {
      this.file.data = new Uint8Array(2 * size).subarray(0, size);
      this.file.data.set(data);
    } else if (size > data.length) {
      this.file.data = new Uint8Array(data.buffer, 0, size);
    }
    return super.fd_write(bytes);
  }
}
