import helmet from '@fastify/helmet';
import rateLimit from '@fastify/rate-limit';
import Fastify, { type FastifyInstance, type FastifyReply, type FastifyRequest } from 'fastify';
import { ENTRY_LIMITS, type ErrorReply } from '../../competition/api';
import { TOO_LARGE } from '../../competition/upload';
import { UserError } from '../../userError';
import { DatabaseUnavailable } from '../database/database';
import { errorPage } from '../pages/layout';
import { Refusal } from '../refusal';
import type { Visitor } from '../snapshot';
import { HTML } from './cachedBody';
import { LECTURER_ROUTES } from './lecturerRoutes';
import { PUBLIC_ROUTES, SESSION_ROUTES } from './publicRoutes';
import type { Route, Services, RequestContext } from './route';
import { refuseOtherSites, visitorOf } from './session';
import { STUDENT_ROUTES } from './studentRoutes';

/** Every route, with who may use it. */
export const ACCESS: { roles: Visitor['role'][]; routes: Route[] }[] = [
  { roles: ['nobody', 'student', 'lecturer'], routes: PUBLIC_ROUTES },
  { roles: ['student', 'lecturer'], routes: SESSION_ROUTES },
  { roles: ['student'], routes: STUDENT_ROUTES },
  { roles: ['lecturer'], routes: LECTURER_ROUTES },
];

/** Limits follow the link and not the address, which a whole lab may share. Only wrong links are counted by address. */
const PER_MINUTE = { person: 1200, wrongLinks: 300 };
/** Room for the largest entry in base64, with its names. */
const BODY_LIMIT = 2 * ENTRY_LIMITS.kilobytes * 1024;
const REQUEST_TIMEOUT_MS = 30_000;

const OWN = ["'self'"];
const NONE = ["'none'"];
const CONTENT_POLICY = {
  ...{ defaultSrc: NONE, baseUri: NONE, frameAncestors: NONE },
  ...{ scriptSrc: OWN, styleSrc: OWN, imgSrc: OWN, connectSrc: OWN, formAction: OWN },
};

const NEEDS_LINK = 'This needs your personal link. If it no longer works, ask your lecturer for a new one.';
const WRONG_ROLE = {
  student: 'This is for the lecturer only.',
  lecturer: "This is for students only, and you are using the lecturer's link.",
};

export async function createApp(services: Services): Promise<FastifyInstance> {
  const { site } = services;
  const app = Fastify({ bodyLimit: BODY_LIMIT, requestTimeout: REQUEST_TIMEOUT_MS, forceCloseConnections: true });
  const identify = (request: FastifyRequest): Visitor => visitorOf(request, site.snapshot);

  await app.register(helmet, {
    contentSecurityPolicy: { useDefaults: false, directives: CONTENT_POLICY },
    strictTransportSecurity: services.isHttps && { includeSubDomains: false },
  });
  await app.register(rateLimit, {
    global: false,
    keyGenerator: (request) => limitKey(identify(request), request),
    errorResponseBuilder: (_request, { after }) => new Refusal(429, `Too many requests. Try again in ${after}.`),
  });

  function refuse(error: unknown, request: FastifyRequest, reply: FastifyReply): FastifyReply {
    const { statusCode, message } = refusalOf(error);
    if (statusCode >= 500) site.log.problem(error);
    reply.code(statusCode).header('cache-control', 'no-store');
    if (request.url.startsWith('/api/')) return reply.send({ error: message } satisfies ErrorReply);
    return reply
      .type(HTML)
      .send(errorPage({ snapshot: site.snapshot, visitor: identify(request) }, statusCode, message));
  }
  app.setErrorHandler(refuse);
  app.setNotFoundHandler((request, reply) => refuse(new Refusal(404, 'There is no such page.'), request, reply));

  for (const { roles, routes } of ACCESS) {
    const admit = (request: FastifyRequest): Visitor => {
      const visitor = identify(request);
      if (roles.includes(visitor.role)) return visitor;
      throw visitor.role === 'nobody' ? new Refusal(401, NEEDS_LINK) : new Refusal(403, WRONG_ROLE[visitor.role]);
    };
    for (const { method, url, handle, perMinute = PER_MINUTE.person } of routes) {
      const max = (request: FastifyRequest): number =>
        identify(request).role === 'nobody' ? PER_MINUTE.wrongLinks : perMinute;
      app.route({
        method,
        url,
        // A public page is served from memory, which costs no more than refusing it.
        config: { rateLimit: !roles.includes('nobody') && { max, timeWindow: 60_000 } },
        // Before the body is read.
        async preParsing(request) {
          admit(request);
          if (method === 'POST') refuseOtherSites(request);
        },
        async handler(request, reply) {
          reply.header('cache-control', 'no-store');
          const context: RequestContext = {
            ...services,
            request,
            reply,
            visitor: admit(request),
            snapshot: site.snapshot,
          };
          const body = await handle(context);
          if (reply.sent) return reply;
          return typeof body === 'string' ? reply.type(HTML).send(body) : (body ?? {});
        },
      });
    }
  }
  return app;
}

function limitKey(visitor: Visitor, { ip }: FastifyRequest): string {
  if (visitor.role === 'nobody') return ip;
  return visitor.role === 'student' ? `student ${visitor.student.id}` : visitor.role;
}

/** What is said of an error. The details of the machine's problems go to the log only. */
function refusalOf(error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  if (error instanceof DatabaseUnavailable) {
    const cause = error.isDiskFull ? "The site's disk is full" : "The site can't reach its database";
    return new Refusal(503, `${cause}. Try again in a few minutes, and tell your lecturer if this goes on.`);
  }
  if (error instanceof UserError) return new Refusal(400, error.message);
  const { statusCode = 500 } = error as { statusCode?: number };
  if (statusCode === 413) return new Refusal(413, TOO_LARGE);
  if (statusCode < 500) return new Refusal(statusCode, 'The site could not read this request.');
  return new Refusal(500, 'The site has an error, and could not do this. Please tell your lecturer.');
}
