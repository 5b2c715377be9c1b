import { UserError } from '../userError';

/** A personal link, in its two parts. */
export interface Link {
  origin: string;
  token: string;
}

export const JOIN_PATH = '/join';
/** 192 random bits. */
export const TOKEN_PATTERN = '[0-9a-f]{48}';
const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;

/** The token comes after the #, which a browser never sends. So it is in no server's log and no referrer. */
export function linkText({ origin, token }: Link): string {
  return `${origin}${JOIN_PATH}#${token}`;
}

/** Its error never repeats the text, which may be most of a real link. */
export function parseLink(text: string): Link {
  const address = new RegExp(`https?://[^\\s/]+${JOIN_PATH}#${TOKEN_PATTERN}\\b`).exec(text)?.[0];
  if (!address || !URL.canParse(address)) {
    throw new UserError(
      `That is not a personal link. Copy the whole link from your invitation. It has "${JOIN_PATH}#" in it, and then 48 letters and digits.`,
    );
  }
  const { origin, hash } = new URL(address);
  return { origin, token: hash.slice(1) };
}

/** True where the link and the code would cross a network without encryption. */
export function isPlainHttp(origin: string): boolean {
  const { protocol, hostname } = new URL(origin);
  return protocol === 'http:' && !LOOPBACK.test(hostname);
}

export function plainHttpWarning({ origin }: Link): string | undefined {
  if (!isPlainHttp(origin)) return undefined;
  return `${origin} uses plain HTTP, not HTTPS. Other people on the network can read your link and your code.`;
}
