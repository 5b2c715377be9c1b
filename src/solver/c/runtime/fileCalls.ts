// The system calls for files and the standard streams. Their numbers and layouts are those of WASI's preview 1.
import type { SolverHost } from '../../solver';
import { MemoryFiles, type OpenFile } from './memoryFiles';
import type { RunContext } from './runContext';

export type SystemCall = (...args: never[]) => number;

export const ERROR = {
  none: 0,
  badDescriptor: 8,
  exists: 20,
  invalid: 28,
  tooManyFiles: 33,
  nameTooLong: 37,
  noFile: 44,
  diskFull: 51,
};
const DESCRIPTOR = { stdin: 0, stderr: 2, root: 3 };
const FILE_TYPE = { terminal: 2, folder: 3, regular: 4 };
const OPEN_FLAG = { create: 1, exclusive: 4, truncate: 8 };
const APPEND = 1;
const MAX_NAME_BYTES = 255;

export function fileCalls(runContext: RunContext): Record<string, SystemCall> {
  const memory = (): DataView => new DataView(runContext.memory.buffer);
  const bytesAt = (at: number, length: number): Uint8Array => new Uint8Array(runContext.memory.buffer, at, length);
  const nameAt = (at: number, length: number): string =>
    String.fromCharCode(...bytesAt(at, Math.min(length, MAX_NAME_BYTES)));
  const buffersAt = (vectors: number, count: number): Uint8Array[] => {
    const words = new Uint32Array(runContext.memory.buffer, vectors, 2 * count);
    return Array.from({ length: count }, (_, index) => bytesAt(words[2 * index], words[2 * index + 1]));
  };
  const answer = (at: number, value: number | bigint): number => {
    if (typeof value === 'bigint') memory().setBigUint64(at, value, true);
    else memory().setUint32(at, value, true);
    return ERROR.none;
  };
  const describe = (file: OpenFile['file'] | undefined, statusAt: number): number => {
    if (!file) return ERROR.noFile;
    bytesAt(statusAt, 64).fill(0)[16] = FILE_TYPE.regular;
    return answer(statusAt + 32, BigInt(file.size));
  };
  const close = (descriptor: number): number => {
    const open = opened.get(descriptor);
    if (open) files.close(open);
    opened.delete(descriptor);
    return ERROR.none;
  };
  const seek = (descriptor: number, offset: bigint, from: number, positionAt: number): number => {
    const open = opened.get(descriptor);
    if (!open) return ERROR.badDescriptor;
    const position = [0, open.position, open.file.size][from] + Number(offset);
    return position >= 0 ? answer(positionAt, BigInt((open.position = position))) : ERROR.invalid;
  };

  let files = new MemoryFiles();
  const opened = new Map<number, OpenFile>();
  let lastDescriptor = DESCRIPTOR.root;
  // One for each run, so that half a character which one run printed is not part of the next one's text.
  const decoders = new WeakMap<SolverHost, TextDecoder>();
  const print = (host: SolverHost, bytes: Uint8Array): void => {
    const decoder = decoders.get(host) ?? new TextDecoder();
    decoders.set(host, decoder);
    host.print(decoder.decode(bytes, { stream: true }));
  };
  return {
    // The C library asks for the root folder once in a program's life, so this is a fresh start.
    fd_prestat_get(descriptor: number, statusAt: number): number {
      if (descriptor !== DESCRIPTOR.root) return ERROR.badDescriptor;
      files = new MemoryFiles();
      opened.clear();
      lastDescriptor = DESCRIPTOR.root;
      answer(statusAt, 0);
      return answer(statusAt + 4, '/'.length);
    },
    fd_prestat_dir_name(_descriptor: number, at: number): number {
      memory().setUint8(at, '/'.charCodeAt(0));
      return ERROR.none;
    },
    path_open(
      _folder: number,
      _lookup: number,
      at: number,
      length: number,
      how: number,
      _rights: bigint,
      _inherited: bigint,
      flags: number,
      descriptorAt: number,
    ): number {
      if (length > MAX_NAME_BYTES) return ERROR.nameTooLong;
      const name = nameAt(at, length);
      const exists = files.find(name) !== undefined;
      if (!exists && !(how & OPEN_FLAG.create)) return ERROR.noFile;
      if (exists && how & OPEN_FLAG.exclusive) return ERROR.exists;
      if (!files.canOpen) return ERROR.tooManyFiles;
      const mode = { truncates: Boolean(how & OPEN_FLAG.truncate), appends: Boolean(flags & APPEND) };
      opened.set(++lastDescriptor, files.open(name, mode));
      return answer(descriptorAt, lastDescriptor);
    },
    fd_write(descriptor: number, vectors: number, count: number, writtenAt: number): number {
      const open = opened.get(descriptor);
      if (!open && descriptor > DESCRIPTOR.stderr) return ERROR.badDescriptor;
      let written = 0;
      for (const bytes of buffersAt(vectors, count)) {
        if (open && !files.write(open, bytes)) return ERROR.diskFull;
        if (!open && runContext.host.wantsOutput) print(runContext.host, bytes);
        written += bytes.length;
      }
      return answer(writtenAt, written);
    },
    fd_read(descriptor: number, vectors: number, count: number, readAt: number): number {
      const open = opened.get(descriptor);
      if (open)
        return answer(
          readAt,
          buffersAt(vectors, count).reduce((sum, bytes) => sum + files.read(open, bytes), 0),
        );
      if (descriptor !== DESCRIPTOR.stdin) return ERROR.badDescriptor;
      runContext.warnOnce('stdin', () => ({ code: 'reads-stdin' }));
      return answer(readAt, 0);
    },
    fd_fdstat_get(descriptor: number, statusAt: number): number {
      const open = opened.get(descriptor);
      const status = bytesAt(statusAt, 24).fill(0);
      status[0] = open ? FILE_TYPE.regular : descriptor === DESCRIPTOR.root ? FILE_TYPE.folder : FILE_TYPE.terminal;
      status[2] = open?.appends ? APPEND : 0;
      // The rest are rights. A terminal is known by having none.
      if (status[0] !== FILE_TYPE.terminal) status.fill(0xff, 8);
      return ERROR.none;
    },
    fd_fdstat_set_flags: () => ERROR.none,
    fd_seek: seek,
    fd_tell: (descriptor: number, positionAt: number) => seek(descriptor, 0n, 1, positionAt),
    fd_close: close,
    // For freopen.
    fd_renumber(from: number, to: number): number {
      const open = opened.get(from);
      if (!open) return ERROR.badDescriptor;
      close(to);
      opened.set(to, open).delete(from);
      return ERROR.none;
    },
    fd_filestat_get: (descriptor: number, statusAt: number) => describe(opened.get(descriptor)?.file, statusAt),
    path_filestat_get: (_folder: number, _lookup: number, at: number, length: number, statusAt: number) =>
      describe(files.find(nameAt(at, length)), statusAt),
    path_unlink_file: (_folder: number, at: number, length: number) =>
      files.remove(nameAt(at, length)) ? ERROR.none : ERROR.noFile,
    path_rename: (_from: number, fromAt: number, fromLength: number, _to: number, toAt: number, toLength: number) =>
      files.rename(nameAt(fromAt, fromLength), nameAt(toAt, toLength)) ? ERROR.none : ERROR.noFile,
    path_create_directory: () => ERROR.none,
    path_remove_directory: () => ERROR.noFile,
  };
}
