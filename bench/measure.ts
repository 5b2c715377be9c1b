import { spawnSync } from 'node:child_process';
import path from 'node:path';

export const ROOT = path.join(__dirname, '..');
const CLI = path.join(ROOT, 'dist', 'cli.js');
export const sample = (name: string): string => path.join(ROOT, 'test', 'fixtures', 'solvers', name);
export const STRIDER = sample('strider.c');

export interface Row {
  measure: string;
  ratio: number;
  target: string;
  met: boolean;
  /** The figures behind the ratio. */
  detail?: string;
}

export function atMost(most: number, measure: string, ratio: number, detail?: string): Row {
  return { measure, ratio, target: `at most ${most}×`, met: ratio <= most, detail };
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export async function medianOf(count: number, sample: () => number | Promise<number>): Promise<number> {
  const values: number[] = [];
  while (values.length < count) values.push(await sample());
  return median(values);
}

export async function millisecondsOf(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Runs a program to its end, and gives what it printed on standard error. Its standard output is dropped. */
export function run(program: string, args: string[], cwd: string = ROOT, goodStatuses: number[] = [0]): string {
  const { status, stderr, error } = spawnSync(program, args, {
    cwd,
    encoding: 'utf8',
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  if (status === null || !goodStatuses.includes(status))
    throw new Error(`${program} ${args.join(' ')} failed: ${error?.message ?? stderr}`);
  return stderr;
}

/** The time and the peak memory of the built command line. */
export async function measureCli(args: string[], cli: string = CLI): Promise<{ ms: number; megabytes: number }> {
  let printed = '';
  const nodeArgs = ['--require', path.join(__dirname, 'reportMemory.js'), cli, ...args];
  // Status 1 says only that some seed failed.
  const ms = await millisecondsOf(() => (printed = run(process.execPath, nodeArgs, ROOT, [0, 1])));
  return { ms, megabytes: Number(printed.trim().split('\n').at(-1)) / 1024 };
}
