// Programs send the link's token in a header. A browser sends it that way once, and then keeps it in a cookie.
import type { FastifyRequest } from 'fastify';
import { TOKEN_PATTERN } from '../../competition/link';
import { hashOfToken } from '../invitations';
import { Refusal } from '../refusal';
import type { Snapshot, Visitor } from '../snapshot';
import type { RequestContext } from './route';

const BEARER = new RegExp(`^Bearer (${TOKEN_PATTERN})$`);

function cookieName({ competition }: Snapshot): string {
  return `mountain-${competition.siteId}`;
}

export function tokenOf({ headers }: FastifyRequest, snapshot: Snapshot): string | undefined {
  if (headers.authorization?.startsWith('Bearer')) return BEARER.exec(headers.authorization)?.[1];
  return new RegExp(`(?:^|; *)${cookieName(snapshot)}=(${TOKEN_PATTERN})`).exec(headers.cookie ?? '')?.[1];
}

export function visitorOf(request: FastifyRequest, snapshot: Snapshot): Visitor {
  const token = tokenOf(request, snapshot);
  return token ? snapshot.visitorWith(hashOfToken(token)) : { role: 'nobody' };
}

/** The cookie ends with the browser's session, since lab computers are shared. Without a token it ends now. */
export function setCookie({ reply, snapshot, isHttps }: RequestContext, token: string = ''): void {
  const flags = ['Path=/', 'HttpOnly', 'SameSite=Lax', isHttps && 'Secure', !token && 'Max-Age=0'];
  reply.header('set-cookie', [`${cookieName(snapshot)}=${token}`, ...flags.filter(Boolean)].join('; '));
}

/** A page of another site can send JSON only after asking this site, which never agrees. */
export function refuseOtherSites({ headers }: FastifyRequest): void {
  const isJson = /^application\/json\b/.test(headers['content-type'] ?? '');
  if (isJson && (headers['sec-fetch-site'] ?? 'same-origin') === 'same-origin') return;
  throw new Refusal(403, 'This site takes only JSON, from its own pages and programs.');
}
