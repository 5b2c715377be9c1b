import type { Timeline } from '../evaluation/inspected/timeline';
import { formatCount } from '../numberText';

/** `rewind` takes back text that the solver has not yet printed at this moment. Its text is all that it has. */
export interface ConsoleEntry {
  kind: 'printed' | 'log' | 'rewind';
  text: string;
}

const MAX_LOGS_PER_MOVE = 10_000;

/** Keeps the Debug Console showing what the solver has printed up to the present moment. */
export class DebugConsole {
  private entries: ConsoleEntry[] = [];
  private shown = 0;
  private saidIsCut = false;
  private logs = 0;

  constructor(
    private readonly timeline: Timeline,
    private readonly send: (entries: ConsoleEntry[]) => void,
  ) {}

  moveStarted(): void {
    this.logs = 0;
  }

  log(message: string): void {
    if (++this.logs > MAX_LOGS_PER_MOVE + 1) return;
    this.catchUp();
    const limit = `Only the first ${formatCount(MAX_LOGS_PER_MOVE)} log messages are shown.`;
    this.add('log', `${this.logs > MAX_LOGS_PER_MOVE ? limit : message}\n`);
  }

  flush(): void {
    this.catchUp();
    if (this.entries.length > 0) this.send(this.entries.splice(0));
  }

  private catchUp(): void {
    const { text, isCut } = this.timeline.output;
    if (text.length > this.shown) this.add('printed', text.slice(this.shown));
    if (text.length < this.shown) this.add('rewind', text);
    if (isCut && !this.saidIsCut) this.add('log', '\nThe solver printed more than the limit. The rest is not shown.\n');
    this.shown = text.length;
    this.saidIsCut = isCut;
  }

  private add(kind: ConsoleEntry['kind'], text: string): void {
    this.entries.push({ kind, text });
  }
}
