import { messageOf, UserError } from '../userError';

const REPEAT_AFTER_MS = 60_000;

/** What a server or a worker tells the person who runs it. Requests are not logged, and no line holds a link. */
export class Log {
  private readonly lastSaid = new Map<string, number>();

  constructor(readonly say: (line: string) => void) {}

  /** A problem that lasts, such as a lost database, is reported once a minute. */
  problem(error: unknown): void {
    const text = error instanceof Error && !(error instanceof UserError) ? String(error.stack) : messageOf(error);
    const now = Date.now();
    for (const [said, at] of this.lastSaid) if (now - at > REPEAT_AFTER_MS) this.lastSaid.delete(said);
    if (this.lastSaid.has(text)) return;
    this.lastSaid.set(text, now);
    this.say(`${new Date(now).toISOString()} ${text}`);
  }
}
