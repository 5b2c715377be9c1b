import type { Stack } from '../../source';
import { type CodeMap, frameAt } from '../artifact';

const MOST_REMEMBERED = 50_000;

/** Turns JavaScript's stack traces, which hold offsets into the program, into the solver's own lines. */
export class StackReader {
  private readonly byContext = new Map<number, Stack>();
  private readonly byLines = new Map<string, Stack>();

  constructor(private readonly codeMap: CodeMap) {}

  /** A trace takes microseconds to make, so it is made once for each `context`, the hash of the calls that led here. */
  current(context: number): Stack {
    let stack = this.byContext.get(context);
    if (!stack) {
      if (this.byContext.size >= MOST_REMEMBERED) this.byContext.clear();
      this.byContext.set(context, (stack = this.of(new Error())));
    }
    return stack;
  }

  of(error: Error): Stack {
    const offsets = (error.stack ?? '').matchAll(/wasm-function\[\d+\]:(0x[\da-f]+)/g);
    const frames = [...offsets].flatMap((match) => frameAt(this.codeMap, Number(match[1])) ?? []);
    const lines = frames.map(({ file, line }) => `${file}:${line}`).join();
    if (this.byLines.size >= MOST_REMEMBERED) this.byLines.clear();
    const stack = this.byLines.get(lines) ?? frames;
    this.byLines.set(lines, stack);
    return stack;
  }
}
