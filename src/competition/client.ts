import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf, UserError } from '../userError';
import type { Entry, EntryResult, ErrorReply, Overview, Receipt, Upload } from './api';
import type { Link } from './link';

const REPLY_TIMEOUT_MS = 30_000;
const RETRY_DELAY_MS = 1000;
/** How long a site may be away in the middle of a submission, which is enough for a restart. */
const PATIENCE_MS = 60_000;
/** The further back an entry is, the less often it asks, so that a long queue does not slow the site down. */
const POLL_MS = { perPlace: 250, most: 5000 };
/** What a proxy answers while the site behind it is down. */
const GATEWAY_STATUSES = [502, 503, 504];

/** The site answered, and said no. */
export class RefusedError extends UserError {
  constructor(
    message: string,
    readonly status: number,
  ) {
    super(message);
  }
}

class NoReplyError extends UserError {}

export type FinishedEntry = Entry & { state: EntryResult };

/** Talks to a competition's site for one student. */
export class SiteClient {
  constructor(
    private readonly link: Link,
    private readonly signal?: AbortSignal,
  ) {}

  overview(): Promise<Overview> {
    return this.request('/api/me');
  }

  /** Sending again after a lost reply is safe, because the site counts the same code once. */
  submit(upload: Upload): Promise<Receipt> {
    return this.retrying(
      () => this.request('/api/entries', upload),
      (error) => error instanceof NoReplyError,
      'Send the same code again later. It will not count twice.',
    );
  }

  /** Reports each place in the queue on the way. */
  async waitFor(
    entry: Entry,
    onQueued?: (place: number) => void,
  ): Promise<{ entry: FinishedEntry; overview: Overview }> {
    const read = <Reply>(route: string): Promise<Reply> =>
      this.retrying(
        () => this.request<Reply>(route),
        (error) => error instanceof NoReplyError || (error instanceof RefusedError && error.status >= 429),
        'Your entry is stored. Open your link later to see its result.',
      );
    while (entry.state.status === 'queued') {
      onQueued?.(entry.state.place);
      await this.pause(Math.min(entry.state.place * POLL_MS.perPlace, POLL_MS.most));
      entry = await read<Entry>(`/api/entries/${entry.id}`);
    }
    return { entry: { ...entry, state: entry.state }, overview: await read<Overview>('/api/me') };
  }

  private async retrying<T>(
    attempt: () => Promise<T>,
    mayPass: (error: unknown) => boolean,
    advice: string,
  ): Promise<T> {
    const deadline = Date.now() + PATIENCE_MS;
    for (;;) {
      try {
        return await attempt();
      } catch (error) {
        if (!mayPass(error)) throw error;
        if (Date.now() > deadline) throw new UserError(`${messageOf(error)} ${advice}`);
      }
      await this.pause(RETRY_DELAY_MS);
    }
  }

  private pause(ms: number): Promise<void> {
    return sleep(ms, undefined, { signal: this.signal });
  }

  private async request<Reply>(route: string, body?: object): Promise<Reply> {
    const { origin } = this.link;
    const { status, text } = await this.send(route, body).catch((error: Error) => {
      this.signal?.throwIfAborted();
      throw new NoReplyError(`${origin} does not answer (${messageOf(error.cause ?? error) || error.message}).`);
    });
    const reply = parseObject(text);
    if (reply && status < 300) return reply as Reply;
    if (typeof reply?.error === 'string') throw new RefusedError(reply.error, status);
    if (GATEWAY_STATUSES.includes(status)) throw new NoReplyError(`${origin} is not running just now.`);
    throw new UserError(`${origin} did not answer as a competition site does (HTTP ${status}). Check your link.`);
  }

  private async send(route: string, body?: object): Promise<{ status: number; text: string }> {
    const timeout = AbortSignal.timeout(REPLY_TIMEOUT_MS);
    const response = await fetch(this.link.origin + route, {
      method: body ? 'POST' : 'GET',
      headers: { authorization: `Bearer ${this.link.token}`, ...(body && { 'content-type': 'application/json' }) },
      body: body && JSON.stringify(body),
      // The code goes to the address that the student was shown, and to no other.
      redirect: 'manual',
      signal: this.signal ? AbortSignal.any([this.signal, timeout]) : timeout,
    });
    return { status: response.status, text: await response.text() };
  }
}

function parseObject(text: string): Partial<ErrorReply> | undefined {
  try {
    const value: unknown = JSON.parse(text);
    return typeof value === 'object' && value !== null ? value : undefined;
  } catch {
    return undefined;
  }
}
