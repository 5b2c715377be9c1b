import type { FastifyReply, FastifyRequest } from 'fastify';
import type { ZodType } from 'zod';
import type { EntryFindings } from '../entryFindings';
import type { Invitations } from '../invitations';
import { Refusal } from '../refusal';
import type { Site } from '../site';
import type { Snapshot, Visitor } from '../snapshot';

export interface Services {
  site: Site;
  invitations: Invitations;
  findings: EntryFindings;
  isHttps: boolean;
}

/** One request, from somebody who may make it. */
export interface RequestContext<Who extends Visitor = Visitor> extends Services {
  request: FastifyRequest;
  reply: FastifyReply;
  visitor: Who;
  snapshot: Snapshot;
}

export interface Route<Who extends Visitor = Visitor> {
  method: 'GET' | 'POST';
  url: string;
  /** For each person, where it is less than the usual limit. */
  perMinute?: number;
  /** Text is sent as a page, and an object as JSON. */
  handle(context: RequestContext<Who>): unknown;
}

const ID = /^[1-9]\d{0,8}$/;

/** The `:id` of the route. */
export function idIn({ params }: FastifyRequest): number {
  const { id } = params as { id: string };
  if (!ID.test(id)) throw new Refusal(404, 'There is no such page.');
  return Number(id);
}

/** An id from the query, such as the `before` of a list. */
export function idInQuery({ query }: FastifyRequest, name: string): number | undefined {
  const id = String((query as Record<string, unknown>)[name]);
  return ID.test(id) ? Number(id) : undefined;
}

export function bodyOf<Body>({ body }: FastifyRequest, schema: ZodType<Body>): Body {
  const { data, error } = schema.safeParse(body);
  if (error) throw new Refusal(400, error.issues[0].message);
  return data;
}
