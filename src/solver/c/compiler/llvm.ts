import fs from 'node:fs';
import {
  ConsoleStdout,
  Directory,
  File,
  type Inode,
  OpenFile,
  PreopenDirectory,
  WASI,
} from '@bjorn3/browser_wasi_shim';
import { unzipSync } from 'fflate';
import { packageFile } from '../../../paths';

const MOST_OUTPUT_BYTES = 256 * 1024;
/** A build runs two tools. */
const SPARES = 2;

export interface ToolResult {
  succeeded: boolean;
  output: string;
}

/** A tool that is ready to run. Making one takes about as long as compiling a solver, so it is done ahead. */
interface Process {
  wasi: WASI;
  instance: WebAssembly.Instance;
}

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

  /** Reads a file that a tool wrote in the root. */
  read(name: string): Uint8Array {
    return (this.root.get(name) as File).data;
  }
}

/** clang and wasm-ld, which are one WebAssembly program. */
export class Llvm {
  private readonly module = new WebAssembly.Module(fs.readFileSync(packageFile('dist', 'toolchain', 'llvm.wasm')));
  private readonly sysroot = new MemoryDisk();
  private readonly spares: Process[] = [];

  constructor() {
    const files = unzipSync(fs.readFileSync(packageFile('dist', 'toolchain', 'sysroot.zip')));
    for (const [name, data] of Object.entries(files)) this.sysroot.write(name, data);
  }

  /** Returns false where there were enough already. */
  makeSpare(): boolean {
    return this.spares.length < SPARES && this.spares.push(this.createProcess()) > 0;
  }

  /** Runs a tool with the C library at /usr. */
  run(args: string[], disk: MemoryDisk): ToolResult {
    const { wasi, instance } = this.spares.pop() ?? this.createProcess();
    const chunks: Uint8Array[] = [];
    let bytes = 0;
    const printer = new ConsoleStdout((chunk) => {
      if ((bytes += chunk.length) <= MOST_OUTPUT_BYTES) chunks.push(chunk.slice());
    });
    disk.root.set('usr', new Directory(this.sysroot.root));
    wasi.args = ['llvm', ...args];
    wasi.fds = [new OpenFile(new File([])), printer, printer, new PreopenDirectory('/', disk.root)];
    const status = wasi.start(instance as Parameters<WASI['start']>[0]);
    return { succeeded: status === 0, output: Buffer.concat(chunks).toString() };
  }

  private createProcess(): Process {
    const wasi = new WASI([], [], [], { debug: false });
    return { wasi, instance: new WebAssembly.Instance(this.module, { wasi_snapshot_preview1: wasi.wasiImport }) };
  }
}
