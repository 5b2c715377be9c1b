// The embedded database's own thread. PGlite can't survive a failed write to its log, but a thread can be started again.
import { type Extension, PGlite } from '@electric-sql/pglite';
import fs from 'node:fs';
import { parentPort, workerData } from 'node:worker_threads';
import { messageOf } from '../../userError';

export interface Statement {
  text: string;
  values?: unknown[];
}

/** The first reply says that the database is open. A `fatal` one is the last. */
export type ThreadReply = { rows: unknown[] } | { error: { message: string; code?: string } } | { fatal: string };

/** The parts of Emscripten's file system that `withFsync` uses. */
interface NodeFileSystem {
  NODEFS: {
    stream_ops: { fsync?(stream: { nfd: number }): number };
    tryFSOperation(operation: () => void): void;
  };
}

const SETTINGS = [
  // Emscripten's fdatasync does nothing, so the log must use fsync.
  'wal_sync_method=fsync',
  // These keep the folder small, recovery short, and memory the same however many entries there are.
  'min_wal_size=32MB',
  'max_wal_size=64MB',
  'shared_buffers=16MB',
];
const FSYNC_OFF = '-F';

/** PGlite's fsync does nothing until its file system is given one. */
const withFsync: Extension = {
  name: 'fsync',
  async setup(_database, options) {
    const install = ({ NODEFS }: NodeFileSystem): void => {
      NODEFS.stream_ops.fsync = ({ nfd }) => {
        // Windows can't sync a folder, and does not need to.
        if (process.platform !== 'win32' || fs.fstatSync(nfd).isFile()) NODEFS.tryFSOperation(() => fs.fsyncSync(nfd));
        return 0;
      };
    };
    return { emscriptenOpts: { ...options, preRun: [...options.preRun, install] } };
  },
};

function reply(message: ThreadReply): void {
  parentPort?.postMessage(message);
}

function die(reason: string): never {
  reply({ fatal: reason });
  process.exit(1);
}

async function run(database: PGlite, { text, values }: Statement): Promise<void> {
  try {
    const result = values ? await database.query(text, values) : (await database.exec(text)).at(-1);
    reply({ rows: result?.rows ?? [] });
  } catch (error) {
    reply({ error: { message: messageOf(error), code: (error as { code?: string }).code } });
  }
}

async function main(folder: string): Promise<void> {
  const database = await PGlite.create({
    dataDir: folder,
    extensions: { withFsync },
    startParams: [
      ...PGlite.defaultStartParams.filter((parameter) => parameter !== FSYNC_OFF),
      ...SETTINGS.flatMap((setting) => ['-c', setting]),
    ],
    // PGlite would carry on after these, and could report a commit that never happened.
    onStderr: (line) =>
      /^[\d\s:.-]+UTC \[\d+\] (PANIC|FATAL): /.test(line) && die(line.replace(/.*?(PANIC|FATAL): +/, '')),
  });
  parentPort?.on('message', (message: Statement | 'close') => {
    if (message === 'close') void database.close().finally(() => process.exit(0));
    else void run(database, message);
  });
  reply({ rows: [] });
}

main(workerData).catch((error: unknown) => die(messageOf(error)));
