import type { Frame, Stack } from '../../source';

const MAX_REMEMBERED = 50_000;
const TRACE_LINE = /^ +at (?:(?:new )?(\S+).* \()?solver-file-(\d+):(\d+)/gm;

/** The name under which a solver's file appears in JavaScript's stack traces. */
export function tracedName(fileIndex: number): string {
  return `solver-file-${fileIndex}`;
}

/** Picks the solver's own lines out of JavaScript's stack traces. */
export class StackReader {
  private readonly byContext = new Map<number, Stack>();
  private readonly byLines = new Map<string, Stack>();

  constructor(
    private readonly files: string[],
    private readonly newError: () => Error,
  ) {}

  /** A trace takes microseconds to make, so it is made once for each `context`, the hash of the calls that led here. */
  at(context: number): Stack {
    let stack = this.byContext.get(context);
    if (!stack) {
      if (this.byContext.size >= MAX_REMEMBERED) this.byContext.clear();
      this.byContext.set(context, (stack = this.now()));
    }
    return stack;
  }

  now(): Stack {
    return this.of(this.newError());
  }

  of(error: Error): Stack {
    const frames = [...String(error.stack).matchAll(TRACE_LINE)].map(([, name, fileIndex, line]): Frame => ({
      file: this.files[+fileIndex],
      line: +line,
      name: plainName(name),
    }));
    const lines = frames.map(({ file, line }) => `${file}:${line}`).join();
    if (this.byLines.size >= MAX_REMEMBERED) this.byLines.clear();
    const stack = this.byLines.get(lines) ?? frames;
    this.byLines.set(lines, stack);
    return stack;
  }
}

function plainName(name: string = '<anonymous>'): string {
  return name.replace(/^(?:Object\.|Function\.|module\.|exports\.)+/, '').replace(/.*<anonymous>/, '(anonymous)');
}
