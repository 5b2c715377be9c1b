import { type ChildProcess, execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { CLI } from '../../support/cli';

/** These programs end long before optimising their WebAssembly would pay, and it would double the tests' time. */
export const NO_OPTIMISING = '--liftoff-only';
export const QUICK_COMMAND = [process.execPath, NO_OPTIMISING, CLI];

/** Runs `mountain` to its end. */
export function runQuickly(args: string[], cwd?: string) {
  const [program, ...flags] = QUICK_COMMAND;
  return new Promise<{ status: number; stdout: string; stderr: string }>((resolve) => {
    execFile(program, [...flags, ...args], { cwd }, (error, stdout, stderr) =>
      resolve({ status: Number(error?.code ?? 0), stdout, stderr }),
    );
  });
}

const running = new Set<ChildProcess>();
process.on('exit', () => running.forEach((child) => child.kill('SIGKILL')));

/** A `mountain` command that goes on running. */
export class Program {
  /** Standard output and standard error. */
  output = '';
  readonly ended: Promise<unknown>;
  private readonly child: ChildProcess;

  /** `command` is what starts `mountain`. */
  constructor(args: string[], command: string[] = [process.execPath, CLI], env?: NodeJS.ProcessEnv) {
    this.child = spawn(command[0], [...command.slice(1), ...args], { env: { ...process.env, ...env } });
    running.add(this.child);
    this.ended = once(this.child, 'close').finally(() => running.delete(this.child));
    for (const stream of [this.child.stdout, this.child.stderr]) stream.on('data', (text) => (this.output += text));
  }

  get pid() {
    return this.child.pid;
  }

  /** Rejects if the program ends first. */
  prints(pattern: RegExp) {
    return new Promise<RegExpExecArray>((resolve, reject) => {
      const look = () => pattern.test(this.output) && resolve(pattern.exec(this.output));
      for (const stream of [this.child.stdout, this.child.stderr]) stream.on('data', look);
      look();
      void this.ended.then(() => reject(new Error(`It ended, and printed:\n${this.output}`)));
    });
  }

  /** Gives the exit status. */
  async stop(signal: NodeJS.Signals = 'SIGTERM') {
    this.child.kill(signal);
    await this.ended;
    return this.child.exitCode;
  }

  kill() {
    return this.stop('SIGKILL');
  }
}
