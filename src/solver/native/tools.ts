import { spawn } from 'node:child_process';
import fs from 'node:fs/promises';
import path from 'node:path';
import { UserError } from '../../userError';
import { killProcessTree } from '../processes';

export interface ToolResult {
  succeeded: boolean;
  /** Standard output and standard error together, up to a limit. */
  output: string;
}

export interface ToolOptions {
  folder?: string;
  signal?: AbortSignal;
}

export const IS_WINDOWS = process.platform === 'win32';

const TOOL_SECONDS = 60;
const MAX_OUTPUT_CHARACTERS = 1_000_000;

/** Looks only in PATH's absolute folders, so that a program lying in the student's folder is never picked up. */
export async function findProgram(name: string, env: NodeJS.ProcessEnv = process.env): Promise<string | undefined> {
  const fileName = IS_WINDOWS && !/\.exe$/i.test(name) ? `${name}.exe` : name;
  const folders = (env.PATH ?? '').split(path.delimiter).map((folder) => folder.replace(/^"(.*)"$/, '$1'));
  const candidates =
    path.basename(name) === name
      ? folders.filter((folder) => path.isAbsolute(folder)).map((folder) => path.join(folder, fileName))
      : [path.resolve(fileName)];
  for (const candidate of candidates) {
    const stats = await fs.stat(candidate).catch(() => undefined);
    if (stats?.isFile() && (IS_WINDOWS || stats.mode & 0o111)) return candidate;
  }
  return undefined;
}

/** Runs a compiler to its end, with its messages in English and its temporary files in `folder`. */
export function runTool(
  program: string,
  args: readonly string[],
  { folder, signal }: ToolOptions = {},
): Promise<ToolResult> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const child = spawn(program, args, {
      cwd: folder,
      env: { ...process.env, LC_ALL: 'C', ...(folder && { TMPDIR: '.', TMP: '.', TEMP: '.' }) },
      stdio: ['ignore', 'pipe', 'pipe'],
      detached: !IS_WINDOWS,
      windowsHide: true,
    });
    let output = '';
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding('utf8').on('data', (text: string) => {
        if (output.length < MAX_OUTPUT_CHARACTERS) output += text;
      });
    }
    let failure: unknown;
    const stop = (reason: unknown): void => {
      failure ??= reason;
      if (child.pid !== undefined) killProcessTree(child.pid);
    };
    const cancel = (): void => stop(signal?.reason);
    const tooSlow = `${path.basename(program)} was stopped after ${TOOL_SECONDS} seconds without finishing.`;
    const timer = setTimeout(() => stop(new UserError(tooSlow)), TOOL_SECONDS * 1000);
    signal?.addEventListener('abort', cancel);
    child.on('error', (error) => (failure ??= new UserError(`${program} could not be started: ${error.message}`)));
    child.on('close', (status) => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', cancel);
      if (failure) reject(failure);
      else resolve({ succeeded: status === 0, output });
    });
  });
}
