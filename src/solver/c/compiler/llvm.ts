import fs from 'node:fs';
import { ConsoleStdout, Directory, File, OpenFile, PreopenDirectory, WASI } from '@bjorn3/browser_wasi_shim';
import { unzipSync } from 'fflate';
import { packageFile } from '../../../paths';
import { instantiate } from '../wasm/instantiate';
import { MemoryDisk } from './memoryDisk';

const MAX_OUTPUT_BYTES = 256 * 1024;
/** A build runs two tools. */
const SPARES = 2;
/** toolchain/patchCompiler.js makes clang read this byte. */
const ARGUMENT_ORDER_ADDRESS = 0;

export interface ToolResult {
  succeeded: boolean;
  output: string;
}

interface RunOptions {
  /** Makes the compiled code evaluate a call's arguments from right to left, as gcc's does. */
  lastArgumentFirst?: boolean;
  maxOutputBytes?: number;
}

/** A tool that is ready to run. Making one takes about as long as compiling a solver, so it is done ahead. */
interface Process {
  wasi: WASI;
  instance: WebAssembly.Instance;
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
  run(
    args: string[],
    disk: MemoryDisk,
    { lastArgumentFirst = false, maxOutputBytes = MAX_OUTPUT_BYTES }: RunOptions = {},
  ): ToolResult {
    const { wasi, instance } = this.spares.pop() ?? this.createProcess();
    const chunks: Uint8Array[] = [];
    let bytes = 0;
    const printer = new ConsoleStdout((chunk) => {
      if ((bytes += chunk.length) <= maxOutputBytes) chunks.push(chunk.slice());
    });
    disk.root.set('usr', new Directory(this.sysroot.root));
    wasi.args = ['llvm', ...args];
    wasi.fds = [new OpenFile(new File([])), printer, printer, new PreopenDirectory('/', disk.root)];
    const memory = instance.exports.memory as WebAssembly.Memory;
    new Uint8Array(memory.buffer)[ARGUMENT_ORDER_ADDRESS] = Number(lastArgumentFirst);
    const status = wasi.start(instance as Parameters<WASI['start']>[0]);
    return { succeeded: status === 0, output: Buffer.concat(chunks).toString() };
  }

  private createProcess(): Process {
    const wasi = new WASI([], [], [], { debug: false });
    return { wasi, instance: instantiate(this.module, { wasi_snapshot_preview1: wasi.wasiImport }) };
  }
}
