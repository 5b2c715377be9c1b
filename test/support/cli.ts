import { execFile } from 'node:child_process';
import path from 'node:path';

export const CLI = path.join(__dirname, '..', '..', 'dist', 'cli.js');

/** Runs the built program, as a user would. */
export function mountain(args: string[], cwd?: string) {
  return new Promise<{ status: number; bytes: Buffer; stdout: string; stderr: string }>((resolve) => {
    execFile(
      process.execPath,
      [CLI, ...args],
      { cwd, encoding: 'buffer', maxBuffer: 2 ** 28 },
      (error, bytes, stderr) =>
        resolve({
          status: error ? (error.code as number) : 0,
          bytes,
          stdout: bytes.toString(),
          stderr: stderr.toString(),
        }),
    );
  });
}
