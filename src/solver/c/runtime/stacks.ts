import type { Stack } from '../../source';
import { type CodeMap, frameAt } from '../artifact';
import type { Exports } from './exports';

/** Only recursion makes more. Each new depth would cost a trace, so from then on the callers are left out. */
const MAX_CONTEXTS = 1000;

/** Turns JavaScript's stack traces, which hold offsets into the program, into the solver's own lines. */
export class StackReader {
  private readonly byContext = new Map<number, Stack>();
  private readonly bySite = new Map<number, Stack>();
  private readonly byLines = new Map<string, Stack>();

  constructor(private readonly codeMap: CodeMap) {}

  /** A trace takes microseconds to make, so it is made once for each `context`, the hash of the calls that led here. */
  current({ context, site }: Pick<Exports, 'context' | 'site'>): Stack {
    const known = this.byContext.get(context.value);
    if (known) return known;
    if (this.byContext.size < MAX_CONTEXTS) return remember(this.byContext, context.value, this.of(new Error()));
    return this.bySite.get(site.value) ?? remember(this.bySite, site.value, this.of(new Error()).slice(0, 1));
  }

  of(error: Error): Stack {
    const offsets = (error.stack ?? '').matchAll(/wasm-function\[\d+\]:(0x[\da-f]+)/g);
    const frames = [...offsets].flatMap((match) => frameAt(this.codeMap, Number(match[1])) ?? []);
    const lines = frames.map(({ file, line }) => `${file}:${line}`).join();
    if (this.byLines.size > 2 * MAX_CONTEXTS) this.byLines.clear();
    return this.byLines.get(lines) ?? remember(this.byLines, lines, frames);
  }
}

function remember<Key>(stacks: Map<Key, Stack>, key: Key, stack: Stack): Stack {
  stacks.set(key, stack);
  return stack;
}
