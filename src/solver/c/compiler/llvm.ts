import fs from 'node:fs';
import { ConsoleStdout, Directory, File, OpenFile, PreopenDirectory, WASI } from '@bjorn3/browser_wasi_shim';
import { unzipSync } from 'fflate';
import { packageFile } from '../../../paths';
import { withLateTierUp } from './tierUp';
import { instantiate } from '../wasm/instantiate';
import { MemoryDisk } from './memoryDisk';

const MAX_OUTPUT_BYTES = 256 * 1024;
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

/** Making one takes half as long as running a tool, so it is put back to its start and used again. */
interface Process {
  wasi: WASI;
  instance: WebAssembly.Instance;
  memory: WebAssembly.Memory;
  restart(): void;
}

function loadModule(): WebAssembly.Module {
  const bytes = fs.readFileSync(packageFile('dist', 'toolchain', 'llvm.wasm'));
  return withLateTierUp(() => new WebAssembly.Module(bytes));
}

/** clang and wasm-ld, which are one WebAssembly program. */
export class Llvm {
  private readonly module = loadModule();
  private readonly sysroot = new MemoryDisk();
  private initialData?: Uint8Array;
  private idle?: Process;

  constructor() {
    const files = unzipSync(fs.readFileSync(packageFile('dist', 'toolchain', 'sysroot.zip')));
    for (const [name, data] of Object.entries(files)) this.sysroot.write(name, data);
  }

  /** Runs a tool with the C library at /usr. */
  run(
    args: string[],
    disk: MemoryDisk,
    { lastArgumentFirst = false, maxOutputBytes = MAX_OUTPUT_BYTES }: RunOptions = {},
  ): ToolResult {
    const process = this.idle ?? this.createProcess();
    const { wasi, instance, memory } = process;
    // A process that throws is not kept.
    this.idle = undefined;
    const chunks: Uint8Array[] = [];
    let bytes = 0;
    const printer = new ConsoleStdout((chunk) => {
      if ((bytes += chunk.length) <= maxOutputBytes) chunks.push(chunk.slice());
    });
    disk.root.set('usr', new Directory(this.sysroot.root));
    wasi.args = ['llvm', ...args];
    wasi.fds = [new OpenFile(new File([])), printer, printer, new PreopenDirectory('/', disk.root)];
    new Uint8Array(memory.buffer)[ARGUMENT_ORDER_ADDRESS] = Number(lastArgumentFirst);
    const memoryBytes = memory.buffer.byteLength;
    const status = wasi.start(instance as Parameters<WASI['start']>[0]);
    // Memory can't shrink, so one that has grown is let go.
    if (memory.buffer.byteLength === memoryBytes) {
      process.restart();
      this.idle = process;
    }
    return { succeeded: status === 0, output: Buffer.concat(chunks).toString() };
  }

  private createProcess(): Process {
    const wasi = new WASI([], [], [], { debug: false });
    const instance = withLateTierUp(() => instantiate(this.module, { wasi_snapshot_preview1: wasi.wasiImport }));
    const memory = instance.exports.memory as WebAssembly.Memory;
    const stackPointer = instance.exports.stackPointer as WebAssembly.Global;
    // The stack comes first, and grows down from the data. The empty heap is copied too, so a restart clears it.
    const dataStart: number = stackPointer.value;
    const data = (this.initialData ??= new Uint8Array(memory.buffer.slice(dataStart)));
    const restart = (): void => {
      new Uint8Array(memory.buffer).set(data, dataStart);
      stackPointer.value = dataStart;
    };
    return { wasi, instance, memory, restart };
  }
}
