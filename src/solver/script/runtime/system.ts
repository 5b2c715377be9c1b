import { Console } from 'node:console';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { Readable, type Writable } from 'node:stream';
import { format } from 'node:util';
import seedrandom from 'seedrandom';
import { VirtualClock } from '../../virtualClock';
import type { RunContext } from './runContext';

const STANDARD_INPUT: unknown[] = [0, '/dev/stdin'];

/** Node as a solver meets it: output is captured, input is at its end, and time and chance repeat. */
export class System {
  readonly globals: Record<string, unknown>;
  private readonly clock = new VirtualClock();
  private random?: () => number;

  constructor(
    private readonly runContext: RunContext,
    builtIns: typeof globalThis,
  ) {
    // Seeding takes longer than many runs do, so it waits for the first draw.
    builtIns.Math.random = () => (this.random ??= seedrandom(String(runContext.host?.randomSeed)))();
    const output = { write: (text: unknown) => this.print(String(text)) };
    this.globals = {
      console: this.createConsole(output as Writable),
      process: this.createProcess(output),
      Date: this.createDate(builtIns.Date),
      performance: { now: () => this.milliseconds(false) },
      prompt: () => this.readInput(null),
      structuredClone,
    };
  }

  runStarted(): void {
    this.random = undefined;
    this.clock.runStarted();
  }

  /** One of Node's own modules. */
  require(specifier: string): unknown {
    const name = specifier.replace(/^node:/, '');
    if (name === 'process' || name === 'console') return this.globals[name];
    if (name === 'perf_hooks') return { performance: this.globals.performance };
    if (name !== 'fs') return createRequire(__filename)(specifier);
    const unlessInput =
      (read: (...args: never[]) => unknown, nothing: unknown) =>
      (...args: never[]) =>
        STANDARD_INPUT.includes(args[0]) ? this.readInput(nothing) : read(...args);
    return { ...fs, readFileSync: unlessInput(fs.readFileSync, ''), readSync: unlessInput(fs.readSync, 0) };
  }

  private print(text: string): boolean {
    if (this.runContext.host?.wantsOutput) this.runContext.host.print(text);
    return true;
  }

  private readInput<T>(nothing: T): T {
    this.runContext.warnOnce('stdin', () => ({ code: 'reads-stdin' }));
    return nothing;
  }

  private milliseconds(sinceEpoch: boolean): number {
    return Number(this.clock.readNanoseconds(sinceEpoch, []) / 1_000_000n);
  }

  private createConsole(stdout: Writable): Record<string, unknown> {
    const { runContext } = this;
    const methods = Object.entries(new Console({ stdout, ignoreErrors: false, colorMode: false })).map(
      ([name, method]) => [name, (...values: unknown[]) => void (runContext.host?.wantsOutput && method(...values))],
    );
    const assert = (holds: unknown, ...message: unknown[]): void => {
      if (!holds) runContext.warnOnce('assert', () => ({ code: 'assertion-failed', detail: format(...message) }));
    };
    return { ...Object.fromEntries(methods), assert };
  }

  private createProcess(output: object): object {
    const readInput = (): Readable => this.readInput(Object.assign(Readable.from([]), { fd: 0 }));
    const nanoseconds = (): bigint => this.clock.readNanoseconds(false, []);
    const hrtime = (): number[] => [0, Number(nanoseconds())];
    return {
      env: { ...process.env },
      argv: [],
      platform: process.platform,
      stdout: output,
      stderr: output,
      get stdin() {
        return readInput();
      },
      hrtime: Object.assign(hrtime, { bigint: nanoseconds }),
      exit: (status?: unknown) => this.runContext.fail({ code: 'exit-called', status: Number(status ?? 0) }),
    };
  }

  private createDate(RealDate: DateConstructor): DateConstructor {
    const now = (): number => this.milliseconds(true);
    RealDate.now = now;
    return new Proxy(RealDate, {
      construct: (target, values, derived) => Reflect.construct(target, values.length > 0 ? values : [now()], derived),
    });
  }
}
